/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Random jobs for the five filters. */

#include "support/jobs.h"
#include "support/pinned.h"
#include "support/suite.h"

#define N_JOBS 600
/* In 8-bit steps, beyond what the model's slack explains. */
#define TOLERANCE 7
#define LEAST_PINNED_JOBS 1800

/* The formula, and then its bounds: `slack` and `paint_slack`. */
static const gdouble slacks[][2] = { { 0, 0 }, { -1, -1 }, { 1, 1 }, { -1, 1 },
  { 1, -1 } };
#define N_MODELS ((gint) G_N_ELEMENTS (slacks))

/* Over all jobs, by filter; see Difference. */
static gint64 n_samples[G_N_ELEMENTS (all_filters)],
    n_loose[G_N_ELEMENTS (all_filters)];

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

    n_samples[job->filter] += difference.n_samples;
    n_loose[job->filter] += difference.n_loose;
    if (difference.worst > TOLERANCE) {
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
  g_autoptr (Job) job = job_new (seed, NULL);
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
      .mask = job->mask,
      .boxes = job->boxes,
      .n_boxes = job->n_boxes,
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
check_layouts_and_threads (guint32 seed)
{
  g_autoptr (Job) job = job_new (seed, NULL);
  g_autoptr (Job) twin = job_new (seed, NULL);
  g_autoptr (Job) triplet = job_new (seed, NULL);
  g_autofree gchar *plain = job_checksum (job, JOB_PLAIN);
  g_autofree gchar *awkward = job_checksum (twin, JOB_AWKWARD);
  g_autofree gchar *pooled = job_checksum (triplet, JOB_POOLED);

  if (!g_str_equal (plain, awkward))
    g_test_fail_printf (
        "threads or strides change the picture: %s", job->description->str);
  if (!g_str_equal (plain, pooled))
    g_test_fail_printf (
        "drawing in place changes the picture: %s", job->description->str);
}

static void
check_many (void (*check) (guint32 seed))
{
  const guint32 first = first_seed ();

  for (gint i = 0; i < N_JOBS * effort (); i++) {
    /* In case it crashes. */
    if (g_test_verbose ())
      g_test_message ("seed %u", first + i);
    check (first + i);
  }
}

/* A bound that is loose everywhere cannot fail. Some samples have to be loose:
 * with a high gain or a hard knee, one rounded code decides between no line and
 * a full one, and neonize divides by a saturation that may be one code. */
static void
test_model (void)
{
  const gdouble most_loose[] = { 0.1, 0.25, 0.25, 0.02, 0.05 };

  check_many (check_against_model);
  for (gsize i = 0; i < G_N_ELEMENTS (most_loose); i++) {
    const gdouble share = (gdouble) n_loose[i] / (gdouble) n_samples[i];

    g_test_message (
        "%s: %.1f%% of the bounds are loose", all_filters[i], 100 * share);
    g_assert_cmpfloat (share, <=, most_loose[i]);
  }
}

static void
test_layouts_and_threads (void)
{
  check_many (check_layouts_and_threads);
}

/* Every CPU, ORC version and ORC_CODE mode must arrive at these sums. */
static void
test_same_bytes (void)
{
  g_auto (GStrv) lines = pinned_read (PINNED_JOBS);

  g_assert_cmpuint (g_strv_length (lines), >=, LEAST_PINNED_JOBS);
  for (GStrv line = lines; *line; line++) {
    g_autoptr (Job) job = pinned_parse (*line);
    g_autofree gchar *now = pinned_run (job);

    if (!g_str_equal (now, *line)) {
      g_test_fail ();
      g_test_message ("other bytes than pinned: %s", job->description->str);
    }
  }
}

TEST_SUITE (random)
{
  g_test_add_func ("/random/model", test_model);
  g_test_add_func ("/random/layouts-and-threads", test_layouts_and_threads);
  g_test_add_func ("/random/same-bytes", test_same_bytes);
}
