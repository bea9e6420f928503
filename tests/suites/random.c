/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Random jobs for the five filters. */

#include <string.h>

#include "support/jobs.h"
#include "support/layout.h"
#include "support/suite.h"

#define N_JOBS 600
/* In 8-bit steps, beyond what the model's slack explains. */
#define TOLERANCE 7
#define N_PINNED_JOBS 1000

/* The formula, and then its bounds: `slack` and `paint_slack`. */
static const gdouble slacks[][2] = { { 0, 0 }, { -1, -1 }, { 1, 1 }, { -1, 1 },
  { 1, -1 } };
#define N_MODELS ((gint) G_N_ELEMENTS (slacks))

static gdouble
tolerance (const Model *model, gint plane)
{
  const GstVideoInfo *info = model->info;
  const gboolean subsampled = info->finfo->w_sub[plane] > 0;
  g_autofree gchar *gradient = NULL;

  if (!subsampled || !model_has (model, "gradient"))
    return TOLERANCE;

  /* Subsampled ink is taken at the centre of its block. */
  g_object_get (model->element, "gradient", &gradient, NULL);

  const gdouble n_steps = floor ((gdouble) strlen (gradient) / 8);

  return TOLERANCE + 255 * n_steps * 4 / MIN (info->width, info->height);
}

static void
check_frame (
    const Job *job, Model models[N_MODELS], GstBuffer *in, GstBuffer *out)
{
  GstVideoFrame source, result;

  g_assert_true (gst_video_frame_map (&source, &job->info, in, GST_MAP_READ));
  g_assert_true (gst_video_frame_map (&result, &job->info, out, GST_MAP_READ));
  for (gint field = 0; field < job->n_fields; field++) {
    g_autoptr (Picture) picture = picture_read (&source, field, job->n_fields);
    g_autoptr (Picture) expected = model_render (models, picture);
    g_autoptr (GPtrArray) bounds = g_ptr_array_new_with_free_func (
        (GDestroyNotify) picture_free);

    for (gint i = 1; i < (model_has (models, "operator") ? N_MODELS : 3); i++)
      g_ptr_array_add (bounds, model_render (&models[i], picture));

    const Difference difference = picture_compare (expected, bounds, &result);

    if (difference.worst > tolerance (models, difference.plane)) {
      g_test_fail ();
      g_test_message ("%.1f steps off in plane %d at %d,%d: %s",
          difference.worst, difference.plane, difference.x, difference.y,
          job->description->str);
    }
  }
  gst_video_frame_unmap (&source);
  gst_video_frame_unmap (&result);
}

static void
check_against_model (guint32 seed)
{
  g_autoptr (Job) job = job_new (seed);
  g_autoptr (Rig) rig = rig_new_for (job->element, &job->info);
  g_autoptr (Picture) hatch = NULL;
  g_autoptr (Picture) grain = NULL;
  Model models[N_MODELS];

  if (g_object_class_find_property (G_OBJECT_GET_CLASS (job->element), "shade"))
    probe_textures (rig, &hatch, &grain);
  for (gint i = 0; i < N_MODELS; i++)
    models[i] = (Model){ .element = G_OBJECT (job->element),
      .info = &job->info,
      .slack = slacks[i][0],
      .paint_slack = slacks[i][1],
      .blur_error = 0.05,
      .depth = job->depth,
      .depth_inverse = job->depth_inverse,
      .depth_far = job->depth_far,
      .normals = job->normals,
      .hatch = hatch,
      .grain = grain };

  for (gint i = 0; i < JOB_FRAMES; i++) {
    g_autoptr (GstBuffer) out = rig_process (
        rig, job_attach_maps (job, gst_buffer_copy (job->frames[i])));

    check_frame (job, models, job->frames[i], out);
  }
  assert_quiet (rig->bus);
  for (gint i = 0; i < N_MODELS; i++)
    model_clear (&models[i]);
}

static void
add_to_checksum (GChecksum *sum, const Job *job, GstBuffer *buffer)
{
  GstVideoFrame frame;

  g_assert_true (
      gst_video_frame_map (&frame, &job->info, buffer, GST_MAP_READ));
  for (gint c = 0; c < (gint) GST_VIDEO_FRAME_N_COMPONENTS (&frame); c++) {
    for (gint line = 0; line < job->info.height; line++) {
      for (gint x = 0; x < job->info.width; x++)
        g_checksum_update (sum,
            frame_sample (&frame, c, x, line / job->n_fields,
                line % job->n_fields, job->n_fields),
            1);
    }
  }
  gst_video_frame_unmap (&frame);
}

/* If `awkward`, with odd layouts on both sides and new threads on each frame.
 */
static gchar *
checksum_of (guint32 seed, gboolean awkward)
{
  g_autoptr (Job) job = job_new (seed);
  g_autoptr (Rig) rig = rig_new_for (job->element, &job->info);
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);

  if (awkward) {
    layout_offer_pool (rig->harness->sinkpad, (LayoutOffer){ seed, 0 });
    gst_harness_push_upstream_event (
        rig->harness, gst_event_new_reconfigure ());
  }
  for (gint i = 0; i < JOB_FRAMES; i++) {
    GstBuffer *in = awkward ? layout_copy (&job->info, job->frames[i], rand)
                            : gst_buffer_copy (job->frames[i]);

    g_object_set (job->element, "n-threads",
        awkward ? g_rand_int_range (rand, 0, 9) : 1, NULL);

    g_autoptr (GstBuffer) out = rig_process (rig, job_attach_maps (job, in));

    add_to_checksum (sum, job, out);
    if (awkward && !layout_guards_are_intact (&job->info, out))
      g_test_fail_printf (
          "wrote outside the picture: %s", job->description->str);
  }
  assert_quiet (rig->bus);
  return g_strdup (g_checksum_get_string (sum));
}

static void
check_layouts_and_threads (guint32 seed)
{
  g_autofree gchar *plain = checksum_of (seed, FALSE);
  g_autofree gchar *awkward = checksum_of (seed, TRUE);

  if (!g_str_equal (plain, awkward)) {
    g_autoptr (Job) job = job_new (seed);

    g_test_fail_printf (
        "threads or strides change the picture: %s", job->description->str);
  }
}

static void
test_many (gconstpointer data)
{
  void (*const *check) (guint32 seed) = data;
  const guint32 first = first_seed ();

  for (gint i = 0; i < N_JOBS * effort (); i++) {
    /* In case it crashes. */
    if (g_test_verbose ())
      g_test_message ("seed %u", first + i);
    (*check) (first + i);
  }
}

/* Every CPU, ORC version and ORC_CODE mode must arrive at this one sum. A
 * change that is meant to move pixels brings a new one. */
static void
test_same_bytes (void)
{
  g_autoptr (GChecksum) total = g_checksum_new (G_CHECKSUM_MD5);

  for (guint32 seed = 1; seed <= N_PINNED_JOBS; seed++) {
    g_autofree gchar *sum = checksum_of (seed, FALSE);

    if (g_test_verbose ())
      g_test_message ("seed %u: %s", seed, sum);
    g_checksum_update (total, (const guchar *) sum, -1);
  }
  g_assert_cmpstr (
      g_checksum_get_string (total), ==, "e94b8cc109282eb66be4b6e6a398c7b7");
}

TEST_SUITE (random)
{
  static void (*const checks[]) (
      guint32 seed) = { check_against_model, check_layouts_and_threads };

  g_test_add_data_func ("/random/model", &checks[0], test_many);
  g_test_add_data_func ("/random/layouts-and-threads", &checks[1], test_many);
  g_test_add_func ("/random/same-bytes", test_same_bytes);
}
