/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Changing properties and looks while playing. */

#include <gst/controller/controller.h>

#include "support/layout.h"
#include "support/suite.h"

static void
animate (GstElement *element, const gchar *property, const gdouble values[3],
    gint n_frames)
{
  g_autoptr (GstControlSource) source = gst_interpolation_control_source_new ();

  g_object_set (source, "mode", GST_INTERPOLATION_MODE_LINEAR, NULL);
  for (gint i = 0; i < 3; i++)
    gst_timed_value_control_source_set (GST_TIMED_VALUE_CONTROL_SOURCE (source),
        FRAME_TIME * i * n_frames / 2, values[i]);
  g_assert_true (gst_object_add_control_binding (GST_OBJECT (element),
      gst_direct_control_binding_new_absolute (
          GST_OBJECT (element), property, source)));
}

/* Each frame is what holding the value gives, and near the frame before it. */
static void
check_sweep (const gchar *launch, const gchar *property,
    const gdouble values[3], gint n_frames, gdouble largest_step)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", 96, 96);
  g_autoptr (Rig) rig = rig_new (launch, "Y444", 96, 96);
  g_autoptr (Rig) still = rig_new (launch, "Y444", 96, 96);
  g_autoptr (Picture) previous = NULL;
  gdouble value;

  animate (rig->element, property, values, n_frames);
  for (gint frame = 0; frame <= n_frames; frame++) {
    Picture *out = rig_render (rig, photo);

    g_object_get (rig->element, property, &value, NULL);
    g_object_set (still->element, property, value, NULL);

    g_autoptr (Picture) held = rig_render (still, photo);

    g_assert_cmpfloat (picture_distance (out, held), ==, 0);
    if (previous)
      g_assert_cmpfloat (picture_distance (out, previous), <=, largest_step);
    if (frame % (n_frames / 2) == 0)
      g_assert_cmpfloat_with_epsilon (
          value, values[frame / (n_frames / 2)], 1e-9);
    g_clear_pointer (&previous, picture_free);
    previous = out;
  }
}

static void
test_sweep_sigma (void)
{
  check_sweep ("bloom look=blur", "sigma", (gdouble[]){ 0, 2, 4 }, 400, 6);
  check_sweep ("bloom look=blur", "sigma", (gdouble[]){ 4, 34, 64 }, 600, 6);
}

static void
test_sweep_angle (void)
{
  check_sweep (
      "olkline", "gradient-angle", (gdouble[]){ 0, 180, 360 }, 360, 12);
}

static void
test_sweep_mix (void)
{
  check_sweep ("sobeledge", "mix", (gdouble[]){ 1, 0, 1 }, 100, 9);
}

static void
test_passthrough (gconstpointer name)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", 32, 32);
  g_autoptr (Rig) rig = rig_new (name, "I420", 32, 32);

  for (gint frame = 0; frame < 12; frame++) {
    const gboolean passes = frame / 2 % 2 == 0;
    g_autoptr (GstBuffer) in = buffer_from_picture (&rig->info, photo);

    g_object_set (rig->element, "mix", passes ? 0.0 : 1.0, NULL);

    g_autoptr (GstBuffer) out = rig_process (rig, gst_buffer_ref (in));

    g_assert_true (passes ? out == in : out->pool != NULL);
  }
}

static void
test_passthrough_hides_strides (void)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", 32, 32);
  g_autoptr (Rig) rig = rig_new ("neonize", "I420", 32, 32);
  g_autoptr (GstBuffer) plain = buffer_from_picture (&rig->info, photo);
  g_autoptr (GRand) rand = g_rand_new_with_seed (5);

  g_object_set (rig->element, "mix", 0.0, NULL);

  g_autoptr (GstBuffer) out = rig_process (
      rig, layout_copy (&rig->info, plain, rand));

  g_assert_cmpuint (gst_buffer_get_size (out), ==, rig->info.size);
  g_assert_true (buffers_match (&rig->info, out, plain));
}

static void
test_mix_with_small_pool (void)
{
  g_autoptr (GstElement) pipeline = parse (
      "videotestsrc num-buffers=90 ! video/x-raw,framerate=25/1 ! queue ! "
      "bloom name=filter mix=0 ! fakesink name=sink");
  g_autoptr (GstElement) filter = gst_bin_get_by_name (
      GST_BIN (pipeline), "filter");
  g_autoptr (GstElement) sink = gst_bin_get_by_name (
      GST_BIN (pipeline), "sink");

  layout_offer_pool (sink->sinkpads->data, (LayoutOffer){ 1, 2 });
  animate (filter, "mix", (gdouble[]){ 0, 1, 0 }, 60);
  run_to_end (pipeline);
}

/* The harness holds every frame, as an encoder does while it looks ahead. */
static void
test_mix_spares_a_fixed_pool (gconstpointer name)
{
  g_autoptr (Rig) rig = rig_new (name, "A420", 32, 32);
  g_autoptr (GstBufferPool) pool = layout_new_plain_pool (&rig->info, 2);

  gst_buffer_unref (rig_process (rig, layout_take_from_pool (pool, 0)));
  g_object_set (rig->element, "mix", 0.0, NULL);
  for (gint frame = 0; frame < 40; frame++)
    gst_harness_push (rig->harness, layout_take_from_pool (pool, frame));

  for (gint frame = 0; frame < 40; frame++) {
    g_autoptr (GstBuffer) out = gst_harness_try_pull (rig->harness);
    g_autoptr (GstBuffer) in = layout_take_from_pool (pool, frame);

    g_assert_true (buffers_match (&rig->info, out, in));
  }
  assert_quiet (rig->bus);
  gst_buffer_pool_set_active (pool, FALSE);
}

static void
test_mix_lends_what_upstream_expects (void)
{
  g_autoptr (Rig) rig = rig_new ("bloom mix=0", "I420", 32, 32);
  g_autoptr (GstBufferPool) pool = layout_new_plain_pool (&rig->info, 2);
  g_autoptr (GstCaps) caps = gst_video_info_to_caps (&rig->info);
  g_autoptr (GstQuery) query = gst_query_new_allocation (caps, TRUE);

  g_assert_true (gst_pad_peer_query (rig->harness->srcpad, query));
  for (gint mix = 1; mix >= 0; mix--) {
    g_object_set (rig->element, "mix", (gdouble) mix, NULL);

    g_autoptr (GstBuffer) out = rig_process (
        rig, layout_take_from_pool (pool, 0));

    g_assert_cmpint (out->pool == pool, ==, mix == 0);
  }
  gst_buffer_pool_set_active (pool, FALSE);
}

typedef struct {
  GstElement *element;
  gint stop;
} Switcher;

static gpointer
switch_looks (gpointer data)
{
  Switcher *switcher = data;

  for (gint i = 0; !g_atomic_int_get (&switcher->stop); i++) {
    gst_util_set_object_arg (G_OBJECT (switcher->element), "look",
        i % 2 ? "classic" : "edge-detect");
    g_thread_yield ();
  }
  return NULL;
}

static void
test_looks_never_tear (void)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", 96, 96);
  g_autoptr (Picture) classic = render ("olkline look=classic", "I420", photo);
  g_autoptr (Picture) bold = render ("olkline look=edge-detect", "I420", photo);
  g_autoptr (Rig) rig = rig_new (
      "olkline look=classic n-threads=2", "I420", 96, 96);
  Switcher switcher = { rig->element };
  GThread *thread = g_thread_new ("switcher", switch_looks, &switcher);
  gint seen[2] = { 0 };

  while (MIN (seen[0], seen[1]) < 100) {
    g_autoptr (Picture) out = rig_render (rig, photo);
    const gboolean is_bold = picture_distance (out, bold) == 0;

    g_assert_true (is_bold || picture_distance (out, classic) == 0);
    seen[is_bold]++;
  }
  g_atomic_int_set (&switcher.stop, TRUE);
  g_thread_join (thread);
}

static void
test_nan (void)
{
  g_autoptr (GstElement) element = parse ("bloom sigma=3");
  gdouble sigma;

  /* GObject objects too, in words that depend on its version. */
  GLogLevelFlags fatal = g_log_set_always_fatal (G_LOG_FATAL_MASK);

  g_object_set (element, "sigma", (gdouble) NAN, NULL);
  g_log_set_always_fatal (fatal);
  g_object_get (element, "sigma", &sigma, NULL);
  g_assert_cmpfloat (sigma, ==, 3);
}

TEST_SUITE (live_changes)
{
  g_test_add_func ("/live-changes/sweep/sigma", test_sweep_sigma);
  g_test_add_func ("/live-changes/sweep/gradient-angle", test_sweep_angle);
  g_test_add_func ("/live-changes/sweep/mix", test_sweep_mix);
  add_cases ("/live-changes/passthrough", main_filters, test_passthrough);
  g_test_add_func ("/live-changes/passthrough-hides-strides",
      test_passthrough_hides_strides);
  g_test_add_func (
      "/live-changes/mix-with-small-pool", test_mix_with_small_pool);
  add_cases ("/live-changes/mix-spares-a-fixed-pool", all_filters,
      test_mix_spares_a_fixed_pool);
  g_test_add_func ("/live-changes/mix-lends-what-upstream-expects",
      test_mix_lends_what_upstream_expects);
  g_test_add_func ("/live-changes/looks-never-tear", test_looks_never_tear);
  g_test_add_func ("/live-changes/nan", test_nan);
}
