/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The elements against the model, on photographs. */

#include "support/suite.h"

static const gchar *const looks[] = { "sobeledge",
  "sobeledge look=line-drawing", "sobeledge look=comic", "neonize",
  "neonize look=classic", "olkline", "olkline look=classic",
  "olkline look=edge-detect", "bloom", "bloom look=classic", "bloom look=neon",
  "bloom look=blur", "sobeledge look=webcam", "sobeledge look=cartoon",
  "neonize look=webcam", "olkline look=webcam", "bloom look=webcam",
  "sobeledge look=portrait", "sobeledge look=illustration",
  "neonize look=portrait", "olkline look=portrait", NULL };

/* Each property that no look moves, away from its default. */
static const gchar *const variations[] = {
  "sobeledge radius=5 denoise=4 gain=2",
  "sobeledge operator=prewitt denoise=2 threshold=0.2 power=0.5",
  "sobeledge operator=scharr power=2.5 gain=3 edges-only=0.4",
  "sobeledge operator=roberts radius=3",
  "sobeledge edge-color=0x80ff2040 background-color=0x103050",
  "sobeledge operator=extract radius=7 gain=2 mix=0.3",
  "sobeledge operator=diagonal luma-weight=0.3 chroma-weight=2",
  "sobeledge luma-weight=0 chroma-weight=3 reference-height=100",
  "neonize hue-shift=120",
  "neonize hue-shift=-47 neutral-threshold=0.5 neutral-color=0xff00ff",
  "neonize color-mode=source edges-only=0.7",
  "neonize color-mode=source hue-shift=200",
  "olkline gradient-angle=90 shade=1 shade-threshold=0.8",
  "olkline gradient-angle=-3 gradient-mirror=true paper-grain=1 "
  "background-color=0xe0b060",
  "olkline gradient=#000000 edges-only=0.5 mix=0.8",
  "sobeledge operator=ink radius=2 denoise=2 power=2 gain=2",
  "sobeledge look=webcam radius=9 luma-weight=0.4 chroma-weight=2",
  "sobeledge look=comic flatten=0.5",
  "sobeledge edges-only=0.3 tones=4 auto-exposure=true",
  "sobeledge operator=pencil radius=3 denoise=2 power=2",
  "sobeledge look=portrait reference-height=170 luma-weight=0.4 "
  "chroma-weight=2",
  "sobeledge look=illustration reference-height=100 flatten=0.6 tones=6",
  "neonize shade=0.8 shade-style=pencil",
  "neonize core=1",
  "neonize look=webcam radius=4 hue-shift=100",
  "neonize look=webcam color-mode=source edges-only=0.5",
  "bloom key=luma threshold=0.4 knee=0.1 tint=0x4080ff",
  "bloom key=saturation threshold=0.5 sigma=4",
  "bloom sigma=0 threshold=0.5",
  "bloom sigma=1.3 blend=add",
  "bloom sigma=2.7 levels=5 intensity=4 mix=0.5",
  "bloom sigma=100 threshold=0.3",
  "bloom sigma=60 kernel-size=140 threshold=0.3 blend=replace",
  NULL,
};

static void
check_psnr (const gchar *launch, const gchar *caps, const Picture *photo)
{
  g_autoptr (Rig) rig = rig_new (launch, caps, photo->width, photo->height);
  g_auto (Model) model = { 0 };
  const gdouble psnr = rig_compare (rig, &model, photo).psnr;
  const gboolean magnifies = model_has (&model, "gain") &&
      model_number (&model, "gain") > 10;

  g_test_message ("%s: %.1f dB", caps, psnr);
  if (psnr < (magnifies ? 32 : 38))
    g_test_fail_printf ("%s gives %.1f dB", caps, psnr);
}

static void
test_every_format (gconstpointer launch)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", 255, 231);

  for (const gchar *const *format = all_formats; *format; format++)
    check_psnr (launch, *format, photo);
}

static void
test_colorimetry (gconstpointer launch)
{
  const gchar *const cameras[] = { "I420,colorimetry=1:4:0:0",
    "Y42B,colorimetry=1:4:0:0", "YUY2,colorimetry=bt601",
    "NV12,colorimetry=bt709", "NV12,colorimetry=bt2020",
    "GRAY8,colorimetry=2:0:0:0" };
  g_autoptr (Picture) photo = scene_photo ("rocket", 320, 214);

  for (gsize i = 0; i < G_N_ELEMENTS (cameras); i++)
    check_psnr (launch, cameras[i], photo);
}

static void
test_full_size (gconstpointer launch)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", 1000, 1000);

  check_psnr (launch, "I420", photo);
}

static void
test_variation (gconstpointer launch)
{
  const gchar *const formats[] = { "I420", "UYVY", "AYUV", "BGRx", "GRAY8" };
  g_autoptr (Picture) photo = scene_photo ("astronaut", 256, 256);

  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    check_psnr (launch, formats[i], photo);
}

static void
test_translucent (gconstpointer launch)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", 256, 256);

  scene_fading_disc (photo, 120, 110, 90, 160);
  for (const gchar *const *format = alpha_formats; *format; format++)
    check_psnr (launch, *format, photo);
}

static void
test_every_pixel (gconstpointer op)
{
  g_autofree gchar *launch = g_strconcat ("sobeledge operator=", op, NULL);
  g_autoptr (Picture) photo = scene_photo ("astronaut", 512, 512);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (Picture) noisy = scene_with_noise (photo, 25, rand);
  const gchar *const formats[] = { "GRAY8", "I420",
    "I420,colorimetry=1:4:0:0" };

  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++) {
    g_autoptr (Rig) rig = rig_new (launch, formats[i], 512, 512);
    g_auto (Model) model = { 0 };

    g_assert_cmpfloat (rig_compare (rig, &model, photo).worst, <=, 2);
    g_assert_cmpfloat (rig_compare (rig, &model, noisy).worst, <=, 2);
  }
}

/* In 8-bit steps, which are the codes of GRAY8. */
static void
check_ink_errors (const Picture *photo)
{
  static const struct {
    gdouble steps, share_beyond;
  } bounds[] = { { 2, 0.03 }, { 8, 0.005 }, { 64, 0 } };
  g_autoptr (Rig) rig = rig_new (
      "sobeledge operator=ink", "GRAY8", photo->width, photo->height);
  g_autoptr (GstBuffer) buffer = buffer_from_picture (&rig->info, photo);
  g_autoptr (Picture) in = picture_from_buffer (&rig->info, buffer);
  g_auto (Model) model = { G_OBJECT (rig->element), &rig->info };
  g_autoptr (Picture) expected = model_render (&model, in);
  g_autoptr (Picture) out = rig_render (rig, photo);

  for (gsize i = 0; i < G_N_ELEMENTS (bounds); i++) {
    gint n_beyond = 0;

    FOR_EACH_PIXEL (out, x, y)
      n_beyond += 255 *
              fabs (*picture_at (out, x, y) - *picture_at (expected, x, y)) >
          bounds[i].steps;
    g_assert_cmpfloat (
        n_beyond, <=, bounds[i].share_beyond * out->width * out->height);
  }
}

/* In flat parts, ink divides its response by as little as 29 units of 1/256
 * code. There one unit of rounding is worth 1.5 * 255 / 29 = 13 steps, and a
 * few pixels gather four or five. */
static void
test_every_pixel_of_ink (gconstpointer name)
{
  g_autoptr (Picture) photo = scene_photo (name, 512, 512);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (Picture) noisy = scene_with_noise (photo, 25, rand);

  check_ink_errors (photo);
  check_ink_errors (noisy);
}

static void
test_over_time (gconstpointer launch)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", 256, 256);
  g_autoptr (Rig) rig = rig_new (launch, "NV12", 256, 256);
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);
  g_auto (Model) model = { 0 };

  for (gint frame = 0; frame < 12; frame++) {
    g_autoptr (Picture) noisy = scene_with_noise (photo, 4, rand);

    scene_rectangle (noisy, 10 * frame, 100, 30, 30, 0x2040ff, 1);
    const gdouble psnr = rig_compare (rig, &model, noisy).psnr;

    g_test_message ("frame %d: %.1f dB", frame, psnr);
    g_assert_cmpfloat (psnr, >=, 38);
  }
}

TEST_SUITE (accuracy)
{
  static const gchar *const stable[] = { "neonize", "olkline",
    "sobeledge stability=1", "neonize look=webcam", "olkline look=webcam",
    "sobeledge look=cartoon", "bloom look=webcam",
    "olkline look=portrait gradient-speed=500",
    "neonize look=portrait hue-speed=-300", NULL };
  static const gchar *const photos[] = { "astronaut", "rocket", NULL };
  static const gchar *const overlays[] = { "neonize transparent=true",
    "neonize look=webcam transparent=true",
    "neonize look=portrait transparent=true",
    "sobeledge transparent=true edges-only=0.6 chroma-weight=1",
    "olkline transparent=true mix=0.5", "bloom threshold=0.2 mix=0.7", NULL };

  add_cases ("/accuracy/every-format", looks, test_every_format);
  add_cases ("/accuracy/colorimetry", looks, test_colorimetry);
  add_cases ("/accuracy/full-size", main_filters, test_full_size);
  add_cases ("/accuracy/full-size", camera_looks, test_full_size);
  add_cases ("/accuracy/variation", variations, test_variation);
  add_cases ("/accuracy/translucent", looks, test_translucent);
  add_cases ("/accuracy/translucent", overlays, test_translucent);
  add_cases ("/accuracy/every-pixel", all_operators, test_every_pixel);
  add_cases ("/accuracy/every-pixel/ink", photos, test_every_pixel_of_ink);
  add_cases ("/accuracy/over-time", stable, test_over_time);
}
