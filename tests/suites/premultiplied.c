/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Input whose colours are premultiplied. */

#include "support/suite.h"

static Picture *
premultiply (const Picture *straight)
{
  Picture *picture = picture_new_like (straight);

  FOR_EACH_PIXEL (picture, x, y) {
    const gdouble *pixel = picture_at (straight, x, y);

    for (gint c = 0; c < 4; c++)
      picture_at (picture, x, y)[c] = pixel[c] *
          (c == ALPHA ? 1 : pixel[ALPHA]);
  }
  return picture;
}

/* Every code under every alpha, those that no premultiplying gives too. */
static void
test_every_code (gconstpointer format)
{
  g_autoptr (Rig) rig = rig_new (
      "bloom premultiplied=true mix=0", format, 512, 512);
  g_autoptr (GstBuffer) in = rig_new_frame (rig);
  g_auto (Model) model = { 0 };
  GstVideoFrame frame;

  g_assert_true (gst_video_frame_map (&frame, &rig->info, in, GST_MAP_WRITE));
  for (gint i = 0; i < 512 * 512 * 4; i++) {
    const gint c = i % 4, x = i / 4 % 512, y = i / 4 / 512;

    *frame_sample (&frame, c, x, y, 0, 1) = (c == ALPHA ? y : x) / 2;
  }
  gst_video_frame_unmap (&frame);
  g_assert_cmpfloat (
      rig_compare_buffer (rig, &model, g_steal_pointer (&in)).worst, <, 1e-6);
}

static void
test_same_as_straight (gconstpointer name)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", 200, 101);

  scene_fading_disc (photo, 110, 50, 40, 120);

  g_autoptr (Picture) layer = premultiply (photo);

  for (const gchar *const *format = alpha_formats; *format; format++) {
    for (gint i = 0; i <= 2; i++) {
      g_autoptr (Rig) told = rig_new (name, *format, 200, 101);
      g_autoptr (Rig) plain = rig_new (name, *format, 200, 101);
      g_autoptr (Picture) stored = render ("identity", *format, layer);
      g_autoptr (Picture) straight = picture_straighten (stored, &told->info);

      g_object_set (told->element, "mix", i / 2.0, "premultiplied", TRUE, NULL);
      g_object_set (plain->element, "mix", i / 2.0, NULL);

      g_autoptr (Picture) out = rig_render (told, layer);
      g_autoptr (Picture) expected = rig_render (plain, straight);

      g_assert_cmpfloat (picture_distance (out, expected), ==, 0);
    }
  }
}

static void
test_no_grey_ring (gconstpointer launch)
{
  g_autoptr (Picture) disc = scene_flat (96, 96, 0xffffff, 0);

  scene_disc (disc, 48, 48, 20.3);

  g_autoptr (Picture) layer = premultiply (disc);
  g_autoptr (Picture) out = render (launch, "BGRA", layer);

  FOR_EACH_PIXEL (out, x, y) {
    const gdouble *pixel = picture_at (out, x, y);

    assert_steps (pixel[RED] * pixel[ALPHA], pixel[ALPHA], 1);
  }
}

static void
test_passthrough (void)
{
  g_autoptr (Picture) layer = scene_flat (8, 8, 0x404040, 0.5);
  g_autoptr (Rig) rig = rig_new ("neonize mix=0", "BGRA", 8, 8);

  for (gint frame = 0; frame < 8; frame++) {
    const gboolean premultiplied = frame % 2, has_alpha = frame < 4;

    rig_set_caps (rig, has_alpha ? "BGRA" : "BGRx", 8, 8);
    g_object_set (rig->element, "premultiplied", premultiplied, NULL);
    gst_util_set_object_arg (G_OBJECT (rig->element), "look", "default");

    g_autoptr (GstBuffer) in = buffer_from_picture (&rig->info, layer);
    g_autoptr (GstBuffer) out = rig_process (rig, gst_buffer_ref (in));
    g_autoptr (Picture) picture = picture_from_buffer (&rig->info, out);

    g_assert_cmpint (out != in, ==, premultiplied && has_alpha);
    assert_color (picture, 4, 4, out != in ? 0x808080 : 0x404040, 0);
  }
}

TEST_SUITE (premultiplied)
{
  static const gchar *const formats[] = { "BGRA", "AYUV", "A420",
    "AYUV,colorimetry=1:4:0:0", NULL };
  static const gchar *const white[] = { "celoutline premultiplied=true",
    "celoutline premultiplied=true mix=0.5",
    "bloom premultiplied=true threshold=0 sigma=4", NULL };

  add_cases ("/premultiplied/every-code", formats, test_every_code);
  add_cases (
      "/premultiplied/same-as-straight", all_filters, test_same_as_straight);
  add_cases ("/premultiplied/no-grey-ring", white, test_no_grey_ring);
  g_test_add_func ("/premultiplied/passthrough", test_passthrough);
}
