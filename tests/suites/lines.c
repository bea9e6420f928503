/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The line elements, on patterns with known answers. */

#include "support/suite.h"

static void
test_step (gconstpointer op)
{
  g_autofree gchar *launch = g_strdup_printf (
      "sobeledge radius=2 operator=%s", (const gchar *) op);
  g_autoptr (Picture) step = scene_flat (32, 8, 0x404040, 1);

  scene_rectangle (step, 16, 0, 16, 8, 0x606060, 1);

  g_autoptr (Picture) out = render (launch, "GRAY8", step);
  const gboolean extract = g_str_equal (op, "extract");
  const gint end = extract || g_str_equal (op, "roberts") ? 16 : 18;

  FOR_EACH_PIXEL (out, x, y) {
    const gboolean on_line = x >= 14 && x < end;

    assert_steps (*picture_at (out, x, y),
        on_line * (extract ? 32 : 128) / 255.0, on_line);
  }
}

static void
test_reference_height (void)
{
  for (gint side = 50; side <= 400; side *= 2) {
    g_autoptr (Picture) step = scene_flat (2 * side, side, 0, 1);
    gdouble width = 0;

    scene_rectangle (step, side, 0, side, side, 0xffffff, 1);

    g_autoptr (Picture) out = render (
        "sobeledge reference-height=100", "GRAY8", step);

    for (gint x = 0; x < out->width; x++)
      width += *picture_at (out, x, 0);
    g_assert_cmpint (lround (width), ==, 2L * MAX (side / 100, 1));
  }
}

static void
test_chroma_weight (void)
{
  g_autoptr (Picture) equally_bright = scene_flat (16, 4, 0xff0000, 1);

  scene_rectangle (equally_bright, 8, 0, 8, 4, 0x004c00, 1);

  g_autoptr (Picture) blind = render ("sobeledge", "RGB", equally_bright);
  g_autoptr (Picture) seeing = render (
      "sobeledge chroma-weight=1", "RGB", equally_bright);

  assert_steps (*picture_at (blind, 8, 1), 0, 0);
  assert_steps (*picture_at (seeing, 8, 1), 1, 0);
}

static void
test_same_colors (gconstpointer caps)
{
  g_autoptr (Picture) in = scene_flat (64, 16, 0, 1);

  scene_rectangle (in, 16, 0, 16, 16, 0xa04040, 1);
  scene_rectangle (in, 48, 0, 16, 16, 0x909090, 1);

  g_autoptr (Picture) lines = render (
      "sobeledge radius=2 edge-color=0x20c0f0", caps, in);
  g_autoptr (Picture) neon = render (
      "neonize reference-height=0 radius=2", caps, in);
  g_autoptr (Picture) turned = render (
      "neonize reference-height=0 radius=2 hue-shift=120", caps, in);
  g_autoptr (Picture) below = render (
      "sobeledge operator=extract threshold=0.575 gain=64", caps, in);
  g_autoptr (Picture) above = render (
      "sobeledge operator=extract threshold=0.54 gain=64", caps, in);

  assert_color (lines, 4, 8, 0x000000, 0);
  assert_color (lines, 48, 8, 0x20c0f0, 2);
  assert_color (neon, 16, 8, 0xff0000, 5);
  assert_color (neon, 48, 8, 0x00e6ff, 2);
  assert_color (turned, 16, 8, 0x00ff00, 5);
  assert_color (below, 47, 8, 0x000000, 0);
  assert_color (above, 47, 8, 0xffffff, 0);
}

static void
test_left_alone (gconstpointer launch)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);
  const gboolean needs_alpha = g_str_has_prefix (launch, "celoutline");

  for (const gchar *const *format = needs_alpha ? alpha_formats : all_formats;
       *format; format++) {
    g_autoptr (Rig) rig = rig_new (launch, *format, 64, 16);
    g_autofree guint8 *bytes = g_malloc (rig->info.size);

    for (gsize i = 0; i < rig->info.size; i++)
      bytes[i] = g_rand_boolean (rand) ? g_rand_int (rand) : 0;

    g_autoptr (GstBuffer) out = rig_process (
        rig, gst_buffer_new_memdup (bytes, rig->info.size));

    g_assert_cmpint (gst_buffer_memcmp (out, 0, bytes, rig->info.size), ==, 0);
  }
}

static gdouble
flicker (const gchar *launch, const gchar *format)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", 256, 256);
  g_autoptr (Rig) rig = rig_new (launch, format, 256, 256);
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);
  g_autoptr (Picture) previous = NULL;
  gdouble change = 0;

  for (gint frame = 0; frame < 16; frame++) {
    g_autoptr (Picture) noisy = scene_with_noise (photo, 4, rand);
    Picture *out = rig_render (rig, noisy);

    FOR_EACH_PIXEL (out, x, y) {
      for (gint c = 0; c < 3 && frame >= 8; c++)
        change += fabs (
            picture_at (out, x, y)[c] - picture_at (previous, x, y)[c]);
    }
    g_clear_pointer (&previous, picture_free);
    previous = out;
  }
  return change;
}

static void
test_stability_calms (gconstpointer launch)
{
  g_autofree gchar *restless = g_strconcat (launch, " stability=0", NULL);
  const gdouble ratio = flicker (restless, "I420") / flicker (launch, "I420");

  g_test_message ("%.1f times calmer", ratio);
  g_assert_cmpfloat (ratio, >=, 3);
}

/* Smoothing gives a square a faint fringe, which must not pass for noise. The
 * stripes are there because a faint ghost shows only on top of other lines. */
static void
test_stability_leaves_no_trail (gconstpointer launch)
{
  g_autoptr (Rig) rig = rig_new (launch, "I420", 160, 48);

  for (gint frame = 0; frame < 8; frame++) {
    g_autoptr (Picture) in = scene_flat (160, 48, 0x707070, 1);

    for (gint x = 0; x < 160; x += 6)
      scene_rectangle (in, x, 0, 3, 48, 0x808080, 1);
    scene_rectangle (in, 16 * frame, 10 + frame, 24, 20, 0xf0f0f0, 1);

    g_autoptr (Picture) out = rig_render (rig, in);
    g_autoptr (Picture) afresh = render (launch, "I420", in);

    g_assert_cmpfloat (picture_distance (out, afresh), <=, 1);
  }
}

static void
test_stability_restarts (gconstpointer cause)
{
  const gchar *launch = "sobeledge stability=1 gain=8";
  g_autoptr (Picture) flat = scene_flat (16, 16, 0x808080, 1);
  g_autoptr (Picture) faint = scene_flat (16, 16, 0x808080, 1);
  g_autoptr (Rig) rig = rig_new (launch, "GRAY8", 16, 16);

  scene_rectangle (faint, 8, 0, 8, 16, 0x838383, 1);
  gst_buffer_unref (rig_draw (rig, flat));

  GstBuffer *in = buffer_from_picture (&rig->info, faint);

  if (g_str_equal (cause, "flush"))
    rig_flush (rig);
  else if (g_str_equal (cause, "discont"))
    GST_BUFFER_FLAG_SET (in, GST_BUFFER_FLAG_DISCONT);
  else if (g_str_equal (cause, "caps"))
    rig_set_caps (rig, "GRAY8,pixel-aspect-ratio=2/1", 16, 16);
  else
    gst_harness_push_upstream_event (
        rig->harness, gst_event_new_reconfigure ());

  g_autoptr (GstBuffer) out = rig_process (rig, in);
  g_autoptr (Picture) result = picture_from_buffer (&rig->info, out);

  assert_steps (*picture_at (result, 8, 8),
      g_str_equal (cause, "not-on-reconfigure") ? 0 : 96 / 255.0, 1);
}

static void
test_gradient_directions (void)
{
  const gchar *all_ink = "olkline gradient=\"FF0000 , 0x0000ff\" gain=64 "
                         "threshold=0 denoise=0 operator=sobel";
  g_autoptr (Picture) busy = picture_new (101, 101);
  g_autoptr (Rig) rig = rig_new (all_ink, "RGB", 101, 101);
  const struct {
    gdouble angle;
    gboolean mirror;
    gint red[2], blue[2];
  } cases[] = {
    { 0, FALSE, { 0, 50 }, { 100, 50 } },
    { 90, FALSE, { 50, 100 }, { 50, 0 } },
    { 315, FALSE, { 0, 0 }, { 100, 100 } },
    { -180, FALSE, { 100, 7 }, { 0, 7 } },
    { 0, TRUE, { 50, 9 }, { 0, 9 } },
  };

  FOR_EACH_PIXEL (busy, x, y)
    scene_rectangle (busy, x, y, 1, 1, 0x020202 * x, 1);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_object_set (rig->element, "gradient-angle", cases[i].angle,
        "gradient-mirror", cases[i].mirror, NULL);

    g_autoptr (Picture) out = rig_render (rig, busy);

    assert_color (out, cases[i].red[0], cases[i].red[1], 0xff0000, 3);
    assert_color (out, cases[i].blue[0], cases[i].blue[1], 0x0000ff, 3);
  }
}

/* The correlation of a texture with itself, moved. */
static gdouble
likeness (const Picture *texture, gint dx, gint dy)
{
  gdouble product = 0, square = 0;

  for (gint y = 0; y < 64; y++) {
    for (gint x = 256; x < 384; x++) {
      const gdouble value = *picture_at (texture, x, y) - 0.5;

      product += value * (*picture_at (texture, x + dx, y + dy) - 0.5);
      square += value * value;
    }
  }
  return product / square;
}

static void
test_textures (void)
{
  g_autoptr (Rig) rig = rig_new ("olkline", "GRAY8", 960, 540);
  g_autoptr (Picture) hatch = NULL;
  g_autoptr (Picture) grain = NULL;
  gdouble mean = 0;

  probe_textures (rig, &hatch, &grain);
  FOR_EACH_PIXEL (hatch, x, y) {
    mean += *picture_at (hatch, x, y) / (960 * 540);
    g_assert_cmpfloat (*picture_at (grain, x, y), <=, 1.01);
  }
  g_assert_cmpfloat_with_epsilon (mean, 0.5, 0.02);
  g_assert_cmpfloat (likeness (hatch, -3, 3), >, 0.9);
  for (gint shift = 16; shift <= 448; shift++) {
    g_assert_cmpfloat (
        fmax (likeness (hatch, shift, 0), likeness (hatch, 0, shift)), <, 0.9);
    g_assert_cmpfloat (
        fmax (likeness (grain, shift, 0), likeness (grain, 0, shift)), <, 0.2);
  }
}

TEST_SUITE (lines)
{
  static const gchar *const cameras[] = { "I420,colorimetry=1:4:0:0",
    "Y42B,colorimetry=1:4:0:0", "YUY2,colorimetry=bt601",
    "NV12,colorimetry=bt709", "NV12,colorimetry=bt2020", "BGRx", NULL };
  static const gchar *const idle[] = { "sobeledge edges-only=0 gain=0",
    "neonize edges-only=0 gain=0 mix=0.5",
    "olkline edges-only=0 gain=0 shade=0", "bloom intensity=0",
    "bloom intensity=0 blend=add sigma=1", "celoutline size=0", NULL };
  static const gchar *const stable[] = { "neonize", "olkline",
    "sobeledge look=line-drawing", NULL };
  static const gchar *const causes[] = { "flush", "discont", "caps",
    "not-on-reconfigure", NULL };

  add_cases ("/lines/step", all_operators, test_step);
  g_test_add_func ("/lines/reference-height", test_reference_height);
  g_test_add_func ("/lines/chroma-weight", test_chroma_weight);
  add_cases ("/lines/same-colors", cameras, test_same_colors);
  add_cases ("/lines/left-alone", idle, test_left_alone);
  add_cases ("/lines/stability/calms", stable, test_stability_calms);
  add_cases (
      "/lines/stability/no-trail", stable, test_stability_leaves_no_trail);
  add_cases ("/lines/stability/restarts", causes, test_stability_restarts);
  g_test_add_func ("/lines/gradient-directions", test_gradient_directions);
  g_test_add_func ("/lines/textures", test_textures);
}
