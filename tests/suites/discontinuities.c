/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Which earlier frames bear on a frame: after drops, and in stereo. */

#include "support/suite.h"

#define SIDE 96
#define N_FRAMES 4

static Picture *
noisy_photo (const gchar *name, guint32 seed)
{
  g_autoptr (Picture) photo = scene_photo (name, SIDE, SIDE);
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);

  return scene_through_camera (photo, 0.6, 3, rand);
}

static GstBuffer *
draw_at (Rig *rig, const Picture *picture, gint frame, guint flags)
{
  GstBuffer *in = buffer_from_picture (&rig->info, picture);

  GST_BUFFER_PTS (in) = frame * FRAME_TIME;
  GST_BUFFER_FLAG_SET (in, flags);
  return rig_process (rig, in);
}

/* Whether the second of two frames looks as it does without the flag. */
static gboolean
continues_over_discont (const gchar *launch, gint from, gint to)
{
  g_autoptr (Picture) first = noisy_photo ("astronaut", 1);
  g_autoptr (Picture) second = noisy_photo ("astronaut", 2);
  g_autoptr (Rig) flagged = rig_new (launch, "I420", SIDE, SIDE);
  g_autoptr (Rig) plain = rig_new (launch, "I420", SIDE, SIDE);

  gst_buffer_unref (draw_at (flagged, first, from, 0));
  gst_buffer_unref (draw_at (plain, first, from, 0));

  g_autoptr (GstBuffer) out = draw_at (
      flagged, second, to, GST_BUFFER_FLAG_DISCONT);
  g_autoptr (GstBuffer) expected = draw_at (plain, second, to, 0);

  return buffers_match (&plain->info, out, expected);
}

static void
test_dropped_frames (gconstpointer launch)
{
  g_assert_true (continues_over_discont (launch, 10, 12));
  g_assert_true (continues_over_discont (launch, 10, 30));

  /* No frame is missing; too many are; time goes back. */
  g_assert_false (continues_over_discont (launch, 10, 11));
  g_assert_false (continues_over_discont (launch, 10, 40));
  g_assert_false (continues_over_discont (launch, 10, 8));
}

/* Each eye must look as it would in a stream of its own. The left one is lost
 * from frame `lost`, if that is above 0; only flags can tell that. */
static void
check_stereo (const gchar *launch, guint first_flag, gint lost)
{
  g_autoptr (Rig) stereo = rig_new (
      launch, "I420,multiview-mode=frame-by-frame", SIDE, SIDE);
  g_autoptr (Rig) left = rig_new (launch, "I420", SIDE, SIDE);
  g_autoptr (Rig) right = rig_new (launch, "I420", SIDE, SIDE);

  for (gint i = 0; i < 2 * N_FRAMES; i++) {
    const gint frame = i / 2, eye = i % 2;
    const gboolean is_hit = lost > 0 && frame == lost;

    if (is_hit && eye == 0)
      continue;

    g_autoptr (Picture) picture = noisy_photo (eye ? "rocket" : "astronaut", i);
    g_autoptr (GstBuffer) out = draw_at (stereo, picture, frame,
        (eye ? 0 : first_flag) | (is_hit ? GST_BUFFER_FLAG_DISCONT : 0));
    g_autoptr (GstBuffer) expected = draw_at (
        eye ? right : left, picture, frame, 0);

    g_assert_true (buffers_match (&left->info, out, expected));
  }
}

static void
test_stereo (gconstpointer launch)
{
  check_stereo (launch, 0, 0);
  check_stereo (launch, GST_VIDEO_BUFFER_FLAG_FIRST_IN_BUNDLE, 0);
  check_stereo (launch, GST_VIDEO_BUFFER_FLAG_FIRST_IN_BUNDLE, 2);
}

TEST_SUITE (discontinuities)
{
  static const gchar *const looks[] = { "neonize", "olkline look=webcam",
    NULL };

  add_cases ("/discontinuities/dropped-frames", looks, test_dropped_frames);
  add_cases ("/discontinuities/stereo", looks, test_stereo);
}
