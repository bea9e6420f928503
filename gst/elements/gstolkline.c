/* SPDX-License-Identifier: LGPL-2.1-or-later */

/**
 * SECTION:element-olkline
 * @title: olkline
 *
 * "One Last Kiss" line art: thin lines and pencil hatching, in an ink that runs
 * through a gradient, on paper.
 *
 * ## Example launch line
 * |[
 * gst-launch-1.0 v4l2src ! olkline gradient-angle=137 ! videoconvert ! autovideosink
 * ]|
 */

#include "base/gststylizelines.h"
#include "base/gststylizepaper.h"
#include "elements/gststylizeelements.h"

#define GST_CAT_DEFAULT gst_stylize_debug

G_DECLARE_FINAL_TYPE (GstOlkLine, gst_olk_line, GST, OLK_LINE, GstStylizeLines)

struct _GstOlkLine {
  GstStylizeLines parent;

  /* Under the object lock. */
  gchar *gradient;
  gchar *paper_location;
  gchar *loaded_location; /* that of `paper`, to go back to */
  GstStylizePaper *paper;
  GThreadPool *loader; /* from start to stop */
  guint n_requests, n_served;

  /* The streaming thread's. */
  GstStylizePaper *frame_paper;
};

#define gst_olk_line_parent_class parent_class
G_DEFINE_TYPE (GstOlkLine, gst_olk_line, GST_TYPE_STYLIZE_LINES);
GST_ELEMENT_REGISTER_DEFINE (
    olkline, "olkline", GST_RANK_NONE, gst_olk_line_get_type ());

static void
replace_string (gchar **string, const gchar *text)
{
  gchar *copy = g_strdup (text);

  g_free (*string);
  *string = copy;
}

static gboolean
parse_gradient (GstOlkLine *self, const gchar *text, GError **error)
{
  StylizeSketchSettings *settings = GST_STYLIZE_FILTER (self)->settings.effect;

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

  if (!self->loader || parse_gradient (self, text, error))
    replace_string (&self->gradient, text);
}

static void
store_paper_location (gpointer element, const gchar *text, GError **error)
{
  GstOlkLine *self = element;

  replace_string (&self->paper_location, text);
  self->n_requests++;
  if (self->loader)
    g_thread_pool_push (self->loader, self, NULL);
}

#define FIELD(name) G_STRUCT_OFFSET (StylizeSketchSettings, name)

static const GstStylizeProperty properties[] = {
  { "gradient", "Gradient",
      "Colours of the ink: 1 to 16 of #rrggbb, separated by commas and evenly "
      "spaced",
      GST_STYLIZE_STRING, G_STRUCT_OFFSET (GstOlkLine, gradient),
      .default_string = "#faaf2d,#fa7d37,#f03264,#b43cdc,#2da5dc",
      .store = store_gradient },
  { "gradient-angle", "Gradient angle",
      "Direction of the gradient in degrees: 0 runs left to right, 90 bottom "
      "to top",
      GST_STYLIZE_DOUBLE, FIELD (gradient_angle), -360, 360, 315 },
  { "gradient-mirror", "Mirror gradient",
      "Run the gradient from the centre outwards, both ways",
      GST_STYLIZE_BOOLEAN, FIELD (gradient_mirror) },
  { "shade", "Shade", "Strength of the pencil hatching in dark areas",
      GST_STYLIZE_DOUBLE, FIELD (shade), 0, 1, 0.35 },
  { "shade-threshold", "Shade threshold",
      "Brightness below which hatching begins, from black (0) to white (1)",
      GST_STYLIZE_DOUBLE, FIELD (shade_threshold), 0, 1, 0.4 },
  { "paper-grain", "Paper grain",
      "Strength of the paper's fibre: 1 darkens it by up to 15%",
      GST_STYLIZE_DOUBLE, FIELD (paper_grain), 0, 1, 0.3 },
  { "paper-location", "Paper location",
      "Image file to use as the paper, scaled to cover the frame",
      GST_STYLIZE_STRING, G_STRUCT_OFFSET (GstOlkLine, paper_location),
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
  { NULL },
};

static const GstStylizeDescription description = {
  .effect = &stylize_sketch,
  .settings_size = sizeof (StylizeSketchSettings),
  .caps = GST_STYLIZE_CAPS (STYLIZE_FORMATS),
  .properties = properties,
  .defaults = "operator=extract denoise=1 stability=0.75 threshold=0.02 "
              "gain=10 background-color=0xfaf7f2 reference-height=540",
  .looks = looks,
};

/* Already fitted to the video if there is one, so that no frame has to wait. */
static GstStylizePaper *
load_paper (GstOlkLine *self, const gchar *location, GError **error)
{
  g_autoptr (GstStylizePaper) paper = gst_stylize_paper_load (location, error);
  g_autoptr (GstCaps)
      caps = gst_pad_get_current_caps (GST_BASE_TRANSFORM_SINK_PAD (self));
  GstVideoInfo info;

  if (paper && caps && gst_video_info_from_caps (&info, caps))
    return gst_stylize_paper_fit (paper, &info, error);
  return g_steal_pointer (&paper);
}

/* Makes `paper` follow the latest paper-location. */
static gboolean
update_paper (GstOlkLine *self, GError **error)
{
  GST_OBJECT_LOCK (self);
  g_autofree gchar *location = g_strdup (self->paper_location);
  const gboolean is_served = self->n_served == self->n_requests;

  self->n_served = self->n_requests;
  GST_OBJECT_UNLOCK (self);

  if (is_served)
    return TRUE;

  const gboolean wants_paper = location && *location;
  GstStylizePaper *paper = wants_paper ? load_paper (self, location, error)
                                       : NULL;

  if (wants_paper && !paper)
    return FALSE;

  GST_OBJECT_LOCK (self);
  GstStylizePaper *previous = self->paper;

  self->paper = paper;
  replace_string (&self->loaded_location, location);
  GST_OBJECT_UNLOCK (self);

  g_clear_pointer (&previous, gst_stylize_paper_unref);
  return TRUE;
}

static void
update_paper_in_background (gpointer task, gpointer user_data)
{
  GstOlkLine *self = task;
  g_autoptr (GError) error = NULL;

  if (update_paper (self, &error))
    return;

  GST_OBJECT_LOCK (self);
  if (self->n_served == self->n_requests)
    replace_string (&self->paper_location, self->loaded_location);
  GST_OBJECT_UNLOCK (self);

  g_object_notify (G_OBJECT (self), "paper-location");
  GST_ELEMENT_WARNING (self, RESOURCE, READ, ("%s", error->message),
      ("paper-location keeps its previous value"));
}

static gboolean
gst_olk_line_start (GstBaseTransform *trans)
{
  GstOlkLine *self = GST_OLK_LINE (trans);
  g_autoptr (GError) error = NULL;

  GST_OBJECT_LOCK (self);
  self->n_requests++;
  GST_OBJECT_UNLOCK (self);

  if (!update_paper (self, &error)) {
    GST_ELEMENT_ERROR (self, RESOURCE, READ, ("%s", error->message), (NULL));
    return FALSE;
  }

  GST_OBJECT_LOCK (self);
  if (parse_gradient (self, self->gradient, &error)) {
    self->loader = g_thread_pool_new (
        update_paper_in_background, NULL, 1, FALSE, NULL);
    if (self->n_served != self->n_requests)
      g_thread_pool_push (self->loader, self, NULL);
  }
  GST_OBJECT_UNLOCK (self);

  if (error) {
    GST_ELEMENT_ERROR (self, LIBRARY, SETTINGS, ("%s", error->message), (NULL));
    return FALSE;
  }
  return GST_BASE_TRANSFORM_CLASS (parent_class)->start (trans);
}

static gboolean
gst_olk_line_stop (GstBaseTransform *trans)
{
  GstOlkLine *self = GST_OLK_LINE (trans);

  GST_OBJECT_LOCK (self);
  GThreadPool *loader = g_steal_pointer (&self->loader);
  GST_OBJECT_UNLOCK (self);

  if (loader)
    g_thread_pool_free (loader, TRUE, TRUE);

  GST_OBJECT_LOCK (self);
  g_clear_pointer (&self->paper, gst_stylize_paper_unref);
  GST_OBJECT_UNLOCK (self);
  return GST_BASE_TRANSFORM_CLASS (parent_class)->stop (trans);
}

/* For new caps. The loader may have brought another paper meanwhile. */
static gboolean
refit_frame_paper (GstOlkLine *self, const GstVideoInfo *info, GError **error)
{
  g_autoptr (GstStylizePaper) unfitted = self->frame_paper;

  self->frame_paper = gst_stylize_paper_fit (unfitted, info, error);
  if (!self->frame_paper)
    return FALSE;

  GST_OBJECT_LOCK (self);
  if (self->paper == unfitted) {
    gst_stylize_paper_unref (self->paper);
    self->paper = gst_stylize_paper_ref (self->frame_paper);
  }
  GST_OBJECT_UNLOCK (self);
  return TRUE;
}

static gboolean
gst_olk_line_begin_frame (
    GstStylizeFilter *filter, GstBuffer *buffer, GError **error)
{
  GstOlkLine *self = GST_OLK_LINE (filter);
  StylizeSketchSettings *settings = filter->frame_settings;

  if (!GST_STYLIZE_FILTER_CLASS (parent_class)
           ->begin_frame (filter, buffer, error))
    return FALSE;

  GST_OBJECT_LOCK (self);
  self->frame_paper = self->paper ? gst_stylize_paper_ref (self->paper) : NULL;
  GST_OBJECT_UNLOCK (self);

  if (!self->frame_paper)
    return TRUE;
  if (!gst_stylize_paper_get_sheet (self->frame_paper, &filter->info) &&
      !refit_frame_paper (self, &filter->info, error))
    return FALSE;

  settings->sheet = gst_stylize_paper_get_sheet (
      self->frame_paper, &filter->info);
  return TRUE;
}

static void
gst_olk_line_end_frame (GstStylizeFilter *filter, GstBuffer *buffer)
{
  g_clear_pointer (
      &GST_OLK_LINE (filter)->frame_paper, gst_stylize_paper_unref);
  GST_STYLIZE_FILTER_CLASS (parent_class)->end_frame (filter, buffer);
}

static void
gst_olk_line_finalize (GObject *object)
{
  GstOlkLine *self = GST_OLK_LINE (object);

  g_free (self->gradient);
  g_free (self->paper_location);
  g_free (self->loaded_location);
  g_clear_pointer (&self->paper, gst_stylize_paper_unref);
  G_OBJECT_CLASS (parent_class)->finalize (object);
}

static void
gst_olk_line_class_init (GstOlkLineClass *klass)
{
  GstStylizeFilterClass *filter_class = GST_STYLIZE_FILTER_CLASS (klass);

  gst_element_class_set_static_metadata (GST_ELEMENT_CLASS (klass),
      "One Last Kiss line art", "Filter/Effect/Video",
      "Redraws the video in gradient ink on paper", GST_STYLIZE_AUTHOR);
  gst_stylize_filter_class_describe (filter_class, &description);

  G_OBJECT_CLASS (klass)->finalize = gst_olk_line_finalize;
  GST_BASE_TRANSFORM_CLASS (klass)->start = gst_olk_line_start;
  GST_BASE_TRANSFORM_CLASS (klass)->stop = gst_olk_line_stop;
  filter_class->begin_frame = gst_olk_line_begin_frame;
  filter_class->end_frame = gst_olk_line_end_frame;
}

static void
gst_olk_line_init (GstOlkLine *self)
{
}
