/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Transparency, going in and coming out. */

#include "support/suite.h"

#define PHOTO \
  "filesrc location=\"" DATA_DIR "/astronaut.jpg\" ! jpegdec ! videoconvert"

static Picture *
first_frame (GstElement *pipeline)
{
  gst_element_set_state (pipeline, GST_STATE_PLAYING);

  g_autoptr (GstSample) sample = pull_sample (pipeline);

  gst_element_set_state (pipeline, GST_STATE_NULL);
  gst_object_unref (pipeline);
  return picture_from_sample (sample);
}

static Picture *
neon_over (const gchar *background)
{
  return first_frame (
      parse (PHOTO " ! imagefreeze ! videoconvert ! video/x-raw,format=RGBA ! "
                   "neonize transparent=true ! "
                   "bloom look=neon ! compositor background=%s ! "
                   "video/x-raw,format=RGBA ! appsink name=sink",
          background));
}

static void
test_over_black_is_opaque_result (void)
{
  g_autoptr (Picture) composed = neon_over ("black");
  g_autoptr (Picture) opaque = first_frame (
      parse (PHOTO " ! video/x-raw,format=RGBA ! neonize ! bloom look=neon ! "
                   "appsink name=sink"));

  g_assert_cmpfloat (picture_distance (composed, opaque), <=, 5);
}

static void
test_no_dark_fringe (void)
{
  g_autoptr (Picture) in = scene_flat (96, 96, 0x202020, 1);

  scene_rectangle (in, 40, 40, 16, 16, 0xe0e0e0, 1);
  for (const gchar *const *format = alpha_formats; *format; format++) {
    g_autoptr (Picture) lines = render (
        "neonize transparent=true", *format, in);
    g_autoptr (Picture) out = render ("bloom sigma=6", *format, lines);

    g_assert_cmpfloat (picture_at (out, 32, 48)[ALPHA], >, 0.05);
    assert_steps (picture_at (out, 0, 0)[ALPHA], 0, 0);
    FOR_EACH_PIXEL (out, x, y) {
      if (picture_at (out, x, y)[ALPHA] > 0.02)
        g_assert_cmpfloat (picture_at (out, x, y)[BLUE], >, 0.9);
    }
  }
}

static void
test_hidden_color (gconstpointer launch)
{
  g_autoptr (Picture) green = scene_flat (64, 64, 0x00ff00, 0);
  g_autoptr (Picture) busy = scene_photo ("astronaut", 64, 64);

  FOR_EACH_PIXEL (busy, x, y)
    picture_at (busy, x, y)[ALPHA] = 0;
  scene_rectangle (green, 20, 20, 24, 24, 0xffc0a0, 1);
  scene_rectangle (busy, 20, 20, 24, 24, 0xffc0a0, 1);

  for (const gchar *const *format = alpha_formats; *format; format++) {
    g_autoptr (Picture) over_green = render (launch, *format, green);
    g_autoptr (Picture) over_busy = render (launch, *format, busy);

    /* A420's shared chroma can be off where alpha is a single step. */
    g_assert_cmpfloat (picture_distance (over_green, over_busy), <=,
        g_str_equal (*format, "A420"));
    assert_steps (picture_at (over_green, 0, 0)[ALPHA], 0, 0);
  }
}

/* Opaque rows take short cuts, which one pixel anywhere must close again. */
static void
test_one_translucent_pixel (gconstpointer launch)
{
  for (const gchar *const *format = alpha_formats; *format; format++) {
    g_autoptr (Rig) rig = rig_new (launch, *format, 39, 39);

    g_object_set (rig->element, "n-threads", 3, NULL);
    for (gint i = 0; i < 39; i++) {
      g_autoptr (Picture) in = scene_flat (39, 39, 0x101010, 1);

      picture_free (rig_render (rig, in));
      picture_at (in, i, i)[ALPHA] = 254 / 255.0;

      g_autoptr (Picture) out = rig_render (rig, in);

      assert_steps (picture_at (out, i, i)[ALPHA], 254 / 255.0, 0);
    }
  }
}

static void
test_keyed_source (gconstpointer name)
{
  g_autoptr (Picture) out = first_frame (
      parse ("videotestsrc pattern=ball background-color=0xff00ff00 ! alpha "
             "method=green ! %s ! appsink name=sink",
          (const gchar *) name));

  assert_steps (picture_at (out, 0, 0)[ALPHA], 0, 0);
  assert_steps (picture_at (out, 160, 120)[ALPHA], 1, 0);
}

static void
test_refusal_names_transparent (gconstpointer launch)
{
  g_autoptr (GstElement) pipeline = parse (
      "%s ! fakesink", (const gchar *) launch);

  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  assert_posted (GST_ELEMENT_BUS (pipeline), GST_MESSAGE_ERROR,
      "transparent=true needs*alpha*I420*");
  gst_element_set_state (pipeline, GST_STATE_NULL);
}

static void
test_caps_offer_alpha (void)
{
  g_autoptr (GstElement) element = parse ("olkline transparent=true");
  g_autoptr (GstCaps) alpha = gst_caps_from_string (
      "video/x-raw,format={A420,AYUV,RGBA,BGRA,ARGB,ABGR}");

  for (const GList *pad = element->pads; pad; pad = pad->next) {
    g_autoptr (GstCaps) caps = gst_pad_query_caps (pad->data, NULL);

    g_assert_true (
        !gst_caps_is_empty (caps) && gst_caps_is_subset (caps, alpha));
  }
}

static void
test_switch_while_playing (gconstpointer converter)
{
  g_autoptr (GstElement) pipeline = parse (
      "videotestsrc pattern=ball ! video/x-raw,format=I420 ! %s ! "
      "neonize name=filter ! appsink name=sink sync=false max-buffers=1",
      (const gchar *) converter);
  g_autoptr (GstElement) filter = gst_bin_get_by_name (
      GST_BIN (pipeline), "filter");
  const gboolean converts = g_str_equal (converter, "videoconvert");

  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  for (gint frame = 0; frame < 30; frame++) {
    g_autoptr (GstSample) sample = pull_sample (pipeline);
    g_autoptr (Picture) out = picture_from_sample (sample);

    if (frame % 10 == 9) {
      assert_steps (
          picture_at (out, 0, 0)[ALPHA], !(converts && frame == 19), 0);
      g_object_set (filter, "transparent", frame == 9, NULL);
    }
  }
  if (!converts)
    assert_posted (GST_ELEMENT_BUS (pipeline), GST_MESSAGE_WARNING,
        "transparent=true has no effect*");
  gst_element_set_state (pipeline, GST_STATE_NULL);
}

TEST_SUITE (transparency)
{
  static const gchar *const hiding[] = {
    "sobeledge chroma-weight=1 edges-only=0", "neonize",
    "neonize transparent=true edges-only=0.5", "olkline", "bloom sigma=4",
    "bloom sigma=4 blend=add mix=0.5", "bloom look=blur sigma=3",
    "celoutline softness=1", NULL
  };
  static const gchar *const keeping[] = { "sobeledge", "neonize look=webcam",
    "olkline auto-exposure=true", "bloom", "bloom key=luma", NULL };
  static const gchar *const refused[] = {
    "videotestsrc ! video/x-raw,format=I420 ! neonize transparent=true",
    "videotestsrc ! video/x-raw,format=I420 ! jpegenc ! decodebin ! neonize "
    "transparent=true",
    "videotestsrc ! neonize transparent=true ! video/x-raw,format=I420", NULL
  };
  static const gchar *const converters[] = { "videoconvert",
    "queue max-size-buffers=2", NULL };

  g_test_add_func (
      "/transparency/over-black", test_over_black_is_opaque_result);
  g_test_add_func ("/transparency/no-dark-fringe", test_no_dark_fringe);
  add_cases ("/transparency/hidden-color", hiding, test_hidden_color);
  add_cases ("/transparency/one-translucent-pixel", keeping,
      test_one_translucent_pixel);
  add_cases ("/transparency/keyed-source", main_filters, test_keyed_source);
  add_cases ("/transparency/refusal", refused, test_refusal_names_transparent);
  g_test_add_func ("/transparency/caps-offer-alpha", test_caps_offer_alpha);
  add_cases ("/transparency/switch-while-playing", converters,
      test_switch_while_playing);
}
