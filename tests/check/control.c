/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Changing properties while playing, looks and presets. */

#include <gst/controller/controller.h>

#include "check/cases.h"
#include "check/layout.h"
#include "check/suite.h"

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
assert_same_values (
    GstElement *first, GstElement *second, const gchar *const except[])
{
  g_autofree GParamSpec **specs = g_object_class_list_properties (
      G_OBJECT_GET_CLASS (first), NULL);

  for (GParamSpec **spec = specs; *spec; spec++) {
    g_auto (GValue) a = G_VALUE_INIT;
    g_auto (GValue) b = G_VALUE_INIT;

    g_object_get_property (G_OBJECT (first), (*spec)->name, &a);
    g_object_get_property (G_OBJECT (second), (*spec)->name, &b);
    if (!g_strv_contains (except, (*spec)->name) &&
        g_param_values_cmp (*spec, &a, &b) != 0)
      g_test_fail_printf ("%s differs", (*spec)->name);
  }
}

static void
test_look_resets (void)
{
  const gchar *const except[] = { "name", "look", NULL };
  const gchar *const pairs[][2] = {
    { "bloom tint=1 look=neon sigma=5",
        "bloom threshold=0.2 sigma=5 levels=3 intensity=2 "
        "reference-height=540" },
    { "olkline look=classic mix=0.5 n-threads=3 transparent=true qos=false "
      "paper-location=x gain=1 look=default",
        "olkline mix=0.5 n-threads=3 transparent=true qos=false "
        "paper-location=x" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (pairs); i++) {
    g_autoptr (GstElement) with_look = parse ("%s", pairs[i][0]);
    g_autoptr (GstElement) spelled_out = parse ("%s", pairs[i][1]);

    assert_same_values (with_look, spelled_out, except);
  }
}

static void
test_preset (gconstpointer name)
{
  const gchar *const except[] = { "name", "look", "n-threads", NULL };
  g_autoptr (GRand) rand = g_rand_new_with_seed (6);

  for (gint round = 0; round < 8; round++) {
    g_autoptr (GstElement) saved = parse ("%s", (const gchar *) name);
    g_autoptr (GstElement) loaded = parse (
        "%s n-threads=7", (const gchar *) name);
    g_autofree GParamSpec **specs = g_object_class_list_properties (
        G_OBJECT_GET_CLASS (saved), NULL);
    guint n_threads;

    for (GParamSpec **spec = specs; *spec; spec++) {
      if (round % 2 || !g_str_equal ((*spec)->name, "look"))
        set_at_random (G_OBJECT (saved), *spec, rand, NULL);
    }
    if (g_str_equal (name, "olkline"))
      g_object_set (round % 2 ? saved : loaded, "paper-location",
          "/a b/pápér \"1\",\\;.png", NULL);

    g_assert_true (gst_preset_save_preset (GST_PRESET (saved), "mine"));
    g_assert_true (gst_preset_load_preset (GST_PRESET (loaded), "mine"));
    assert_same_values (saved, loaded, except);
    g_object_get (loaded, "n-threads", &n_threads, NULL);
    g_assert_cmpuint (n_threads, ==, 7);
  }
}

/* Loads one of tests/data/GstBloom.prs over other values. */
static void
check_stored_preset (const gchar *name, gboolean exists, const gchar *expected)
{
  const gchar *const except[] = { "name", NULL };
  g_autoptr (GstElement) loaded = parse ("bloom tint=1 sigma=2 n-threads=7");
  g_autoptr (GstElement) spelled_out = parse ("bloom n-threads=7 %s", expected);

  g_assert_cmpint (
      gst_preset_load_preset (GST_PRESET (loaded), name), ==, exists);
  assert_same_values (loaded, spelled_out, except);
}

static void
test_preset_lacks_properties (void)
{
  check_stored_preset ("saved-before-tint", TRUE, "sigma=5");
  check_stored_preset ("by-hand", TRUE, "tint=1 sigma=5 mix=0.5");
  check_stored_preset ("missing", FALSE, "tint=1 sigma=2");
}

/* Release 0.1.0 saved tests/data/GstOlkLine.prs, and read alpha first there. */
static void
test_preset_keeps_its_colors (void)
{
  g_autoptr (GstElement) element = parse ("olkline");
  g_autofree gchar *old = NULL, *new = NULL;

  g_assert_true (gst_preset_load_preset (GST_PRESET (element), "alpha-first"));
  g_object_get (element, "gradient", &old, NULL);
  g_assert_cmpstr (old, ==, "0xffe04d4d, #3939db,0x80112233,0x00abcdef");

  g_object_set (element, "gradient", "#ff8800ff;#f80", NULL);
  g_assert_true (gst_preset_save_preset (GST_PRESET (element), "alpha-last"));
  g_object_set (element, "gradient", "#000", NULL);
  g_assert_true (gst_preset_load_preset (GST_PRESET (element), "alpha-last"));
  g_object_get (element, "gradient", &new, NULL);
  g_assert_cmpstr (new, ==, "#ff8800ff;#f80");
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

TEST_SUITE (control)
{
  gst_preset_set_app_dir (DATA_DIR "/../tests/data");
  g_test_add_func ("/control/sweep/sigma", test_sweep_sigma);
  g_test_add_func ("/control/sweep/gradient-angle", test_sweep_angle);
  g_test_add_func ("/control/sweep/mix", test_sweep_mix);
  add_cases ("/control/passthrough", main_filters, test_passthrough);
  g_test_add_func (
      "/control/passthrough-hides-strides", test_passthrough_hides_strides);
  g_test_add_func ("/control/mix-with-small-pool", test_mix_with_small_pool);
  add_cases ("/control/mix-spares-a-fixed-pool", all_filters,
      test_mix_spares_a_fixed_pool);
  g_test_add_func ("/control/mix-lends-what-upstream-expects",
      test_mix_lends_what_upstream_expects);
  g_test_add_func ("/control/looks-never-tear", test_looks_never_tear);
  g_test_add_func ("/control/look-resets", test_look_resets);
  add_cases ("/control/preset", all_filters, test_preset);
  g_test_add_func (
      "/control/preset-lacks-properties", test_preset_lacks_properties);
  g_test_add_func (
      "/control/preset-keeps-its-colors", test_preset_keeps_its_colors);
  g_test_add_func ("/control/nan", test_nan);
}
