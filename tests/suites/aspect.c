/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Widths and halos, as a viewer sees them: on wide and narrow pixels, and on
 * interlaced video. */

#include "config.h"
#include "support/suite.h"

/* In displayed pixels: a white square in the middle of a black picture. */
#define SIDE 240
#define SQUARE 96

typedef struct {
  gdouble across, down;
} Extent;

static gdouble
pixel_width (const GstVideoInfo *info)
{
  return (gdouble) info->par_n / info->par_d;
}

static Rig *
rig_for_square_picture (const gchar *launch, const gchar *shape)
{
  g_autofree gchar *caps = g_strconcat ("RGBA,", shape, NULL);
  const GstVideoInfo info = video_info (caps, 1, 2);

  return rig_new (
      launch, caps, (gint) lround (SIDE / pixel_width (&info)), SIDE);
}

/* How much the element adds to a channel beside one side of the square, and
 * above it: the width of a solid line that would add as much. */
static Extent
measure (const gchar *launch, const gchar *shape, gint channel)
{
  g_autoptr (Rig) rig = rig_for_square_picture (launch, shape);
  const gint width = rig->info.width, inner = width * SQUARE / SIDE;
  g_autoptr (Picture) in = scene_flat (width, SIDE, 0, channel != ALPHA);
  Extent extent = { 0 };

  scene_rectangle (
      in, (width - inner) / 2, (SIDE - SQUARE) / 2, inner, SQUARE, 0xffffff, 1);

  g_autoptr (Picture) out = rig_render (rig, in);

  for (gint x = 0; x < (width - inner) / 2; x++)
    extent.across += picture_at (out, x, SIDE / 2)[channel] *
        pixel_width (&rig->info);
  for (gint y = 0; y < (SIDE - SQUARE) / 2; y++)
    extent.down += picture_at (out, width / 2, y)[channel];
  return extent;
}

static void
assert_round (
    const gchar *launch, const gchar *shape, gint channel, gdouble tolerance)
{
  const Extent plain = measure (launch, "pixel-aspect-ratio=1/1", channel);
  const Extent shaped = measure (launch, shape, channel);

  g_test_message ("%s: %.2f across and %.2f down, for %.2f", launch,
      shaped.across, shaped.down, plain.down);
  g_assert_cmpfloat (plain.down, >, 3);
  g_assert_cmpfloat_with_epsilon (shaped.across, plain.across, tolerance);
  g_assert_cmpfloat_with_epsilon (shaped.down, plain.down, tolerance);
}

/* Each of these sizes is a whole number of pixels in every shape. */
static void
test_lines (gconstpointer shape)
{
  for (const gchar *const *op = all_operators; *op; op++) {
    g_autofree gchar *launch = g_strconcat (
        "sobeledge radius=8 gain=4 operator=", *op, NULL);

    assert_round (launch, shape, GREEN, 0.01);
  }
  assert_round ("sobeledge radius=2 reference-height=60", shape, GREEN, 0.01);
}

static void
test_halos (gconstpointer shape)
{
  assert_round ("bloom intensity=1 sigma=12", shape, GREEN, 0.2);
  assert_round ("bloom intensity=2 sigma=3 levels=3", shape, GREEN, 0.2);
  assert_round ("bloom intensity=2 sigma=40 kernel-size=33", shape, GREEN, 0.3);
}

/* To within a quarter of the widest pixel. */
static void
test_outlines (gconstpointer shape)
{
  assert_round ("celoutline size=8", shape, ALPHA, 0.5);
  assert_round ("celoutline size=24 softness=0.5", shape, ALPHA, 0.5);
}

/* Likewise, as a stroke's soft side lies in one pixel. */
static void
test_ink (gconstpointer shape)
{
  assert_round ("sobeledge operator=ink radius=4", shape, GREEN, 0.5);
}

/* The paper's middle stays, and a wider picture shows more of its sides. */
static void
test_paper_keeps_its_shape (void)
{
#ifdef HAVE_GDK_PIXBUF
  const gchar *launch = "olkline paper-location=\"" DATA_DIR "/astronaut.jpg\"";
  g_autoptr (Picture) white = scene_flat (64, 64, 0xffffff, 1);
  g_autoptr (Picture) wide = scene_flat (128, 64, 0xffffff, 1);
  g_autoptr (Picture) squeezed = render (
      launch, "GRAY8,pixel-aspect-ratio=2/1", white);
  g_autoptr (Picture) expected = render (launch, "GRAY8", wide);

  FOR_EACH_PIXEL (squeezed, x, y)
    assert_steps (*picture_at (squeezed, x, y),
        (*picture_at (expected, 2 * x, y) +
            *picture_at (expected, 2 * x + 1, y)) /
            2,
        2);
#else
  g_test_skip ("built without GdkPixbuf");
#endif
}

TEST_SUITE (aspect)
{
  static const gchar *const shapes[] = { "pixel-aspect-ratio=4/3",
    "interlace-mode=interleaved", "pixel-aspect-ratio=2/1",
    "pixel-aspect-ratio=1/2",
    "pixel-aspect-ratio=2/1,interlace-mode=interleaved", NULL };

  add_cases ("/aspect/lines", shapes, test_lines);
  add_cases ("/aspect/halos", shapes, test_halos);
  add_cases ("/aspect/outlines", shapes, test_outlines);
  /* Ink is found at whole powers of two, so it leaves the first as it is. */
  add_cases ("/aspect/ink", shapes + 1, test_ink);
  g_test_add_func ("/aspect/paper-keeps-its-shape", test_paper_keeps_its_shape);
}
