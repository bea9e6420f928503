/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "support/styles.h"

#include "support/scenes.h"

const gchar *const built_in_styles[] = { "none", "line-art", "pencil",
  "illustration", "neon", "glow", "blurred-room", "drawn-room", "sticker",
  "neon-figure", NULL };

GstElement *
style_element (const gchar *style, const gchar *settings)
{
  GstElement *element = parse ("stylize %s", settings);

  g_object_set (element, "style", style, NULL);
  return element;
}

Rig *
style_rig (const gchar *style, const gchar *settings, const gchar *caps,
    gint width, gint height)
{
  g_autoptr (GstElement) element = style_element (style, settings);
  const GstVideoInfo info = video_info (caps, width, height);

  return rig_new_for (element, &info);
}

Rig *
chain_rig (const gchar *chain, const GstVideoInfo *info)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GstElement) bin = gst_parse_bin_from_description (
      chain, TRUE, &error);

  g_assert_no_error (error);
  return rig_new_for (gst_object_ref_sink (bin), info);
}

gboolean
style_is_available (const gchar *style)
{
  return !g_regex_match_simple (
             "personmatte|-room|^sticker|-figure", style, 0, 0) ||
      has_element ("personmatte");
}

void
style_set (Rig *rig, const gchar *style)
{
  g_object_set (rig->element, "style", style, NULL);
}

void
assert_style (GstElement *element, const gchar *style)
{
  g_autofree gchar *read = NULL;

  g_object_get (element, "style", &read, NULL);
  g_assert_cmpstr (read, ==, style);
}

void
assert_same_drawing (Rig *first, Rig *second)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (5);
  g_autoptr (Picture) photo = scene_photo (
      "astronaut", first->info.width, first->info.height);

  for (gint frame = 0; frame < 3; frame++) {
    g_autoptr (Picture) noisy = scene_with_noise (photo, 3, rand);
    g_autoptr (GstBuffer) a = rig_draw (first, noisy);
    g_autoptr (GstBuffer) b = rig_draw (second, noisy);
    g_autoptr (Picture) drawn = picture_from_buffer (&first->info, a);
    g_autoptr (Picture) expected = picture_from_buffer (&second->info, b);

    g_assert_cmpmem (drawn->pixels,
        sizeof *drawn->pixels * drawn->width * drawn->height, expected->pixels,
        sizeof *expected->pixels * expected->width * expected->height);
  }
}

void
assert_refused_at_start (const gchar *style, const gchar *pattern)
{
  g_autoptr (GstElement) pipeline = gst_object_ref_sink (
      gst_pipeline_new (NULL));
  g_autoptr (GstElement) element = style_element (style, "");

  gst_bin_add (GST_BIN (pipeline), element);
  g_assert_cmpint (gst_element_set_state (pipeline, GST_STATE_PAUSED), ==,
      GST_STATE_CHANGE_FAILURE);
  assert_posted (GST_ELEMENT_BUS (pipeline), GST_MESSAGE_ERROR, pattern);
  gst_element_set_state (pipeline, GST_STATE_NULL);
}
