/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* `stylize` while its style changes. */

#include "support/measures.h"
#include "support/styles.h"
#include "support/suite.h"

/* At the rig's 25 frames a second. */
#define N_STEPS 10
#define FADE "transition=0.4"

/* These paint a frame without edges in one colour, which shows their weight. */
#define FLAT(color) "sobeledge background-color=" color
static const gchar *const primaries[] = { FLAT ("0xff0000"), FLAT ("0x00ff00"),
  FLAT ("0x0000ff") };

typedef struct {
  gdouble of[3];
} Weights;

static Weights
weigh_buffer (Rig *rig, GstBuffer *in)
{
  g_autoptr (GstBuffer) out = rig_process (rig, in);
  g_autoptr (Picture) picture = picture_from_buffer (&rig->info, out);
  const gdouble *rgb = picture_at (picture, 4, 4);

  return (Weights){ { rgb[RED], rgb[GREEN], rgb[BLUE] } };
}

static Weights
weigh (Rig *rig)
{
  return weigh_buffer (rig, rig_new_frame (rig));
}

/* Each of two passes rounds a share and a result, by half a step each. */
static void
assert_weights (Weights weights, gdouble red, gdouble green, gdouble blue)
{
  assert_steps (weights.of[RED], red, 2);
  assert_steps (weights.of[GREEN], green, 2);
  assert_steps (weights.of[BLUE], blue, 2);
}

static Rig *
rig_in_red (const gchar *settings, const gchar *caps)
{
  Rig *rig = style_rig (primaries[RED], settings, caps, 16, 16);

  assert_weights (weigh (rig), 1, 0, 0);
  return rig;
}

static Picture *
mix_pictures (const Picture *from, const Picture *to, gdouble share)
{
  Picture *mixed = picture_new_like (from);

  FOR_EACH_PIXEL (mixed, x, y) {
    const gdouble *a = picture_at (from, x, y), *b = picture_at (to, x, y);
    gdouble *out = picture_at (mixed, x, y);

    out[ALPHA] = a[ALPHA] * (1 - share) + b[ALPHA] * share;
    for (gint c = 0; c < 3 && out[ALPHA] > 0; c++)
      out[c] = (a[c] * a[ALPHA] * (1 - share) + b[c] * b[ALPHA] * share) /
          out[ALPHA];
  }
  return mixed;
}

/* The video moves, and each style has averages over time of its own. */
static void
test_true_mix (gconstpointer format)
{
  const gchar *from = "olkline ! bloom";
  const gchar *to = g_strv_contains (alpha_formats, format)
      ? "neonize transparent=true ! bloom look=neon"
      : "neonize ! bloom look=neon";
  g_autoptr (Rig) rig = style_rig (from, FADE " n-threads=2", format, 63, 45);
  g_autoptr (Rig) old = chain_rig (from, &rig->info);
  g_autoptr (Rig) new = chain_rig (to, &rig->info);
  g_autoptr (Picture) photo = scene_photo ("astronaut", 63, 45);

  assert_same_drawing (rig, old);
  style_set (rig, to);
  new->n_frames = rig->n_frames;
  for (gint step = 1; step <= N_STEPS; step++) {
    scene_rectangle (photo, 5 * step, 30, 4, 8, 0x20c040, 1);

    g_autoptr (Picture) a = rig_render (old, photo),
                        b = rig_render (new, photo);
    g_autoptr (Picture) expected = mix_pictures (
        a, b, (gdouble) step / N_STEPS);
    g_autoptr (GstBuffer) out = rig_draw (rig, photo);
    GstVideoFrame frame;

    /* The share, alpha, its quotient and the result each round by half a step.
     * A chroma sample also takes the rounded mean of its block's alpha. */
    g_assert_true (gst_video_frame_map (&frame, &rig->info, out, GST_MAP_READ));
    g_assert_cmpfloat (picture_compare (expected, NULL, &frame).worst, <=, 2.5);
    gst_video_frame_unmap (&frame);
  }
  assert_same_drawing (rig, new);
  assert_quiet (rig->bus);
}

static void
test_change_in_a_fade (void)
{
  g_autoptr (Rig) rig = rig_in_red (FADE, "RGBx");

  style_set (rig, primaries[GREEN]);
  for (gint step = 1; step <= 4; step++)
    assert_weights (weigh (rig), 1 - 0.1 * step, 0.1 * step, 0);
  style_set (rig, primaries[BLUE]);
  for (gint step = 1; step <= N_STEPS; step++)
    assert_weights (
        weigh (rig), 0.6 - 0.06 * step, 0.4 - 0.04 * step, 0.1 * step);
}

static void
count_filter (gint *n_alive, GObject *gone)
{
  (*n_alive)--;
}

static void
watch_filter (gint *n_alive, GObject *child)
{
  (*n_alive)++;
  g_object_weak_ref (child, (GWeakNotify) count_filter, n_alive);
}

static void
test_burst_of_changes (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);
  gint n_alive = 0, color = RED;
  g_autoptr (Rig) rig = rig_in_red ("transition=2", "RGBx");
  Weights before = { { 1, 0, 0 } };

  g_signal_connect_swapped (
      rig->element, "child-added", G_CALLBACK (watch_filter), &n_alive);
  for (gint frame = 0; frame < 600; frame++) {
    if (g_rand_int_range (rand, 0, 3) == 0)
      style_set (rig, primaries[color = (color + 1) % 3]);

    const Weights now = weigh (rig);

    /* A frame is 5.1 steps of the fade. Either picture has up to five passes,
     * whose rounding mostly cancels; a dropped style would jump by far more. */
    for (gint c = 0; c < 3; c++)
      assert_steps (now.of[c], before.of[c], 5.1 + 5);
    g_assert_cmpint (n_alive, <=, 6);
    before = now;
  }
  for (gint frame = 0; frame < 50; frame++)
    before = weigh (rig);
  g_assert_cmpfloat (before.of[color], ==, 1);
  g_assert_cmpint (n_alive, ==, 1);
}

static GstBuffer *
frame_at (Rig *rig, GstClockTime time)
{
  GstBuffer *buffer = rig_new_frame (rig);

  GST_BUFFER_PTS (buffer) = time;
  return buffer;
}

static void
test_follows_the_clock (void)
{
  g_autoptr (Rig) rig = rig_in_red ("transition=1", "RGBx");
  g_autoptr (GstBuffer) untimed = rig_new_frame (rig);
  GstSegment segment;

  style_set (rig, primaries[GREEN]);
  assert_weights (
      weigh_buffer (rig, frame_at (rig, 250 * GST_MSECOND)), 0.75, 0.25, 0);

  gst_segment_init (&segment, GST_FORMAT_TIME);
  segment.rate = 2;
  gst_harness_push_event (rig->harness, gst_event_new_segment (&segment));
  assert_weights (
      weigh_buffer (rig, frame_at (rig, 750 * GST_MSECOND)), 0.5, 0.5, 0);

  /* The rig cannot stamp a buffer that is shared. */
  assert_weights (weigh_buffer (rig, gst_buffer_ref (untimed)), 0.48, 0.52, 0);
}

static void
test_stereo (void)
{
  g_autoptr (Rig) rig = rig_in_red (FADE, "RGBx,multiview-mode=frame-by-frame");

  style_set (rig, primaries[GREEN]);
  assert_weights (weigh_buffer (rig, frame_at (rig, 0)), 1, 0, 0);
  for (gint eye = 0; eye < 2; eye++)
    assert_weights (
        weigh_buffer (rig, frame_at (rig, FRAME_TIME)), 0.9, 0.1, 0);
}

static void
test_cuts (void)
{
  g_autoptr (Rig) rig = style_rig (primaries[BLUE], FADE, "RGBx", 16, 16);

  /* There is nothing to fade from before the first frame, or after a seek. */
  style_set (rig, primaries[RED]);
  assert_weights (weigh (rig), 1, 0, 0);
  style_set (rig, primaries[GREEN]);
  rig_flush (rig);
  assert_weights (weigh (rig), 0, 1, 0);

  g_object_set (
      rig->element, "transition", 0.0, "style", primaries[BLUE], NULL);
  assert_weights (weigh (rig), 0, 0, 1);
}

static void
test_new_caps (void)
{
  g_autoptr (Rig) rig = rig_in_red (FADE, "RGBx");

  style_set (rig, primaries[GREEN]);
  assert_weights (weigh (rig), 0.9, 0.1, 0);
  rig_set_caps (rig, "BGR", 33, 9);
  assert_weights (weigh (rig), 0.8, 0.2, 0);
}

static void
test_alpha_goes_and_returns (void)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", 32, 24);
  g_autoptr (Picture) black = scene_flat (32, 24, 0, 1);
  g_autoptr (Rig) rig = style_rig (
      "neonize transparent=true", "", "RGBA", 32, 24);
  g_autoptr (Picture) before = rig_render (rig, photo);

  rig_set_caps (rig, "I420", 32, 24);
  assert_posted (rig->bus, GST_MESSAGE_WARNING, "*is black until*alpha*I420*");

  g_autoptr (Picture) without = rig_render (rig, photo);

  rig_set_caps (rig, "RGBA", 32, 24);

  g_autoptr (Picture) after = rig_render (rig, photo);

  g_assert_cmpfloat (picture_distance (without, black), <, 0.01);
  g_assert_cmpfloat (picture_distance (before, after), ==, 0);
  assert_quiet (rig->bus);
}

static GstPadProbeReturn
fail_on_traffic (GstPad *pad, GstPadProbeInfo *info, gpointer unused)
{
  g_error ("%s saw %s", GST_PAD_NAME (pad),
      GST_IS_EVENT (info->data) ? GST_EVENT_TYPE_NAME (info->data)
                                : GST_QUERY_TYPE_NAME (info->data));
  return GST_PAD_PROBE_OK;
}

static void
test_renegotiates_nothing (void)
{
  const gchar *const styles[] = { "neon", "none", "bloom mix=0",
    "neonize transparent=true ! celoutline", "line-art", "none" };
  g_autoptr (Rig) rig = style_rig ("none", "transition=0.1", "RGBA", 16, 16);
  GstPad *const pads[] = { rig->harness->srcpad, rig->harness->sinkpad };
  gulong probes[2];

  gst_buffer_unref (rig_process (rig, rig_new_frame (rig)));
  for (gint i = 0; i < 2; i++)
    probes[i] = gst_pad_add_probe (pads[i],
        GST_PAD_PROBE_TYPE_EVENT_BOTH | GST_PAD_PROBE_TYPE_QUERY_BOTH,
        fail_on_traffic, NULL, NULL);
  for (gsize i = 0; i < 5 * G_N_ELEMENTS (styles); i++) {
    style_set (rig, styles[i / 5]);
    g_object_set (rig->element, "mix", i % 7 ? 1.0 : 0.0, NULL);

    g_autoptr (GstBuffer) out = rig_process (rig, rig_new_frame (rig));

    g_assert_cmpuint (GST_BUFFER_PTS (out), ==, (i + 1) * FRAME_TIME);
  }
  for (gint i = 0; i < 2; i++)
    gst_pad_remove_probe (pads[i], probes[i]);
  g_assert_null (gst_bus_pop_filtered (rig->bus, GST_MESSAGE_LATENCY));
  g_assert_cmpuint (gst_harness_query_latency (rig->harness), ==, 0);
}

/* Holds up a filter as it starts, until the test lets it go. */
typedef struct {
  GAsyncQueue *arrived, *released;
} Gate;

static gboolean
activate_at_gate (GstPad *pad, GstObject *parent)
{
  const Gate *gate = pad->activatedata;

  g_async_queue_push (gate->arrived, g_thread_self ());
  g_async_queue_pop (gate->released);
  return gst_pad_activate_mode (pad, GST_PAD_MODE_PUSH, TRUE);
}

static void
add_gate (Gate *gate, GstElement *child, const gchar *name)
{
  if (g_str_equal (name, "slow"))
    gst_pad_set_activate_function_full (
        child->sinkpads->data, activate_at_gate, gate, NULL);
}

static void
test_slow_style (gconstpointer slow)
{
  g_autoptr (GAsyncQueue) arrived = g_async_queue_new ();
  g_autoptr (GAsyncQueue) released = g_async_queue_new ();
  Gate gate = { arrived, released };
  g_autoptr (Rig) rig = rig_in_red (FADE, "RGBx");
  g_autofree gchar *style = g_strconcat (g_str_equal (slow, "model")
          ? "personmatte name=slow"
          : "olkline name=slow mix=0 paper-location=" DATA_DIR "/scene.png",
      " ! ", primaries[GREEN], NULL);
  Weights first;

  if (!style_is_available (style) ||
      (g_str_equal (slow, "paper") && !can_load_images ()))
    return;
  g_signal_connect_swapped (
      rig->element, "child-added", G_CALLBACK (add_gate), &gate);
  style_set (rig, style);
  g_assert_true (g_async_queue_pop (arrived) != g_thread_self ());
  for (gint frame = 0; frame < 2 * N_STEPS; frame++)
    assert_weights (weigh (rig), 1, 0, 0);

  g_async_queue_push (released, &gate);
  while ((first = weigh (rig)).of[GREEN] == 0)
    g_usleep (1000);
  assert_weights (first, 0.9, 0.1, 0);
}

/* How plainly the stripes on the wall show, when the picture is composited. */
static gdouble
measure_stripes (const Picture *picture, Box wall)
{
  gdouble sum = 0;

  FOR_EACH_IN_BOX (wall, x, y)
    sum += picture_at (picture, x, y)[GREEN] *
        picture_at (picture, x, y)[ALPHA] * (x / 2 % 2 ? 1 : -1);
  return fabs (2 * sum / (wall.width * wall.height));
}

static void
test_room_stays_hidden (void)
{
  const gchar *const styles[] = { "sticker", "neon-figure", "blurred-room",
    "neon-figure", "sticker", "blurred-room" };
  const Box wall = box_of (256, 24, 48, 48);

  if (!has_element ("personmatte"))
    return;

  g_autoptr (Picture) room = scene_room (320, 180);
  g_autoptr (Rig) rig = style_rig (
      "blurred-room", "transition=0.2 transparent=true", "RGBA", 320, 180);

  for (gint x = wall.x - 8; x < wall.x + wall.width + 8; x += 4)
    scene_rectangle (room, x, wall.y - 8, 2, wall.height + 16, 0x202020, 1);
  assert_measure ("stripes in the room", measure_stripes (room, wall), >, 0.3);

  for (gsize i = 0; i < G_N_ELEMENTS (styles); i++) {
    g_autoptr (GstObject) old = GST_OBJECT (
        gst_child_proxy_get_child_by_index (GST_CHILD_PROXY (rig->element), 0));
    gboolean is_fading = TRUE;

    gst_buffer_unref (rig_draw (rig, room));
    style_set (rig, styles[i]);
    while (is_fading) {
      g_autoptr (Picture) out = rig_render (rig, room);
      g_autoptr (GstObject) parent = gst_object_get_parent (old);

      g_assert_cmpfloat (measure_stripes (out, wall), <, 0.01);
      is_fading = parent != NULL;
    }
  }
  assert_quiet (rig->bus);
}

TEST_SUITE (style_fades)
{
  static const gchar *const slow[] = { "model", "paper", NULL };

  add_cases ("/style-fades/true-mix", all_formats, test_true_mix);
  g_test_add_func ("/style-fades/change-in-a-fade", test_change_in_a_fade);
  g_test_add_func ("/style-fades/burst-of-changes", test_burst_of_changes);
  g_test_add_func ("/style-fades/follows-the-clock", test_follows_the_clock);
  g_test_add_func ("/style-fades/stereo", test_stereo);
  g_test_add_func ("/style-fades/cuts", test_cuts);
  g_test_add_func ("/style-fades/new-caps", test_new_caps);
  g_test_add_func (
      "/style-fades/alpha-goes-and-returns", test_alpha_goes_and_returns);
  g_test_add_func (
      "/style-fades/renegotiates-nothing", test_renegotiates_nothing);
  add_cases ("/style-fades/slow-style", slow, test_slow_style);
  g_test_add_func ("/style-fades/room-stays-hidden", test_room_stays_hidden);
}
