/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Thousands of changes of style, among all else that can happen to a stream.
 * scripts/sanitize runs this under both sanitizers. */

#include "support/layout.h"
#include "support/styles.h"
#include "support/suite.h"

#define N_ROUNDS 1000
#define CHANGES_A_ROUND 3
#define LAST_TURN 1

/* Some are slow to start, some need alpha, and some are refused. */
static const gchar *const other_styles[] = { "bloom", "bloom mix=0",
  "neonize transparent=true ! bloom look=neon", "celoutline n-threads=2",
  "olkline paper-location=" DATA_DIR "/../tests/data/alpha.png",
  "olkline paper-location=missing.png", "olkline gradient=mauve", "noen",
  "bloom ! fakesink" };

/* Those that find a person come last, and rarely, as the network is slow. */
static const gchar *
pick_style (GRand *rand)
{
  const gint n_built_in = g_rand_int_range (rand, 0, 8) ? 6 : 10;

  return g_rand_boolean (rand)
      ? built_in_styles[g_rand_int_range (rand, 0, n_built_in)]
      : other_styles[g_rand_int_range (rand, 0, G_N_ELEMENTS (other_styles))];
}

static void
meddle_once (GstElement *element, GRand *rand)
{
  const gint choice = g_rand_int_range (rand, 0, 8);
  g_autoptr (GObject) child = gst_child_proxy_get_child_by_index (
      GST_CHILD_PROXY (element), g_rand_int_range (rand, 0, 2));

  g_object_set (element, "style", pick_style (rand), NULL);
  if (choice == 0)
    g_object_set (
        element, "transition", g_rand_int_range (rand, 0, 4) * 0.1, NULL);
  else if (choice == 1)
    g_object_set (element, "mix", g_rand_int_range (rand, 0, 4) / 3.0, NULL);
  else if (choice == 2)
    g_object_set (element, "n-threads", g_rand_int_range (rand, 1, 4), NULL);
  else if (choice == 3 && child)
    g_object_set (child, "n-threads", 2, NULL);
}

static GstVideoInfo
pick_video (GRand *rand)
{
  const gchar *format = g_rand_boolean (rand)
      ? alpha_formats[g_rand_int_range (rand, 0, 6)]
      : all_formats[g_rand_int_range (rand, 0, 22)];
  const gint width = g_rand_int_range (rand, 1, 50);

  return video_info (format, width, g_rand_int_range (rand, 1, 30));
}

/* Warnings are expected, and would pile up. */
static void
assert_no_error (GstBus *bus)
{
  g_assert_cmpstr (bus_pop_text (bus, GST_MESSAGE_ERROR, 0), ==, NULL);
}

/* In one thread, so the seed decides all but how long a load takes. Every frame
 * comes out at once, and the element is as good as new after any of it. */
static void
test_in_step (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (first_seed ());
  g_autoptr (Rig) rig = style_rig ("none", "", "RGBA", 16, 16);

  g_test_message ("seed %u", first_seed ());
  for (gint round = 1; round <= N_ROUNDS * effort (); round++) {
    for (gint i = 0; i < CHANGES_A_ROUND; i++) {
      g_autoptr (GstBuffer) plain = rig_new_frame (rig);
      const GstClockTime time = rig->n_frames * FRAME_TIME;

      meddle_once (rig->element, rand);

      g_autoptr (GstBuffer) out = rig_process (
          rig, layout_copy (&rig->info, plain, rand));

      g_assert_cmpuint (GST_BUFFER_PTS (out), ==, time);
    }
    if (g_rand_int_range (rand, 0, 5) == 0) {
      rig->info = pick_video (rand);
      gst_harness_set_src_caps (
          rig->harness, gst_video_info_to_caps (&rig->info));
    } else if (g_rand_int_range (rand, 0, 5) == 0) {
      rig_flush (rig);
      rig->n_frames = g_rand_int_range (rand, 0, 1000);
    }
    assert_no_error (rig->bus);

    if (round % 50 == 0) {
      g_autoptr (Rig) linked = chain_rig ("neonize ! bloom", &rig->info);

      g_object_set (rig->element, "style", "neonize ! bloom", "mix", 1.0, NULL);
      rig_flush (rig);
      assert_same_drawing (rig, linked);
    }
  }
}

typedef struct {
  GstElement *element;
  GAsyncQueue *turns; /* of seeds; LAST_TURN ends a thread */
} Meddlers;

static gpointer
meddle (gpointer data)
{
  const Meddlers *meddlers = data;
  guint32 seed;

  while ((seed = GPOINTER_TO_UINT (g_async_queue_pop (meddlers->turns))) !=
      LAST_TURN) {
    g_autoptr (GRand) rand = g_rand_new_with_seed (seed);

    g_usleep (g_rand_int_range (rand, 0, 300));
    meddle_once (meddlers->element, rand);
  }
  return NULL;
}

static GstPadProbeReturn
meddle_in_stream (GstPad *pad, GstPadProbeInfo *info, gpointer element)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (
      GST_BUFFER_OFFSET (info->data));

  if (g_rand_int_range (rand, 0, 8) == 0)
    meddle_once (element, rand);
  return GST_PAD_PROBE_OK;
}

/* A start may be refused for the style of the moment, but not for ever. */
static void
restart (GstElement *pipeline, GstElement *element)
{
  do {
    gst_element_set_state (pipeline, GST_STATE_NULL);
    g_object_set (element, "style", "pencil", NULL);
    gst_element_set_state (pipeline, GST_STATE_PLAYING);
  } while (gst_element_get_state (pipeline, NULL, NULL, GST_CLOCK_TIME_NONE) ==
      GST_STATE_CHANGE_FAILURE);
}

/* Two threads and the streaming thread change the style, while a third seeks,
 * renegotiates and stops. */
static void
test_at_once (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (first_seed ());
  g_autoptr (GstElement) pipeline = parse (
      "videotestsrc pattern=pinwheel ! capsfilter name=caps "
      "caps-change-mode=delayed "
      "caps=video/x-raw,format=AYUV,width=48,height=32 "
      "! stylize name=it ! appsink name=sink sync=false max-buffers=1");
  g_autoptr (GstElement) element = gst_bin_get_by_name (
      GST_BIN (pipeline), "it");
  g_autoptr (GstElement) filter = gst_bin_get_by_name (
      GST_BIN (pipeline), "caps");
  g_autoptr (GAsyncQueue) turns = g_async_queue_new ();
  Meddlers meddlers = { element, turns };
  GThread *threads[] = { g_thread_new ("first", meddle, &meddlers),
    g_thread_new ("second", meddle, &meddlers) };

  gst_pad_add_probe (element->srcpads->data, GST_PAD_PROBE_TYPE_BUFFER,
      meddle_in_stream, element, NULL);
  restart (pipeline, element);
  for (gint round = 0; round < N_ROUNDS * effort (); round++) {
    const gint choice = g_rand_int_range (rand, 0, 16);
    guint64 next = 0;

    for (gint i = 0; i < CHANGES_A_ROUND; i++) {
      g_async_queue_push (turns,
          GINT_TO_POINTER (g_rand_int_range (rand, LAST_TURN + 1, G_MAXINT)));

      g_autoptr (GstSample) sample = pull_sample (pipeline);
      const guint64 number = GST_BUFFER_OFFSET (gst_sample_get_buffer (sample));

      g_assert_true (i == 0 || number == next);
      next = number + 1;
    }
    assert_no_error (GST_ELEMENT_BUS (pipeline));

    if (choice == 0) {
      restart (pipeline, element);
    } else if (choice < 4) {
      g_assert_true (gst_element_seek_simple (pipeline, GST_FORMAT_TIME,
          GST_SEEK_FLAG_FLUSH, g_rand_int_range (rand, 0, 100) * GST_SECOND));
    } else if (choice < 7) {
      const GstVideoInfo info = video_info (
          alpha_formats[round % 6], g_rand_int_range (rand, 1, 50), 16);
      g_autoptr (GstCaps) caps = gst_video_info_to_caps (&info);

      g_object_set (filter, "caps", caps, NULL);
    }
  }
  for (gsize i = 0; i < G_N_ELEMENTS (threads); i++)
    g_async_queue_push (turns, GINT_TO_POINTER (LAST_TURN));
  for (gsize i = 0; i < G_N_ELEMENTS (threads); i++)
    g_thread_join (threads[i]);
  gst_element_set_state (pipeline, GST_STATE_NULL);
}

TEST_SUITE (style_churn)
{
  g_test_add_func ("/style-churn/in-step", test_in_step);
  g_test_add_func ("/style-churn/at-once", test_at_once);
}
