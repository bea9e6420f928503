/* SPDX-License-Identifier: LGPL-2.1-or-later */

/**
 * SECTION:element-olkline
 * @title: olkline
 *
 * "One Last Kiss" line art: thin lines and pencil hatching, in a colour that
 * runs through a gradient, on paper.
 *
 * ## Example launch line
 * |[
 * gst-launch-1.0 v4l2src ! olkline look=portrait ! videoconvert ! autovideosink
 * ]|
 */

#include "base/gststylizelines.h"
#include "base/gststylizepaperloader.h"
#include "effects/paint/olkline.h"
#include "elements/gststylizeelements.h"

G_DECLARE_FINAL_TYPE (GstOlkLine, gst_olk_line, GST, OLK_LINE, GstStylizeLines)

struct _GstOlkLine {
  GstStylizeLines parent;

  GstStylizePaperLoader loader;
  gchar *gradient; /* under the object lock */
};

#define gst_olk_line_parent_class parent_class
G_DEFINE_TYPE (GstOlkLine, gst_olk_line, GST_TYPE_STYLIZE_LINES);
GST_ELEMENT_REGISTER_DEFINE (
    olkline, "olkline", GST_RANK_NONE, gst_olk_line_get_type ());

static gboolean
parse_gradient (GstOlkLine *self, const gchar *text, GError **error)
{
  StylizeOlkLineSettings *settings =
      GST_STYLIZE_TRANSFORM (self)->settings.effect;

  if (stylize_stops_parse (&settings->stops, text, error))
    return TRUE;

  g_autofree gchar *printable = g_utf8_make_valid (text ? text : "", -1);

  g_prefix_error (error, "Cannot use gradient \"%s\": ", printable);
  return FALSE;
}

/* A stopped element keeps a bad gradient, to refuse it when it starts. */
static void
store_gradient (gpointer element, const gchar *text, GError **error)
{
  GstOlkLine *self = element;

  if (self->loader.thread && !parse_gradient (self, text, error))
    return;
  g_free (self->gradient);
  self->gradient = g_strdup (text);
}

static void
store_paper_location (gpointer element, const gchar *text, GError **error)
{
  gst_stylize_paper_loader_request (&GST_OLK_LINE (element)->loader, text);
}

#define FIELD(name) G_STRUCT_OFFSET (StylizeOlkLineSettings, name)

static const GstStylizeProperty properties[] = {
  { "gradient", "Gradient",
      "Colours of the lines: 1 to 16 of #rrggbb, separated by commas and "
      "evenly "
      "spaced",
      GST_STYLIZE_STRING, G_STRUCT_OFFSET (GstOlkLine, gradient),
      .default_string = "#faaf2d,#fa7d37,#f03264,#b43cdc,#2da5dc",
      .store = store_gradient, .upgrade = stylize_stops_upgrade },
  { "gradient-angle", "Gradient angle",
      "Direction of the gradient in degrees: 0 runs left to right, 90 bottom "
      "to top",
      GST_STYLIZE_DOUBLE, FIELD (gradient_angle), -360, 360, 315 },
  { "gradient-speed", "Gradient speed",
      "Turns the gradient, in degrees for each second of the stream",
      GST_STYLIZE_DOUBLE, FIELD (gradient_speed), -720, 720, 0 },
  { "gradient-mirror", "Mirror gradient",
      "Run the gradient from the centre outwards, both ways",
      GST_STYLIZE_BOOLEAN, FIELD (gradient_mirror) },
  { "paper-grain", "Paper grain",
      "Strength of the paper's fibre: 1 darkens it by up to 15%",
      GST_STYLIZE_DOUBLE, FIELD (paper_grain), 0, 1, 0.3 },
  { "paper-location", "Paper location",
      "Image file to use as the paper, scaled to cover the frame",
      GST_STYLIZE_STRING, G_STRUCT_OFFSET (GstOlkLine, loader.location),
      .flags = GST_STYLIZE_OUTSIDE_LOOKS, .store = store_paper_location },
  { NULL },
};

static const GstStylizeLook looks[] = {
  { "classic", "As in games, for clean renders and cel animation",
      "denoise=0 stability=0 threshold=0 gain=20 shade=0 "
      "gradient=#e04d4d,#3939db gradient-angle=137 gradient-mirror=true "
      "reference-height=0" },
  { "edge-detect", "Bolder lines, no hatching",
      "operator=sobel threshold=0 gain=3 power=3 shade=0" },
  { "webcam", "Firm strokes in any light, for a camera",
      GST_STYLIZE_WEBCAM_LINES "threshold=0.01 gain=1.3" },
  { "portrait", "Coloured pencil with shaded hair and pupils, for a face",
      GST_STYLIZE_PORTRAIT_LINES
      "threshold=0.009 gain=1.05 shade=0.6 "
      "shade-threshold=0.55 shade-style=pencil paper-grain=0 "
      "gradient=#f8961e,#f55a28,#e61e5a,#9b28d2,#1982d2" },
  { NULL },
};

static const GstStylizeDescription description = {
  .long_name = "One Last Kiss line art",
  .summary = "Redraws the video in gradient lines on paper",
  .effect = &stylize_olkline,
  .settings_size = sizeof (StylizeOlkLineSettings),
  .caps = STYLIZE_CAPS (STYLIZE_FORMATS),
  .properties = properties,
  .defaults =
      "operator=extract denoise=1 stability=0.75 threshold=0.02 "
      "gain=10 shade=0.35 background-color=0xfaf7f2 reference-height=540",
  .looks = looks,
};

static gboolean
gst_olk_line_stop (GstBaseTransform *trans)
{
  gst_stylize_paper_loader_stop (&GST_OLK_LINE (trans)->loader);
  return GST_BASE_TRANSFORM_CLASS (parent_class)->stop (trans);
}

static gboolean
gst_olk_line_start (GstBaseTransform *trans)
{
  GstOlkLine *self = GST_OLK_LINE (trans);
  g_autoptr (GError) error = NULL;

  if (!gst_stylize_paper_loader_start (&self->loader))
    return FALSE;

  GST_OBJECT_LOCK (self);
  parse_gradient (self, self->gradient, &error);
  GST_OBJECT_UNLOCK (self);

  if (error) {
    gst_stylize_paper_loader_stop (&self->loader);
    GST_ELEMENT_ERROR (self, LIBRARY, SETTINGS, ("%s", error->message), (NULL));
    return FALSE;
  }
  return GST_BASE_TRANSFORM_CLASS (parent_class)->start (trans);
}

static gboolean
gst_olk_line_is_slow_to_start (GstStylizeTransform *filter)
{
  return gst_stylize_paper_loader_has_file (&GST_OLK_LINE (filter)->loader);
}

static gboolean
gst_olk_line_configure (GstStylizeTransform *filter, GError **error)
{
  return gst_stylize_paper_loader_configure (
      &GST_OLK_LINE (filter)->loader, &filter->info, error);
}

static gboolean
gst_olk_line_begin_frame (GstStylizeTransform *filter, GError **error)
{
  StylizeOlkLineSettings *settings = filter->frame_settings;

  return gst_stylize_paper_loader_get_sheet (
      &GST_OLK_LINE (filter)->loader, &filter->info, &settings->sheet, error);
}

static void
gst_olk_line_finalize (GObject *object)
{
  GstOlkLine *self = GST_OLK_LINE (object);

  g_free (self->gradient);
  gst_stylize_paper_loader_clear (&self->loader);
  G_OBJECT_CLASS (parent_class)->finalize (object);
}

static void
gst_olk_line_class_init (GstOlkLineClass *klass)
{
  GstStylizeTransformClass *trans_class = GST_STYLIZE_TRANSFORM_CLASS (klass);

  gst_stylize_transform_class_describe (trans_class, &description);

  G_OBJECT_CLASS (klass)->finalize = gst_olk_line_finalize;
  GST_BASE_TRANSFORM_CLASS (klass)->start = gst_olk_line_start;
  GST_BASE_TRANSFORM_CLASS (klass)->stop = gst_olk_line_stop;
  trans_class->is_slow_to_start = gst_olk_line_is_slow_to_start;
  trans_class->configure = gst_olk_line_configure;
  GST_STYLIZE_FILTER_CLASS (klass)->begin_frame = gst_olk_line_begin_frame;
}

static void
gst_olk_line_init (GstOlkLine *self)
{
  self->loader.element = GST_BASE_TRANSFORM (self);
}
