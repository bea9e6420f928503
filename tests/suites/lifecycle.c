/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Long lives: none of this may crash, hang, race or leak. scripts/sanitize runs
 * it under ThreadSanitizer, and every run has GStreamer's leaks tracer. */

#include "config.h"
#include "support/jobs.h"
#include "support/suite.h"

#define ALL_SIX \
  "gbuffermux name=e0 ! sobeledge name=e1 ! neonize name=e2 ! queue " \
  "max-size-buffers=2 ! " \
  "olkline name=e3 ! bloom name=e4 ! celoutline name=e5 ! " \
  "appsink name=sink sync=false max-buffers=2 drop=true " \
  "videotestsrc pattern=pinwheel background-color=0 ! capsfilter " \
  "caps-change-mode=delayed name=caps " \
  "caps=video/x-raw,format=AYUV,width=48,height=32 ! e0.video " \
  "videotestsrc ! video/x-raw,format=GRAY8,width=20,height=20 ! e0.depth"

typedef struct {
  GstElement *pipeline;
  gint stop;
} Meddler;

static gpointer
meddle (gpointer data)
{
  const gchar *const papers[] = {
    NULL,
#ifdef HAVE_GDK_PIXBUF
    DATA_DIR "/../tests/data/deep.png",
    DATA_DIR "/../tests/data/alpha.png",
#endif
  };
  Meddler *meddler = data;
  g_autoptr (GRand) rand = g_rand_new_with_seed (8);

  while (!g_atomic_int_get (&meddler->stop)) {
    const gchar name[] = { 'e', (gchar) ('0' + g_rand_int_range (rand, 0, 6)),
      0 };
    g_autoptr (GstElement) element = gst_bin_get_by_name (
        GST_BIN (meddler->pipeline), name);
    guint n_specs;
    g_autofree GParamSpec **specs = g_object_class_list_properties (
        G_OBJECT_GET_CLASS (element), &n_specs);
    GParamSpec *spec = specs[g_rand_int_range (rand, 0, (gint) n_specs)];

    if (g_str_equal (spec->name, "n-threads"))
      g_object_set (element, spec->name, g_rand_int_range (rand, 0, 5), NULL);
    else if (g_str_equal (spec->name, "paper-location"))
      g_object_set (element, spec->name,
          papers[g_rand_int_range (rand, 0, G_N_ELEMENTS (papers))], NULL);
    else
      set_at_random (G_OBJECT (element), spec, rand);
    g_usleep (50);
  }
  return NULL;
}

static void
pull_frames (GstElement *pipeline, gint n)
{
  for (gint i = 0; i < n; i++) {
    g_autoptr (GstSample) sample = pull_sample (pipeline);

    g_assert_nonnull (sample);
  }
  g_assert_null (
      bus_pop_text (GST_ELEMENT_BUS (pipeline), GST_MESSAGE_ERROR, 0));
}

static void
upset (GstElement *pipeline, GRand *rand)
{
  g_autoptr (GstElement) filter = gst_bin_get_by_name (
      GST_BIN (pipeline), "caps");
  const gint choice = g_rand_int_range (rand, 0, 5);

  if (choice < 3) {
    gst_element_set_state (pipeline, (GstState) (GST_STATE_NULL + choice));
    /* Any GstBaseTransform that is stopped mid-negotiation calls that an error.
     */
    while (choice < 2 && gst_bus_have_pending (GST_ELEMENT_BUS (pipeline)))
      gst_message_unref (gst_bus_pop (GST_ELEMENT_BUS (pipeline)));
    gst_element_set_state (pipeline, GST_STATE_PLAYING);
  } else if (choice == 3) {
    g_assert_true (gst_element_seek_simple (pipeline, GST_FORMAT_TIME,
        GST_SEEK_FLAG_FLUSH, g_rand_int_range (rand, 0, 100) * GST_SECOND));
  } else {
    const gchar *format = alpha_formats[g_rand_int_range (rand, 0, 6)];
    const GstVideoInfo info = video_info (
        format, g_rand_int_range (rand, 1, 100), 32);
    g_autoptr (GstCaps) caps = gst_video_info_to_caps (&info);

    g_object_set (filter, "caps", caps, NULL);
  }
}

static void
test_churn (void)
{
  g_autoptr (GstElement) pipeline = parse (ALL_SIX);
  g_autoptr (GRand) rand = g_rand_new_with_seed (9);
  Meddler meddler = { pipeline };
  GThread *thread = g_thread_new ("meddler", meddle, &meddler);

  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  for (gint round = 0; round < 300 * effort (); round++) {
    pull_frames (pipeline, 4);
    upset (pipeline, rand);
  }
  g_atomic_int_set (&meddler.stop, TRUE);
  g_thread_join (thread);
  gst_element_set_state (pipeline, GST_STATE_NULL);
}

typedef struct {
  GstElement *pipeline, *before, *filter, *after;
  gint n_swaps;
} Swapper;

/* In the streaming thread, between two frames. */
static GstPadProbeReturn
swap_filter (GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
  Swapper *swapper = data;

  gst_element_set_state (swapper->filter, GST_STATE_NULL);
  gst_bin_remove (GST_BIN (swapper->pipeline), swapper->filter);
  swapper->filter = gst_element_factory_make_full (
      main_filters[swapper->n_swaps++ % 4], "n-threads", 2, NULL);
  gst_bin_add (GST_BIN (swapper->pipeline), swapper->filter);
  g_assert_true (gst_element_link_many (
      swapper->before, swapper->filter, swapper->after, NULL));
  gst_element_sync_state_with_parent (swapper->filter);
  return GST_PAD_PROBE_OK;
}

static void
test_hot_swap (void)
{
  const gint n_frames = 100 * effort ();
  g_autoptr (GstElement) pipeline = parse (
      "videotestsrc num-buffers=%d ! "
      "video/x-raw,format=NV12,width=48,height=32 ! "
      "identity name=before ! bloom name=filter ! appsink name=sink sync=false",
      n_frames);
  g_autoptr (GstElement) before = gst_bin_get_by_name (
      GST_BIN (pipeline), "before");
  g_autoptr (GstElement) filter = gst_bin_get_by_name (
      GST_BIN (pipeline), "filter");
  g_autoptr (GstElement) sink = gst_bin_get_by_name (
      GST_BIN (pipeline), "sink");
  Swapper swapper = { pipeline, before, filter, sink };

  gst_element_set_state (pipeline, GST_STATE_PAUSED);
  gst_element_get_state (pipeline, NULL, NULL, GST_CLOCK_TIME_NONE);
  gst_pad_add_probe (before->sinkpads->data, GST_PAD_PROBE_TYPE_BUFFER,
      swap_filter, &swapper, NULL);
  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  pull_frames (pipeline, n_frames);
  gst_element_set_state (pipeline, GST_STATE_NULL);
  g_assert_cmpint (swapper.n_swaps, ==, n_frames - 1);
}

static void
test_many_pipelines (void)
{
  GstElement *pipelines[32];
  g_autoptr (Picture) first = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (pipelines); i++) {
    pipelines[i] = parse ("videotestsrc pattern=ball num-buffers=20 ! "
                          "video/x-raw,format=I420,width=96,height=64 ! "
                          "olkline n-threads=2 ! neonize ! bloom look=neon "
                          "n-threads=3 ! appsink name=sink sync=false");
    gst_element_set_state (pipelines[i], GST_STATE_PLAYING);
  }
  for (gsize i = 0; i < G_N_ELEMENTS (pipelines); i++) {
    pull_frames (pipelines[i], 19);

    g_autoptr (GstSample) sample = pull_sample (pipelines[i]);
    g_autoptr (Picture) last = picture_from_sample (sample);

    if (!first)
      first = g_steal_pointer (&last);
    else
      g_assert_cmpfloat (picture_distance (first, last), ==, 0);
    gst_element_set_state (pipelines[i], GST_STATE_NULL);
    gst_object_unref (pipelines[i]);
  }
}

TEST_SUITE (lifecycle)
{
  g_test_add_func ("/lifecycle/churn", test_churn);
  g_test_add_func ("/lifecycle/hot-swap", test_hot_swap);
  g_test_add_func ("/lifecycle/many-pipelines", test_many_pipelines);
}
