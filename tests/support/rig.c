/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "support/rig.h"

#include <gst/app/gstappsink.h>
#include <gst/app/gstappsrc.h>
#include <string.h>

#include "config.h"
#include "support/scenes.h"

#define PATIENCE (120 * GST_SECOND)

const gchar *const all_formats[] = { "I420", "YV12", "NV12", "NV21", "Y42B",
  "Y444", "YUY2", "UYVY", "YVYU", "A420", "AYUV", "RGBA", "BGRA", "ARGB",
  "ABGR", "RGBx", "BGRx", "xRGB", "xBGR", "RGB", "BGR", "GRAY8", NULL };
const gchar *const alpha_formats[] = { "A420", "AYUV", "RGBA", "BGRA", "ARGB",
  "ABGR", NULL };
const gchar *const camera_looks[] = { "sobeledge look=webcam",
  "sobeledge look=cartoon", "neonize look=webcam", "olkline look=webcam",
  "bloom look=webcam", "sobeledge look=portrait", "sobeledge look=illustration",
  "neonize look=portrait", "olkline look=portrait", NULL };
const gchar *const all_operators[] = { "sobel", "prewitt", "scharr", "diagonal",
  "roberts", "extract", NULL };
const gchar *const all_filters[] = { "sobeledge", "neonize", "olkline", "bloom",
  "celoutline", NULL };
const gchar *const main_filters[] = { "sobeledge", "neonize", "olkline",
  "bloom", NULL };

GstVideoInfo
video_info (const gchar *caps, gint width, gint height)
{
  g_autofree gchar *text = g_strdup_printf (
      "video/x-raw,width=%d,height=%d,framerate=25/1,format=%s", width, height,
      caps);
  g_autoptr (GstCaps) parsed = gst_caps_from_string (text);
  GstVideoInfo info;

  g_assert_true (gst_video_info_from_caps (&info, parsed));
  return info;
}

GstElement *
parse (const gchar *format, ...)
{
  g_autoptr (GError) error = NULL;
  va_list args;

  va_start (args, format);
  g_autofree gchar *text = g_strdup_vprintf (format, args);
  va_end (args);

  GstElement *element = gst_parse_launch (text, &error);

  g_assert_no_error (error);
  return gst_object_ref_sink (element);
}

gboolean
has_element (const gchar *name)
{
  g_autoptr (GstElementFactory) factory = gst_element_factory_find (name);

  if (!factory)
    g_test_skip_printf ("there is no %s", name);
  return factory != NULL;
}

gboolean
can_load_images (void)
{
#ifdef HAVE_GDK_PIXBUF
  return TRUE;
#else
  g_test_skip ("built without GdkPixbuf");
  return FALSE;
#endif
}

static gint
compare_names (gconstpointer a, gconstpointer b)
{
  return g_strcmp0 (
      ((const GParamSpec *) a)->name, ((const GParamSpec *) b)->name);
}

GList *
sorted_properties (GstElement *element)
{
  g_autofree GParamSpec **specs = g_object_class_list_properties (
      G_OBJECT_GET_CLASS (element), NULL);
  GList *list = NULL;

  for (GParamSpec **spec = specs; *spec; spec++)
    list = g_list_insert_sorted (list, *spec, compare_names);
  return list;
}

Rig *
rig_new_for (GstElement *element, const GstVideoInfo *info)
{
  Rig *rig = g_new0 (Rig, 1);

  rig->element = gst_object_ref (element);
  rig->info = *info;
  rig->bus = gst_bus_new ();
  gst_element_set_bus (element, rig->bus);
  rig->harness = gst_harness_new_with_element (element, "sink", "src");
  gst_harness_set_src_caps (rig->harness, gst_video_info_to_caps (info));
  return rig;
}

Rig *
rig_new (const gchar *launch, const gchar *caps, gint width, gint height)
{
  g_autoptr (GstElement) element = parse ("%s", launch);
  const GstVideoInfo info = video_info (caps, width, height);

  return rig_new_for (element, &info);
}

void
rig_set_caps (Rig *rig, const gchar *caps, gint width, gint height)
{
  rig->info = video_info (caps, width, height);
  gst_harness_set_src_caps (rig->harness, gst_video_info_to_caps (&rig->info));
}

void
rig_flush (Rig *rig)
{
  GstSegment segment;

  gst_segment_init (&segment, GST_FORMAT_TIME);
  gst_harness_push_event (rig->harness, gst_event_new_flush_start ());
  gst_harness_push_event (rig->harness, gst_event_new_flush_stop (TRUE));
  gst_harness_push_event (rig->harness, gst_event_new_segment (&segment));
}

void
rig_free (Rig *rig)
{
  gst_harness_teardown (rig->harness);
  gst_bus_set_flushing (rig->bus, TRUE);
  gst_object_unref (rig->bus);
  gst_object_unref (rig->element);
  g_free (rig);
}

GstBuffer *
buffer_from_picture (const GstVideoInfo *info, const Picture *picture)
{
  GstBuffer *buffer = gst_buffer_new_wrapped (
      g_malloc0 (info->size), info->size);
  GstVideoFrame frame;

  g_assert_true (gst_video_frame_map (&frame, info, buffer, GST_MAP_WRITE));
  picture_write (picture, &frame);
  gst_video_frame_unmap (&frame);
  return buffer;
}

GstBuffer *
buffer_copy_to_pool (GstBuffer *buffer)
{
  g_autoptr (GstBufferPool) pool = gst_buffer_pool_new ();
  GstStructure *config = gst_buffer_pool_get_config (pool);
  GstBuffer *copy;
  GstMapInfo map;

  g_assert_true (gst_buffer_map (buffer, &map, GST_MAP_READ));
  gst_buffer_pool_config_set_params (config, NULL, map.size, 0, 0);
  g_assert_true (gst_buffer_pool_set_config (pool, config));
  g_assert_true (gst_buffer_pool_set_active (pool, TRUE));
  g_assert_cmpint (
      gst_buffer_pool_acquire_buffer (pool, &copy, NULL), ==, GST_FLOW_OK);
  gst_buffer_fill (copy, 0, map.data, map.size);
  gst_buffer_unmap (buffer, &map);
  gst_buffer_copy_into (copy, buffer, GST_BUFFER_COPY_METADATA, 0, -1);
  gst_buffer_pool_set_active (pool, FALSE);
  return copy;
}

Picture *
picture_from_buffer (const GstVideoInfo *info, GstBuffer *buffer)
{
  GstVideoFrame frame;

  g_assert_true (gst_video_frame_map (&frame, info, buffer, GST_MAP_READ));
  Picture *picture = picture_read (&frame, 0, 1);
  gst_video_frame_unmap (&frame);
  return picture;
}

gboolean
buffers_match (const GstVideoInfo *info, GstBuffer *first, GstBuffer *second)
{
  g_autoptr (Picture) a = picture_from_buffer (info, first);
  g_autoptr (Picture) b = picture_from_buffer (info, second);

  return picture_distance (a, b) == 0;
}

GstBuffer *
rig_new_frame (const Rig *rig)
{
  return gst_buffer_new_wrapped (g_malloc0 (rig->info.size), rig->info.size);
}

GstBuffer *
rig_process (Rig *rig, GstBuffer *buffer)
{
  if (!GST_BUFFER_PTS_IS_VALID (buffer) && gst_buffer_is_writable (buffer)) {
    GST_BUFFER_PTS (buffer) = rig->n_frames * FRAME_TIME;
    GST_BUFFER_DURATION (buffer) = FRAME_TIME;
  }
  rig->n_frames++;
  g_assert_cmpint (gst_harness_push (rig->harness, buffer), ==, GST_FLOW_OK);

  GstBuffer *out = gst_harness_try_pull (rig->harness);

  g_assert_nonnull (out);
  return out;
}

GstBuffer *
rig_draw (Rig *rig, const Picture *picture)
{
  return rig_process (rig, buffer_from_picture (&rig->info, picture));
}

Picture *
rig_render (Rig *rig, const Picture *picture)
{
  g_autoptr (GstBuffer) out = rig_draw (rig, picture);

  return picture_from_buffer (&rig->info, out);
}

Picture *
render (const gchar *launch, const gchar *caps, const Picture *picture)
{
  g_autoptr (Rig) rig = rig_new (launch, caps, picture->width, picture->height);

  return rig_render (rig, picture);
}

void
probe_textures (const Rig *rig, Picture **hatch, Picture **grain)
{
  g_autoptr (Picture) black = picture_new (rig->info.width, rig->info.height);
  const Model settings = { G_OBJECT (rig->element) };
  const gboolean is_pencil = model_is (&settings, "shade-style", "pencil");
  /* The darkest grey that is not a letterbox's. Its tone fills every gap. */
  const gdouble grey = is_pencil ? 4 / 255.0 : 0;
  g_autoptr (Picture) dark = picture_new_like (black);
  g_autofree gchar *strokes = g_strdup_printf (
      "olkline reference-height=%g shade=1 shade-threshold=1 shade-style=%s "
      "gradient=#ffffff background-color=0",
      model_number (&settings, "reference-height"),
      is_pencil ? "pencil" : "ruled");
  g_autofree gchar *caps = g_strdup_printf (
      "GRAY8,pixel-aspect-ratio=%d/%d", rig->info.par_n, rig->info.par_d);

  scene_rectangle (
      dark, 0, 0, dark->width, dark->height, 0x040404 * is_pencil, 1);
  *hatch = render (strokes, caps, dark);
  FOR_EACH_PIXEL (dark, x, y) {
    if (is_pencil)
      *picture_at (*hatch, x, y) = 1 - grey - *picture_at (*hatch, x, y);
  }
  *grain = render ("olkline shade=0 paper-grain=1 background-color=0xffffff",
      "GRAY8", black);
  FOR_EACH_PIXEL (black, x, y)
    *picture_at (*grain, x, y) = (1 - *picture_at (*grain, x, y)) / 0.15;
}

Difference
rig_compare (Rig *rig, Model *model, const Picture *picture)
{
  return rig_compare_buffer (
      rig, model, buffer_from_picture (&rig->info, picture));
}

Difference
rig_compare_buffer (Rig *rig, Model *model, GstBuffer *buffer)
{
  g_autoptr (Picture) source = picture_from_buffer (&rig->info, buffer);
  g_autoptr (GstBuffer) out = rig_process (rig, buffer);
  g_autoptr (Picture) hatch = NULL;
  g_autoptr (Picture) grain = NULL;
  GstVideoFrame frame;

  model->element = G_OBJECT (rig->element);
  model->info = &rig->info;
  if (model_has (model, "shade"))
    probe_textures (rig, &hatch, &grain);
  model->hatch = hatch;
  model->grain = grain;

  g_autoptr (Picture) expected = model_render (model, source);

  model->hatch = model->grain = NULL;
  g_assert_true (gst_video_frame_map (&frame, &rig->info, out, GST_MAP_READ));
  const Difference difference = picture_compare (expected, NULL, &frame);
  gst_video_frame_unmap (&frame);
  return difference;
}

void
assert_color (
    const Picture *picture, gint x, gint y, guint color, gdouble steps)
{
  gdouble rgb[3];

  color_to_rgb (color, rgb);
  for (gint c = 0; c < 3; c++)
    assert_steps (picture_at (picture, x, y)[c], rgb[c], steps);
}

gchar *
bus_pop_text (GstBus *bus, GstMessageType type, GstClockTime timeout)
{
  g_autoptr (GstMessage) message = gst_bus_timed_pop_filtered (
      bus, timeout, type);
  g_autoptr (GError) error = NULL;

  if (!message)
    return NULL;
  if (GST_MESSAGE_TYPE (message) == GST_MESSAGE_ERROR)
    gst_message_parse_error (message, &error, NULL);
  else
    gst_message_parse_warning (message, &error, NULL);
  return g_strdup (error->message);
}

void
assert_posted (GstBus *bus, GstMessageType type, const gchar *pattern)
{
  g_autofree gchar *text = bus_pop_text (bus, type, PATIENCE);

  if (!text || !g_pattern_match_simple (pattern, text))
    g_error (
        "expected \"%s\" on the bus, not \"%s\"", pattern, text ? text : "");
}

void
assert_quiet (GstBus *bus)
{
  g_autofree gchar *text = bus_pop_text (
      bus, GST_MESSAGE_ERROR | GST_MESSAGE_WARNING, 0);

  g_assert_cmpstr (text, ==, NULL);
}

void
run_to_end (GstElement *pipeline)
{
  gst_element_set_state (pipeline, GST_STATE_PLAYING);

  g_autoptr (GstMessage) message = gst_bus_timed_pop_filtered (
      GST_ELEMENT_BUS (pipeline), 20 * PATIENCE,
      GST_MESSAGE_EOS | GST_MESSAGE_ERROR);

  g_assert_nonnull (message);
  if (GST_MESSAGE_TYPE (message) == GST_MESSAGE_ERROR)
    g_error (
        "%s", gst_structure_to_string (gst_message_get_structure (message)));
  gst_element_set_state (pipeline, GST_STATE_NULL);
}

GstSample *
pull_sample (GstElement *pipeline)
{
  g_autoptr (GstElement) sink = gst_bin_get_by_name (
      GST_BIN (pipeline), "sink");
  GstSample *sample = gst_app_sink_try_pull_sample (
      GST_APP_SINK (sink), PATIENCE);

  g_assert_true (sample || gst_app_sink_is_eos (GST_APP_SINK (sink)));
  return sample;
}

Picture *
picture_from_sample (GstSample *sample)
{
  GstVideoInfo info;

  g_assert_nonnull (sample);
  g_assert_true (
      gst_video_info_from_caps (&info, gst_sample_get_caps (sample)));
  return picture_from_buffer (&info, gst_sample_get_buffer (sample));
}

GstSample *
send_through (
    const gchar *elements, const GstVideoInfo *info, GstBuffer *buffer)
{
  g_autoptr (GstElement) pipeline = parse (
      "appsrc name=source format=time ! %s ! appsink name=sink", elements);
  g_autoptr (GstElement) source = gst_bin_get_by_name (
      GST_BIN (pipeline), "source");
  g_autoptr (GstCaps) caps = gst_video_info_to_caps (info);

  gst_app_src_set_caps (GST_APP_SRC (source), caps);
  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  GST_BUFFER_PTS (buffer) = 0;
  gst_app_src_push_buffer (GST_APP_SRC (source), buffer);

  GstSample *sample = pull_sample (pipeline);

  assert_quiet (GST_ELEMENT_BUS (pipeline));
  gst_element_set_state (pipeline, GST_STATE_NULL);
  return sample;
}
