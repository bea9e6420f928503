/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* `stylize` at rest: its pictures, its children, and what it refuses. */

#include <gst/controller/controller.h>

#include "support/layout.h"
#include "support/matte.h"
#include "support/measures.h"
#include "support/styles.h"
#include "support/suite.h"

#define CHAIN \
  "olkline gain=2 gradient-speed=90 ! sobeledge mix=0 ! bloom look=neon"

static void
assert_draws_chain (
    const gchar *chain, const gchar *settings, const gchar *caps)
{
  g_autoptr (Rig) rig = style_rig (chain, settings, caps, 75, 54);
  g_autoptr (Rig) linked = chain_rig (chain, &rig->info);

  assert_same_drawing (rig, linked);
  rig_flush (rig);
  rig_flush (linked);
  assert_same_drawing (rig, linked);
  assert_quiet (rig->bus);
}

static void
test_same_bytes_in_format (gconstpointer format)
{
  g_autofree gchar *fields = g_strconcat (
      format, ",interlace-mode=interleaved,pixel-aspect-ratio=4/3", NULL);

  assert_draws_chain (CHAIN, "", format);
  assert_draws_chain (CHAIN, "n-threads=3", fields);
}

static void
test_same_bytes_as_chain (gconstpointer chain)
{
  if (!style_is_available (chain))
    return;
  assert_draws_chain (chain, "", "RGBA");
  assert_draws_chain (chain, "transparent=true", "A420");
}

static void
test_mix_is_a_filters (gconstpointer format)
{
  const gchar *filter = g_strv_contains (alpha_formats, format)
      ? "neonize transparent=true"
      : "neonize";
  g_autofree gchar *mixed = g_strconcat (filter, " mix=0.3", NULL);
  g_autoptr (Rig) rig = style_rig (filter, "mix=0.3", format, 75, 54);
  g_autoptr (Rig) alone = rig_new (mixed, format, 75, 54);

  assert_same_drawing (rig, alone);
}

static gboolean
passes_uncopied (Rig *rig, GstBuffer *buffer)
{
  g_autoptr (GstBuffer) in = buffer;
  g_autoptr (GstBuffer) out = rig_process (rig, gst_buffer_ref (in));

  g_assert_true (buffers_match (&rig->info, in, out));
  return gst_buffer_peek_memory (in, 0) == gst_buffer_peek_memory (out, 0);
}

/* As with a filter, a camera's frames are copied unless the camera was told how
 * many of them downstream may hold. */
static void
test_none_is_uncopied (void)
{
  const gchar *const cases[][2] = { { "none", "" }, { "neon", "mix=0" } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (Rig) rig = style_rig (cases[i][0], cases[i][1], "YUY2", 32, 16);
    g_autoptr (GstBufferPool) camera = layout_new_plain_pool (&rig->info, 2);
    g_autoptr (GstCaps) caps = gst_video_info_to_caps (&rig->info);
    g_autoptr (GstQuery) query = gst_query_new_allocation (caps, TRUE);

    g_assert_true (passes_uncopied (rig, rig_new_frame (rig)));
    g_assert_false (passes_uncopied (rig, layout_take_from_pool (camera, 99)));
    g_assert_true (gst_pad_peer_query (rig->harness->srcpad, query));
    g_assert_true (passes_uncopied (rig, layout_take_from_pool (camera, 99)));
    gst_buffer_pool_set_active (camera, FALSE);
  }
}

static void
test_masks_go_in_and_out (void)
{
  g_autoptr (Picture) white = scene_flat (32, 16, 0xffffff, 1);
  g_autoptr (Picture) left = picture_new (32, 16);
  g_autoptr (Rig) rig = style_rig (
      "bloom ! sobeledge region=subject", "", "RGBx", 32, 16);

  FOR_EACH_PIXEL (left, x, y)
    picture_at (left, x, y)[RED] = x < 16 ? 255 : 0;

  g_autoptr (GstSample) mask = scene_map_sample (left, "GRAY8");
  g_autoptr (GstBuffer) out = rig_process (
      rig, attach_mask (buffer_from_picture (&rig->info, white), mask));
  g_autoptr (Picture) drawn = picture_from_buffer (&rig->info, out);

  assert_color (drawn, 4, 8, 0x000000, 0);
  assert_color (drawn, 28, 8, 0xffffff, 0);
  g_assert_true (attached_map (out, "mask") == gst_sample_get_buffer (mask));

  if (!has_element ("personmatte"))
    return;

  g_autoptr (Picture) photo = scene_room (160, 90);
  g_autoptr (Rig) finder = style_rig (
      "blurred-room", "mix=0.9", "I420", 160, 90);
  g_autoptr (Picture) matte = matte_find (finder, photo);

  assert_measure ("share of the person", matte_mean (matte), >, 0.1);
}

static Picture *
draw_room (const gchar *style, gint height)
{
  g_autoptr (Picture) room = scene_room (height * 16 / 9, height);
  g_autoptr (Rig) rig = style_rig (style, "", "RGBA", room->width, height);
  Picture *drawn = rig_render (rig, room);

  FOR_EACH_PIXEL (drawn, x, y)
    picture_at (drawn, x, y)[RED] = picture_at (drawn, x, y)[GREEN] *
        picture_at (drawn, x, y)[ALPHA];
  assert_quiet (rig->bus);
  return drawn;
}

static void
test_any_size (gconstpointer style)
{
  if (!style_is_available (style))
    return;

  g_autoptr (Rig) rig = style_rig (style, "", "RGBA", 16, 16);
  g_autoptr (Picture) small = draw_room (style, 720);
  g_autoptr (Picture) large = draw_room (style, 1440);
  GstChildProxy *proxy = GST_CHILD_PROXY (rig->element);

  assert_measure ("correlation", correlation (small, large), >, 0.95);
  for (guint i = 0; i < gst_child_proxy_get_children_count (proxy); i++) {
    g_autoptr (GObject) child = gst_child_proxy_get_child_by_index (proxy, i);
    guint reference = 1;

    if (g_object_class_find_property (
            G_OBJECT_GET_CLASS (child), "reference-height"))
      g_object_get (child, "reference-height", &reference, NULL);
    g_assert_cmpuint (reference, >, 0);
  }
}

static void
ramp_up (GObject *filter, const gchar *property)
{
  g_autoptr (GstControlSource) source = gst_interpolation_control_source_new ();
  GstTimedValueControlSource *points = GST_TIMED_VALUE_CONTROL_SOURCE (source);

  g_object_set (source, "mode", GST_INTERPOLATION_MODE_LINEAR, NULL);
  gst_timed_value_control_source_set (points, 0, 0);
  gst_timed_value_control_source_set (points, 4 * FRAME_TIME, 1);
  gst_object_add_control_binding (GST_OBJECT (filter),
      gst_direct_control_binding_new (GST_OBJECT (filter), property, source));
}

static void
test_children (void)
{
  g_autoptr (Rig) rig = rig_new (
      "stylize style=neon n-threads=2", "I420", 64, 48);
  g_autoptr (Rig) linked = chain_rig (
      "neonize look=portrait gain=3 ! bloom name=it look=neon sigma=9",
      &rig->info);
  GstChildProxy *proxy = GST_CHILD_PROXY (rig->element);
  g_autoptr (GObject) bloom = gst_child_proxy_get_child_by_index (proxy, 1);
  g_autoptr (GstElement) twin = gst_bin_get_by_name (
      GST_BIN (linked->element), "it");
  guint n_threads;

  g_assert_cmpuint (gst_child_proxy_get_children_count (proxy), ==, 2);
  gst_child_proxy_set (
      proxy, "neonize0::gain", 3.0, "bloom0::sigma", 9.0, NULL);
  ramp_up (bloom, "mix");
  ramp_up (G_OBJECT (twin), "mix");
  assert_same_drawing (rig, linked);

  /* Setting the same style again leaves them as they are. */
  style_set (rig, "neon");
  assert_same_drawing (rig, linked);
  g_object_get (bloom, "n-threads", &n_threads, NULL);
  g_assert_cmpuint (n_threads, ==, 2);

  /* So does stopping. */
  gst_element_set_state (rig->element, GST_STATE_NULL);
  gst_element_set_state (rig->element, GST_STATE_PLAYING);

  g_autoptr (GObject) again = gst_child_proxy_get_child_by_name (
      proxy, "bloom0");

  g_assert_true (again == bloom);
}

static void
note_child (GString *notes, GObject *child, const gchar *name)
{
  g_string_append_printf (notes, "%s ", name);
}

static void
test_children_come_and_go (void)
{
  g_autoptr (GString) added = g_string_new (NULL);
  g_autoptr (GString) removed = g_string_new (NULL);
  g_autoptr (Rig) rig = style_rig ("neon", "transition=0", "I420", 16, 16);
  g_autoptr (GObject) old = gst_child_proxy_get_child_by_index (
      GST_CHILD_PROXY (rig->element), 0);

  g_signal_connect_swapped (
      rig->element, "child-added", G_CALLBACK (note_child), added);
  g_signal_connect_swapped (
      rig->element, "child-removed", G_CALLBACK (note_child), removed);
  gst_buffer_unref (rig_process (rig, rig_new_frame (rig)));
  style_set (rig, "bloom ! olkline name=lines ! bloom");
  gst_buffer_unref (rig_process (rig, rig_new_frame (rig)));
  g_assert_cmpstr (removed->str, ==, "neonize0 bloom0 ");
  g_assert_cmpstr (added->str, ==, "bloom0 lines bloom1 ");
  g_assert_null (GST_OBJECT_PARENT (old));
  g_assert_cmpint (GST_STATE (old), ==, GST_STATE_NULL);

  gst_child_proxy_set (
      GST_CHILD_PROXY (rig->element), "lines::gradient", "mauve", NULL);
  assert_posted (rig->bus, GST_MESSAGE_WARNING, "Cannot use gradient*");
}

static void
check_refusal (const gchar *style, const gchar *cause)
{
  g_autofree gchar *pattern = g_strconcat (
      "Cannot use the style \"*\": ", cause, NULL);
  g_autoptr (Rig) rig = style_rig ("neon", "", "I420", 32, 24);
  g_autoptr (Rig) undisturbed = style_rig ("neon", "", "I420", 32, 24);

  assert_refused_at_start (style, pattern);
  assert_same_drawing (rig, undisturbed);
  style_set (rig, style);
  assert_posted (rig->bus, GST_MESSAGE_WARNING, pattern);
  assert_style (rig->element, "neon");
  assert_same_drawing (rig, undisturbed);
  assert_quiet (rig->bus);
}

static void
test_refusals (void)
{
  const gchar *const cases[][2] = {
    { "noen", "*The styles are none, line-art, *, neon-figure*" },
    { "", "*The styles are none, *" },
    { " ! ", "*The styles are none, *" },
    { "caf\xe9", "*The styles are none, *" },
    { "videoflip", "*The styles are none, *" },
    { "bloom ! filesink location=x", "a style cannot have filesink, *" },
    { "bloom ! stylize", "a style cannot have stylize, *" },
    { "bloom ! gbuffermux", "a style cannot have gbuffermux, *" },
    { "bloom ! video/x-raw,format=RGBA", "a style cannot have video/x-raw*" },
    { "bloom ! ( fakesink )", "a style cannot have (, *" },
    { "bloom sigma=2 fakesrc ! fakesink",
        "bloom cannot take sigma=2 fakesrc*" },
    { "bloom parent=fakesink", "bloom has no property parent*" },
    { "bloom sgima=2", "bloom has no property sgima*" },
    { "bloom sigma=999", "*use a number in the range 0 to 256" },
    { "bloom look=noen", "*use one of default, classic, *" },
    { "bloom @preset=missing", "bloom has no preset called missing" },
    { "olkline gradient=mauve", "Cannot use gradient \"mauve\"*" },
    { "olkline paper-location=missing.png", "Cannot use paper-location*" },
  };
  g_autoptr (GString) endless = g_string_new ("bloom");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    check_refusal (cases[i][0], cases[i][1]);
  while (endless->len < 1000)
    g_string_append (endless, " ! bloom");
  check_refusal (endless->str, "a style has at most 32 elements");
  while (endless->len < 100000)
    g_string_append (endless, " ! bloom");
  check_refusal (endless->str, "it is longer than *");
  if (has_element ("personmatte"))
    check_refusal ("personmatte model-location=missing.tflite",
        "Cannot open the model missing.tflite*");
}

/* The name of one of the project's elements may belong to a stranger. */
static void
test_refuses_impostors (void)
{
  if (!g_test_subprocess ()) {
    g_test_trap_subprocess (NULL, 0, 0);
    g_test_trap_assert_passed ();
    return;
  }

  g_autoptr (GstElementFactory) real = gst_element_factory_find ("personmatte");

  if (real)
    gst_registry_remove_feature (
        gst_registry_get (), GST_PLUGIN_FEATURE (real));
  assert_refused_at_start ("sticker", "*needs the element personmatte*");
  gst_element_register (NULL, "personmatte", GST_RANK_NONE, GST_TYPE_BIN);
  assert_refused_at_start ("sticker", "*needs the element personmatte*");
}

static void
test_cut_out_needs_alpha (gconstpointer style)
{
  const gchar *pattern = "*needs a format with alpha, but the video is NV12*";

  if (!style_is_available (style))
    return;

  g_autoptr (Rig) refused = style_rig (style, "", "NV12", 32, 24);
  g_autoptr (Rig) playing = style_rig ("neon", "", "NV12", 32, 24);

  assert_posted (refused->bus, GST_MESSAGE_ERROR, pattern);
  g_assert_cmpint (gst_harness_push (refused->harness, rig_new_frame (refused)),
      ==, GST_FLOW_NOT_NEGOTIATED);
  style_set (playing, style);
  assert_posted (playing->bus, GST_MESSAGE_WARNING, pattern);
  assert_style (playing->element, "neon");
}

static void
test_asks_for_alpha (void)
{
  const gchar *const launches[] = { "style=neon", "style=neon transparent=true",
    "style=celoutline" };
  const GstVideoInfo info = video_info ("I420", 32, 24);

  for (gsize i = 0; i < G_N_ELEMENTS (launches); i++) {
    g_autofree gchar *elements = g_strconcat (
        "videoconvert ! stylize ", launches[i], NULL);
    g_autoptr (GstSample) sample = send_through (elements, &info,
        gst_buffer_new_wrapped (g_malloc0 (info.size), info.size));
    GstVideoInfo out;

    gst_video_info_from_caps (&out, gst_sample_get_caps (sample));
    g_assert_cmpint (GST_VIDEO_INFO_HAS_ALPHA (&out), ==, i > 0);
  }
}

/* Left to choose, videoconvert would turn I420 into a half-transparent A420. */
static void
test_opaque_stays_opaque (gconstpointer format)
{
  const GstVideoInfo info = video_info (format, 32, 24);
  GstBuffer *buffer = gst_buffer_new_allocate (NULL, info.size, NULL);

  gst_buffer_memset (buffer, 0, 0xff, info.size);

  g_autoptr (GstSample) sample = send_through (
      "videoconvert ! stylize style=none transparent=true", &info, buffer);
  g_autoptr (Picture) out = picture_from_sample (sample);

  assert_steps (picture_at (out, 16, 12)[ALPHA], 1, 0);
}

static void
test_takes_a420_from_a_source (void)
{
  g_autoptr (GstElement) pipeline = parse (
      "videotestsrc ! video/x-raw,format=A420 ! stylize transparent=true ! "
      "appsink name=sink");
  GstVideoInfo out;

  gst_element_set_state (pipeline, GST_STATE_PLAYING);

  g_autoptr (GstSample) sample = pull_sample (pipeline);

  gst_element_set_state (pipeline, GST_STATE_NULL);
  gst_video_info_from_caps (&out, gst_sample_get_caps (sample));
  g_assert_cmpstr (GST_VIDEO_INFO_NAME (&out), ==, "A420");
}

TEST_SUITE (style_rest)
{
  static const gchar *const chains[] = { "bloom", "bloom mix=0",
    "neonize transparent=true ! bloom look=neon ! celoutline mix=0",
    "bloom premultiplied=true mix=0", "personmatte", "bloom ! personmatte",
    "personmatte ! bloom look=blur region=background",
    "personmatte transparent=true ! celoutline ! celoutline look=shadow",
    NULL };
  static const gchar *const cut_outs[] = { "sticker", "neon-figure",
    "celoutline", "neonize transparent=true", NULL };

  add_cases ("/style-rest/format", all_formats, test_same_bytes_in_format);
  add_cases ("/style-rest/chain", chains, test_same_bytes_as_chain);
  add_cases ("/style-rest/mix", all_formats, test_mix_is_a_filters);
  g_test_add_func ("/style-rest/none-is-uncopied", test_none_is_uncopied);
  g_test_add_func ("/style-rest/masks-go-in-and-out", test_masks_go_in_and_out);
  add_cases ("/style-rest/any-size", built_in_styles, test_any_size);
  g_test_add_func ("/style-rest/children", test_children);
  g_test_add_func (
      "/style-rest/children-come-and-go", test_children_come_and_go);
  g_test_add_func ("/style-rest/refusals", test_refusals);
  g_test_add_func ("/style-rest/refuses-impostors", test_refuses_impostors);
  add_cases (
      "/style-rest/cut-out-needs-alpha", cut_outs, test_cut_out_needs_alpha);
  g_test_add_func ("/style-rest/asks-for-alpha", test_asks_for_alpha);
  add_cases (
      "/style-rest/opaque-stays-opaque", all_formats, test_opaque_stays_opaque);
  g_test_add_func (
      "/style-rest/takes-a420-from-a-source", test_takes_a420_from_a_source);
}
