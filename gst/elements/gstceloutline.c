/* SPDX-License-Identifier: LGPL-2.1-or-later */

/**
 * SECTION:element-celoutline
 * @title: celoutline
 *
 * Draws an outline of even width around whatever is not transparent: a keyed
 * presenter, a logo or a caption.
 *
 * ## Example launch line
 * |[
 * gst-launch-1.0 v4l2src ! videoconvert ! alpha method=green ! celoutline size=8 ! compositor ! videoconvert ! autovideosink
 * ]|
 */

#include "base/gststylizefilter.h"
#include "effects/outline/celoutline.h"
#include "elements/gststylizeelements.h"

/* Stands in for a frame's duration where nothing gives it. */
#define USUAL_DURATION (GST_SECOND / 30)

G_DECLARE_FINAL_TYPE (
    GstCelOutline, gst_cel_outline, GST, CEL_OUTLINE, GstStylizeFilter)

struct _GstCelOutline {
  GstStylizeFilter parent;

  gboolean only_opaque; /* so far, and that has not been warned of */
  GstClockTime first_pts, opaque_time; /* its start, and how long it has been */
};

#define gst_cel_outline_parent_class parent_class
G_DEFINE_TYPE (GstCelOutline, gst_cel_outline, GST_TYPE_STYLIZE_FILTER);
GST_ELEMENT_REGISTER_DEFINE (
    celoutline, "celoutline", GST_RANK_NONE, gst_cel_outline_get_type ());

#define FIELD(name) G_STRUCT_OFFSET (StylizeCelOutlineSettings, name)

static const GstStylizeProperty properties[] = {
  { "size", "Size",
      "Width of the outline in pixels, fractions included (0 = none)",
      GST_STYLIZE_DOUBLE, FIELD (size), 0, 128, 6 },
  { "color", "Color", "Colour of the outline, as 0xRRGGBB", GST_STYLIZE_COLOR,
      FIELD (color), .default_number = 0xffffff },
  { "threshold", "Threshold", "Alpha at which the silhouette begins",
      GST_STYLIZE_DOUBLE, FIELD (threshold), 0, 1, 0.5 },
  { "softness", "Softness", "Share of the outline's width that fades out",
      GST_STYLIZE_DOUBLE, FIELD (softness), 0, 1, 0 },
  { "fill", "Fill",
      "Also paint under the silhouette, which makes translucent content opaque",
      GST_STYLIZE_BOOLEAN, FIELD (fill) },
  { NULL },
};

static const GstStylizeDescription description = {
  .long_name = "Cel outline",
  .summary = "Draws a bold outline around an alpha silhouette",
  .effect = &stylize_celoutline,
  .settings_size = sizeof (StylizeCelOutlineSettings),
  .caps = STYLIZE_CAPS (STYLIZE_ALPHA_FORMATS),
  .properties = properties,
};

static gboolean
gst_cel_outline_start (GstBaseTransform *trans)
{
  GstCelOutline *self = GST_CEL_OUTLINE (trans);

  self->only_opaque = TRUE;
  self->first_pts = GST_CLOCK_TIME_NONE;
  self->opaque_time = 0;
  return GST_BASE_TRANSFORM_CLASS (parent_class)->start (trans);
}

static void
gst_cel_outline_end_frame (GstStylizeFilter *filter, GstBuffer *buffer)
{
  GstCelOutline *self = GST_CEL_OUTLINE (filter);
  const GstClockTime pts = GST_BUFFER_PTS (buffer);

  if (stylize_celoutline_saw_transparency (filter->views.current->state))
    self->only_opaque = FALSE;
  if (!self->only_opaque)
    return;

  if (!GST_CLOCK_TIME_IS_VALID (self->first_pts))
    self->first_pts = pts;
  if (GST_CLOCK_TIME_IS_VALID (pts) && pts > self->first_pts)
    self->opaque_time = pts - self->first_pts;
  self->opaque_time += GST_BUFFER_DURATION_IS_VALID (buffer)
      ? GST_BUFFER_DURATION (buffer)
      : USUAL_DURATION;

  /* Rounded durations can fall just short of the second. */
  if (self->opaque_time + GST_MSECOND >= GST_SECOND) {
    self->only_opaque = FALSE;
    GST_ELEMENT_WARNING (self, STREAM, FORMAT,
        ("The video is wholly opaque, so there is no silhouette to outline. "
         "Key it first, with the alpha element for example."),
        (NULL));
  }
}

static void
gst_cel_outline_class_init (GstCelOutlineClass *klass)
{
  gst_stylize_filter_class_describe (
      GST_STYLIZE_FILTER_CLASS (klass), &description);
  GST_BASE_TRANSFORM_CLASS (klass)->start = gst_cel_outline_start;
  GST_STYLIZE_FILTER_CLASS (klass)->end_frame = gst_cel_outline_end_frame;
}

static void
gst_cel_outline_init (GstCelOutline *self)
{
}
