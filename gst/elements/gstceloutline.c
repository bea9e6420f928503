/* SPDX-License-Identifier: LGPL-2.1-or-later */

/**
 * SECTION:element-celoutline
 * @title: celoutline
 *
 * Draws an outline of even width around whatever is not transparent: a keyed
 * presenter, a logo or a caption. With `look=shadow` it is a drop shadow.
 *
 * ## Example launch line
 * |[
 * gst-launch-1.0 v4l2src ! videoconvert ! alpha method=custom target-g=100 target-b=36 angle=45 ! celoutline look=sticker ! compositor ! videoconvert ! autovideosink
 * ]|
 */

#include "base/gststylizefilter.h"
#include "effects/outline/celoutline.h"
#include "elements/gststylizeelements.h"

G_DECLARE_FINAL_TYPE (
    GstCelOutline, gst_cel_outline, GST, CEL_OUTLINE, GstStylizeFilter)

struct _GstCelOutline {
  GstStylizeFilter parent;

  GstStylizeWait transparency;
};

#define gst_cel_outline_parent_class parent_class
G_DEFINE_TYPE (GstCelOutline, gst_cel_outline, GST_TYPE_STYLIZE_FILTER);
GST_ELEMENT_REGISTER_DEFINE (
    celoutline, "celoutline", GST_RANK_NONE, gst_cel_outline_get_type ());

GST_STYLIZE_DEFINE_ENUM (GstCelOutlinePosition, gst_cel_outline_position,
    { STYLIZE_POSITION_OUTSIDE, "Around the silhouette, under the source",
        "outside" },
    { STYLIZE_POSITION_INSIDE, "Within it, over the source, whose alpha stays",
        "inside" },
    { STYLIZE_POSITION_CENTER, "Half of each", "center" });

#define FIELD(name) G_STRUCT_OFFSET (StylizeCelOutlineSettings, name)

static const GstStylizeProperty properties[] = {
  { "size", "Size",
      "Width of the outline in pixels, fractions included (0 = none)",
      GST_STYLIZE_DOUBLE, FIELD (stroke.size), 0, 128, 6 },
  { "color", "Color", "Colour of the outline, as 0xRRGGBB", GST_STYLIZE_COLOR,
      FIELD (color), .default_number = 0xffffff },
  { "threshold", "Threshold", "Alpha at which the silhouette begins",
      GST_STYLIZE_DOUBLE, FIELD (threshold), 0, 1, 0.5 },
  { "softness", "Softness", "Share of the outline's width that fades out",
      GST_STYLIZE_DOUBLE, FIELD (stroke.softness), 0, 1, 0 },
  { "fill", "Fill",
      "Also paint under the silhouette, which makes translucent content opaque",
      GST_STYLIZE_BOOLEAN, FIELD (fill) },
  { "position", "Position", "Where the outline lies", GST_STYLIZE_ENUM,
      FIELD (position), .default_number = STYLIZE_POSITION_OUTSIDE,
      .enum_type = gst_cel_outline_position_get_type },
  { "opacity", "Opacity", "Opacity of the outline", GST_STYLIZE_DOUBLE,
      FIELD (stroke.opacity), 0, 1, 1 },
  { "offset-x", "Horizontal offset",
      "Moves the outline right, to the nearest pixel", GST_STYLIZE_DOUBLE,
      FIELD (stroke.offset_x), -256, 256, 0 },
  { "offset-y", "Vertical offset",
      "Moves the outline down, to the nearest pixel", GST_STYLIZE_DOUBLE,
      FIELD (stroke.offset_y), -256, 256, 0 },
  { "blur", "Blur",
      "Blurs the outline by a Gaussian with this standard deviation, in pixels",
      GST_STYLIZE_DOUBLE, FIELD (stroke.blur), 0, 128, 0 },
  { "despeckle", "Despeckle",
      "Specks and pinholes in the matte up to this many pixels across get no "
      "outline",
      GST_STYLIZE_UINT, FIELD (despeckle), 0, 16, 0 },
  { NULL },
};

static const GstStylizeLook looks[] = {
  { "sticker", "A bold white border that survives a noisy or feathered key",
      "size=12 despeckle=6 fill=true" },
  { "shadow", "A soft drop shadow",
      "color=0x000000 opacity=0.6 size=2 blur=8 offset-x=10 offset-y=10 "
      "despeckle=6 fill=true" },
  { NULL },
};

static const GstStylizeDescription description = {
  .long_name = "Cel outline",
  .summary = "Draws a bold outline around an alpha silhouette",
  .effect = &stylize_celoutline,
  .settings_size = sizeof (StylizeCelOutlineSettings),
  .caps = STYLIZE_CAPS (STYLIZE_ALPHA_FORMATS),
  .properties = properties,
  .looks = looks,
};

static gboolean
gst_cel_outline_start (GstBaseTransform *trans)
{
  GST_CEL_OUTLINE (trans)->transparency = (GstStylizeWait){ 0 };
  return GST_BASE_TRANSFORM_CLASS (parent_class)->start (trans);
}

static void
gst_cel_outline_end_frame (GstStylizeTransform *filter, GstBuffer *buffer)
{
  GstCelOutline *self = GST_CEL_OUTLINE (filter);

  if (stylize_celoutline_saw_transparency (filter->views.current->state))
    self->transparency.is_over = TRUE;
  if (gst_stylize_wait_runs_out (&self->transparency, buffer))
    GST_ELEMENT_WARNING (self, STREAM, FORMAT,
        ("The video is wholly opaque, so there is no silhouette to outline. "
         "Key it first, with personmatte transparent=true or the alpha "
         "element."),
        (NULL));
}

static void
gst_cel_outline_class_init (GstCelOutlineClass *klass)
{
  gst_stylize_transform_class_describe (
      GST_STYLIZE_TRANSFORM_CLASS (klass), &description);
  GST_BASE_TRANSFORM_CLASS (klass)->start = gst_cel_outline_start;
  GST_STYLIZE_FILTER_CLASS (klass)->end_frame = gst_cel_outline_end_frame;
}

static void
gst_cel_outline_init (GstCelOutline *self)
{
}
