/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "command/plan.h"

#include <string.h>

#include "chain/error.h"
#include "command/report.h"
#include "command/run.h"
#include "input/keyer.h"

/* How many a camera gives when nobody asked for a file. */
#define UNASKED_FRAMES 300

Input *
plan_open_input (const Request *request, const gchar *location,
    const gchar *output, GError **error)
{
  const LiveOptions *live = &request->live;

  if (location && live->camera) {
    fail (error, "give --camera or %s, not both", location);
    return NULL;
  }
  if (location && !device_is_path (location))
    return input_open (location,
        output_has_sound (output) &&
            (output || !(live->virtual_camera || live->obs)),
        error);

  const gchar *choice = location ? location : live->camera;
  g_autoptr (Device) camera = device_choose_camera (choice, error);

  if (camera && (choice || live_options_allow_default (live, camera))) {
    report (REPORT_NOTE, "Camera: %s", camera->name);
    return input_open_camera (camera);
  }
  if (choice)
    return NULL;

  g_autofree gchar *sample = input_find_sample ();

  report (REPORT_NOTE, "No camera: using the sample clip.");
  return input_open (sample, FALSE, error);
}

static gboolean
has_variable (const gchar *name)
{
  return g_strcmp0 (g_getenv (name), "") > 0;
}

static gboolean
choose_keyer (const Job *job, gchar **keyer, GError **error)
{
  if (job->input->has_alpha || !chain_needs_key (job->chain))
    return TRUE;

  g_autoptr (GdkPixbuf) frame = input_snapshot (job->input, error);
  gboolean has_subject = TRUE;

  if (!frame)
    return FALSE;
  *keyer = keyer_describe (frame);
  if (!keyer_sees_cloth (frame) &&
      !keyer_try (*keyer, frame, &has_subject, error))
    return FALSE;
  if (!has_subject)
    report (REPORT_WARNING,
        "celoutline needs transparency, a green screen or a person, and the "
        "first frame shows none");
  return TRUE;
}

static void
report_losses (const Job *job)
{
  const GPtrArray *left_out = job->input->left_out;
  const GPtrArray *warnings = job->chain->warnings;

  for (guint i = 0; i < warnings->len; i++)
    report (REPORT_WARNING, "%s", ((GError *) warnings->pdata[i])->message);
  if (job->input->picture && job->input->picture->has_unused_profile)
    report (REPORT_WARNING,
        "the colours may be off: the picture's colour profile is for CMYK, is "
        "damaged, or needs a build with Little CMS");
  if (!job->output)
    return;
  if (job_needs_backdrop (job))
    report (REPORT_NOTE,
        "What is transparent is laid on %s: .png and .mov keep it.",
        chain_suits_white (job->chain) ? "white" : "black");
  for (guint i = 0; i < left_out->len && !job_is_one_frame (job); i++)
    report (REPORT_WARNING, "left out: %s", (gchar *) left_out->pdata[i]);
}

static void
print_export (const gchar *variable)
{
  if (has_variable (variable)) {
    g_autofree gchar *value = g_shell_quote (g_getenv (variable));

    report (REPORT_NOTE, "export %s=%s", variable, value);
  }
}

static void
print_launch (const Job *job, const Launch *launch)
{
  g_autofree gchar *line = launch_to_shell (launch);
  g_autofree gchar *effects = chain_describe (job->chain);

  print_export ("GST_PLUGIN_PATH_1_0");
  if (strstr (line, "! " STYLIZE_FINDER " ") ||
      strstr (effects, STYLIZE_FINDER) || chain_needs_subject (job->chain))
    print_export ("GST_STYLIZE_DATA_DIR");
  if (launch->caveat)
    report (REPORT_NOTE, "# Unlike this program, the line %s.", launch->caveat);
  report (REPORT_NOTE, "%s", line);
}

static gboolean
check_start (const Job *job, GError **error)
{
  const Clip *clip = &job->input->clip;

  return input_is_still (job->input) || clip->is_live ||
      job->part.start < clip->duration ||
      fail (error, "--start is past the end: the input lasts %.1f seconds",
          (gdouble) clip->duration / GST_SECOND);
}

static gboolean
choose_format (Job *job, GError **error)
{
  if (!job->output)
    return TRUE;
  job->format = output_find_format (job->output, job_has_alpha (job),
      job->input->clip.sounds->len > 0, error);
  return job->format &&
      (!job_is_one_frame (job) || !job->outlets[0] ||
          fail (error, "a picture cannot be written while sending live video"));
}

static gboolean
announce_and_run (const Request *request, const Job *job, GError **error)
{
  g_autoptr (Launch) launch = job_describe (job);
  g_autoptr (Pipeline) pipeline = pipeline_new (launch->run->str, error);

  if (!pipeline)
    return FALSE;
  report_losses (job);
  print_launch (job, launch);
  return request->dry_run || run_job (job, pipeline, error);
}

gboolean
plan_carry_out (const Request *request, const Chain *chain, const Input *input,
    const gchar *output, gboolean is_unasked, GError **error)
{
  const LiveOptions *live = &request->live;
  g_autofree gchar *keyer = NULL, *own_name = NULL;
  g_autoptr (Outlet) camera = NULL, obs = NULL;

  if ((live->virtual_camera &&
          !(camera = outlet_new_camera (
                live->virtual_camera, input->camera_path, error))) ||
      (live->obs && !(obs = outlet_new_obs (error))))
    return FALSE;

  Job job = { .input = input,
    .flags = (request->sdr ? INPUT_SDR : 0) |
        (live->mirror ? INPUT_MIRRORED : 0),
    .part = request->part,
    .chain = chain,
    .output = output,
    .is_unasked = is_unasked,
    .outlets = { camera ? camera : obs, camera ? obs : NULL } };

  if (job_has_window (&job) && !has_variable ("DISPLAY") &&
      !has_variable ("WAYLAND_DISPLAY")) {
    report (REPORT_NOTE, "No display: writing a file.");
    own_name = chain_name_file (
        chain, input_is_still (input) ? ".png" : ".mp4");
    job.output = own_name;
    job.is_unasked = TRUE;
    if (input->camera && !job.part.duration)
      job.part.n_frames = UNASKED_FRAMES;
  }
  if (!check_start (&job, error) || !choose_keyer (&job, &keyer, error))
    return FALSE;
  job.keyer = keyer;
  return choose_format (&job, error) && announce_and_run (request, &job, error);
}
