/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* personmatte as an element: formats, buffers, threads and its model's file.
 * These need no other plugin, so they also run under emulation. */

#include <glib/gstdio.h>
#include <string.h>

#include "support/layout.h"
#include "support/matte.h"
#include "support/measures.h"
#include "support/suite.h"

#define WIDTH 320
#define HEIGHT 180
#define CUT_OUT "personmatte transparent=true"
#define PINNED_FORMAT "A420,colorimetry=bt601"
#define MODEL "selfie_segmentation_landscape.tflite"

/* The astronaut, whose alpha is what CUT_OUT made of her on x86-64. */
static Picture *
read_pinned (void)
{
  const GstVideoInfo info = video_info (PINNED_FORMAT, WIDTH, HEIGHT);
  gchar *bytes;
  gsize size;

  g_assert_true (g_file_get_contents (PINNED_PERSON, &bytes, &size, NULL));

  g_autoptr (GstBuffer) buffer = gst_buffer_new_wrapped (bytes, size);

  return picture_from_buffer (&info, buffer);
}

/* Opaque, by the nearest pixel. */
static Picture *
portrait (gint width, gint height)
{
  g_autoptr (Picture) pinned = read_pinned ();
  Picture *picture = scene_flat (width, height, 0, 1);

  FOR_EACH_PIXEL (picture, x, y)
    memcpy (picture_at (picture, x, y),
        picture_at (pinned, x * WIDTH / width, y * HEIGHT / height),
        3 * sizeof (gdouble));
  return picture;
}

/* The network's sums are rounded in another order on each CPU. That can tip a
 * byte of its chance. The fit steepens that by up to 1 / (1 - 0.55), and the
 * ramp by 1 / 0.4, which makes 5.6 steps before rounding. */
static void
test_same_on_every_cpu (void)
{
  g_autoptr (Picture) pinned = read_pinned ();
  g_autoptr (Picture) in = portrait (WIDTH, HEIGHT);
  g_autoptr (Picture) out = render (CUT_OUT, PINNED_FORMAT, in);
  gdouble most = 0;
  gint n = 0;

  FOR_EACH_PIXEL (out, x, y) {
    const gdouble steps = 255 *
        fabs (picture_at (out, x, y)[ALPHA] - picture_at (pinned, x, y)[ALPHA]);

    most = fmax (most, steps);
    n += steps > 0.5;
  }
  g_test_message ("%d pixels differ from the pinned matte", n);
  assert_measure ("steps, at most", most, <, 6.5);
}

static void
test_format (gconstpointer format)
{
  g_autoptr (Picture) pinned = read_pinned ();
  g_autoptr (Picture) picture = portrait (WIDTH, HEIGHT);
  g_autoptr (Rig) rig = rig_new ("personmatte", format, WIDTH, HEIGHT);
  g_autoptr (GstBuffer) in = buffer_from_picture (&rig->info, picture);
  g_autoptr (GstBuffer) out = rig_process (rig, gst_buffer_ref (in));
  g_autoptr (Picture) matte = matte_of (out);
  gdouble error = 0;

  g_assert_true (
      gst_buffer_peek_memory (out, 0) == gst_buffer_peek_memory (in, 0));
  g_assert_null (attached_map (in, "mask"));
  g_assert_cmpint (matte->width, ==, WIDTH);
  FOR_EACH_PIXEL (pinned, x, y)
    error += fabs (m_at (matte, x, y) - picture_at (pinned, x, y)[ALPHA]);
  /* Grey leaves the network less to go
   * by. */
  assert_measure ("mean error", error / (WIDTH * HEIGHT), <,
      g_str_equal (format, "GRAY8") ? 0.1 : 0.01);
  assert_quiet (rig->bus);
}

/* Alpha is multiplied by the mask as a region would enlarge it, and colours
 * stay. */
static void
check_transparent (const gchar *format, gint n_translucent_rows)
{
  g_autoptr (Picture) picture = portrait (WIDTH, HEIGHT);
  g_autoptr (Rig) rig = rig_new (CUT_OUT, format, WIDTH, HEIGHT);
  g_autoptr (Rig) painter = rig_new (
      "sobeledge gain=0 background-color=0xffffff region=subject", "GRAY8",
      WIDTH, HEIGHT);

  FOR_EACH_IN_BOX (box_of (0, 120, WIDTH, n_translucent_rows), x, y)
    picture_at (picture, x, y)[ALPHA] = 1 - (y - 120) / 120.0;

  g_autoptr (GstBuffer) in = buffer_from_picture (&rig->info, picture);
  g_autoptr (GstBuffer) out = rig_process (rig, gst_buffer_ref (in));
  g_autoptr (Picture) before = picture_from_buffer (&rig->info, in);
  g_autoptr (Picture) after = picture_from_buffer (&rig->info, out);
  GstBuffer *black = rig_new_frame (painter);

  attach_mask (black, attached_sample (out, "mask"));

  g_autoptr (GstBuffer) painted = rig_process (painter, black);
  g_autoptr (Picture) matte = picture_from_buffer (&painter->info, painted);

  g_assert_cmpfloat (matte_mean (matte), >, 0.2);
  FOR_EACH_PIXEL (after, x, y) {
    g_assert_cmpmem (picture_at (after, x, y), 3 * sizeof (gdouble),
        picture_at (before, x, y), 3 * sizeof (gdouble));
    assert_steps (picture_at (after, x, y)[ALPHA],
        picture_at (before, x, y)[ALPHA] * m_at (matte, x, y), 0.51);
  }
}

static void
test_transparent (gconstpointer format)
{
  check_transparent (format, 0);
  check_transparent (format, 60);
}

static void
test_transparent_needs_alpha (void)
{
  g_autoptr (Rig) rig = rig_new (CUT_OUT, "I420", 16, 16);

  g_assert_cmpint (gst_harness_push (rig->harness, rig_new_frame (rig)), ==,
      GST_FLOW_NOT_NEGOTIATED);
  assert_posted (rig->bus, GST_MESSAGE_ERROR, "*alpha*I420*");
}

/* Random sizes, strides, threads and live changes give what the plain way
 * gives. */
static void
test_layouts_and_threads (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (first_seed ());
  g_autoptr (Rig) plain = rig_new ("personmatte", "RGBA", 8, 8);
  g_autoptr (Rig) awkward = rig_new ("personmatte", "RGBA", 8, 8);

  layout_offer_pool (awkward->harness->sinkpad, (LayoutOffer){ 1 });
  for (gint round = 0; round < 12 * effort (); round++) {
    /* Above 800 pixels, the matte is at half size. */
    const gint large = round % 12 == 11 ? 801 : 0;
    const gint width = g_rand_int_range (rand, 1, round % 4 == 3 ? 6 : 400) +
        large;
    const gint height = g_rand_int_range (rand, 1, round % 3 == 2 ? 6 : 400) +
        large;
    g_autofree gchar *caps = g_strconcat (alpha_formats[round % 6],
        round % 5 ? "" : ",interlace-mode=interleaved", NULL);
    g_autoptr (Picture) picture = portrait (width, height);

    rig_set_caps (plain, caps, width, height);
    rig_set_caps (awkward, caps, width, height);
    for (gint frame = 0; frame < 3; frame++) {
      g_autoptr (Picture) noisy = scene_through_camera (picture, 1, 2, rand);
      g_autoptr (GstBuffer) in = buffer_from_picture (&plain->info, noisy);
      const gboolean transparent = g_rand_boolean (rand);

      g_object_set (plain->element, "transparent", transparent, NULL);
      g_object_set (awkward->element, "transparent", transparent, "n-threads",
          g_rand_int_range (rand, 0, 9), NULL);

      g_autoptr (GstBuffer) first = rig_process (plain, gst_buffer_copy (in));
      g_autoptr (GstBuffer) second = rig_process (
          awkward, layout_copy (&awkward->info, in, rand));
      g_autoptr (Picture) first_matte = matte_of (first);
      g_autoptr (Picture) second_matte = matte_of (second);

      g_assert_cmpfloat (picture_distance (first_matte, second_matte), ==, 0);
      g_assert_true (buffers_match (&plain->info, first, second));
      g_assert_true (transparent || buffers_match (&plain->info, first, in));
    }
  }
  assert_quiet (awkward->bus);
}

static void
test_keeps_other_maps (void)
{
  g_autoptr (Rig) rig = rig_new ("personmatte", "I420", 16, 16);
  g_autoptr (Picture) full = scene_flat (4, 4, 0xffffff, 1);
  g_autoptr (GstSample) map = scene_map_sample (full, "GRAY8");
  GstBuffer *in = rig_new_frame (rig);

  attach_maps (in, map, NULL);

  g_autoptr (GstBuffer) out = rig_process (rig, attach_mask (in, map));

  g_assert_true (attached_map (out, "depth") == gst_sample_get_buffer (map));
  g_assert_true (attached_map (out, "mask") != gst_sample_get_buffer (map));
}

/* It is cropped for real, or the next filter would ignore its mask. */
static void
test_cropped_buffer (void)
{
  const GstVideoInfo whole = video_info ("RGB", WIDTH, HEIGHT);
  g_autoptr (Picture) picture = portrait (WIDTH, HEIGHT);
  g_autoptr (Rig) rig = rig_new ("personmatte", "RGB", WIDTH - 40, HEIGHT);
  GstBuffer *in = buffer_from_picture (&whole, picture);
  GstVideoCropMeta *crop = gst_buffer_add_video_crop_meta (in);

  *crop = (GstVideoCropMeta){ crop->meta, 40, 0, WIDTH - 40, HEIGHT };
  gst_buffer_add_video_meta (in, 0, GST_VIDEO_FORMAT_RGB, WIDTH, HEIGHT);

  g_autoptr (GstBuffer) out = rig_process (rig, in);
  g_autoptr (Picture) matte = matte_of (out);

  g_assert_null (gst_buffer_get_video_crop_meta (out));
  /* The left of her face, and the wall to the right of her head. */
  assert_steps (m_at (matte, 120 - 40, 70), 1, 0);
  assert_steps (m_at (matte, 205 - 40, 70), 0, 0);
}

static void
test_short_frame (void)
{
  g_autoptr (Rig) rig = rig_new ("personmatte", "I420", 16, 16);

  g_assert_cmpint (
      gst_harness_push (rig->harness, gst_buffer_new_allocate (NULL, 9, NULL)),
      ==, GST_FLOW_OK);
  g_assert_null (gst_harness_try_pull (rig->harness));
  assert_posted (rig->bus, GST_MESSAGE_WARNING, "*9 bytes*");
  gst_buffer_unref (rig_process (rig, rig_new_frame (rig)));
}

static void
test_no_latency (void)
{
  g_autoptr (Rig) rig = rig_new ("personmatte", "I420", 16, 16);

  g_assert_cmpuint (gst_harness_query_latency (rig->harness), ==, 0);
}

/* `pattern` is the error's, or NULL if it has to start. */
static void
assert_start (const gchar *location, const gchar *pattern)
{
  g_autoptr (GstElement) element = parse ("personmatte");
  g_autoptr (GstBus) bus = gst_bus_new ();

  gst_element_set_bus (element, bus);
  g_object_set (element, "model-location", location, NULL);
  g_assert_cmpint (gst_element_set_state (element, GST_STATE_PAUSED), ==,
      pattern ? GST_STATE_CHANGE_FAILURE : GST_STATE_CHANGE_SUCCESS);
  if (pattern)
    assert_posted (bus, GST_MESSAGE_ERROR, pattern);
  gst_element_set_state (element, GST_STATE_NULL);
  gst_bus_set_flushing (bus, TRUE);
}

static void
test_model_file (void)
{
  g_autofree gchar *data = g_strdup (g_getenv ("GST_STYLIZE_DATA_DIR"));
  g_autofree gchar *original = g_build_filename (data, MODEL, NULL);
  g_autofree gchar *folder = g_build_filename (
      g_get_user_data_dir (), "gst-stylize", NULL);
  g_autofree gchar *copy = g_build_filename (folder, MODEL, NULL);
  g_autofree gchar *bytes = NULL;
  gsize size;

  assert_start (original, NULL);
  assert_start ("/no/such.tflite", "*/no/such.tflite*scripts/fetch-model*");
  assert_start ("/dev/zero", "Refusing /dev/zero*");
  assert_start (data, "Refusing*");

  g_assert_true (g_file_get_contents (original, &bytes, &size, NULL));
  g_assert_no_errno (g_mkdir (folder, 0700));
  g_assert_true (g_file_set_contents (copy, bytes, (gssize) size, NULL));
  g_unsetenv ("GST_STYLIZE_DATA_DIR");
  assert_start (NULL, NULL);

  bytes[size / 2] ^= 1;
  g_assert_true (g_file_set_contents (copy, bytes, (gssize) size, NULL));
  assert_start (NULL, "Refusing */gst-stylize/" MODEL ": its SHA-256*");
  g_assert_no_errno (g_remove (copy));
  g_setenv ("GST_STYLIZE_DATA_DIR", data, TRUE);
}

/* It holds what shapes the matte, and not where this machine keeps the model.
 */
static void
test_preset (void)
{
  g_autoptr (GstElement) saved = parse (
      "personmatte feather=0.75 model-location=here");
  g_autoptr (GstElement) loaded = parse ("personmatte");
  g_autofree gchar *location = NULL;
  gdouble feather;

  g_assert_true (gst_preset_save_preset (GST_PRESET (saved), "soft"));
  g_assert_true (gst_preset_load_preset (GST_PRESET (loaded), "soft"));
  g_object_get (loaded, "feather", &feather, "model-location", &location, NULL);
  g_assert_cmpfloat (feather, ==, 0.75);
  g_assert_null (location);
}

TEST_SUITE (person_buffers)
{
  g_test_add_func ("/person-buffers/same-on-every-cpu", test_same_on_every_cpu);
  add_cases ("/person-buffers/format", all_formats, test_format);
  add_cases ("/person-buffers/transparent", alpha_formats, test_transparent);
  g_test_add_func (
      "/person-buffers/transparent-needs-alpha", test_transparent_needs_alpha);
  g_test_add_func (
      "/person-buffers/layouts-and-threads", test_layouts_and_threads);
  g_test_add_func ("/person-buffers/keeps-other-maps", test_keeps_other_maps);
  g_test_add_func ("/person-buffers/cropped-buffer", test_cropped_buffer);
  g_test_add_func ("/person-buffers/short-frame", test_short_frame);
  g_test_add_func ("/person-buffers/no-latency", test_no_latency);
  g_test_add_func ("/person-buffers/model-file", test_model_file);
  g_test_add_func ("/person-buffers/preset", test_preset);
}
