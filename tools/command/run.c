/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "command/run.h"

#include <glib-unix.h>
#include <signal.h>

#include "chain/error.h"
#include "chain/watch.h"
#include "command/report.h"
#include "input/keyer.h"
#include "job/tally.h"
#include "live/remote.h"
#include "live/stage.h"
#include "output/draft.h"

typedef struct {
  const Job *job;
  Pipeline *pipeline;
  Draft *draft; /* NULL without a file */
  gchar *whole_path; /* of the output */
  Tally *tally; /* NULL without a muxer */
  Stage *stage; /* or NULL */
  GMainLoop *loop;

  gboolean is_ending; /* a recording has been told to end */
  gboolean has_ended;
  GError *error; /* the first */

  guint64 n_steps; /* frames made, and buffers written */
  gint n_idle_polls;
  gint64 reported_at; /* on the monotonic clock */
} Run;

static guint64
read_count (GstElement *element, const gchar *name)
{
  g_autoptr (GstStructure) stats = NULL;
  guint64 count = 0;

  g_object_get (element, "stats", &stats, NULL);
  gst_structure_get_uint64 (stats, name, &count);
  return count;
}

static guint64
count_frames (const Run *run)
{
  return read_count (pipeline_get (run->pipeline, "meter"), "num-buffers");
}

static GstClockTime
query_position (const Run *run)
{
  gint64 position = 0;

  gst_element_query_position (
      pipeline_get (run->pipeline, "meter"), GST_FORMAT_TIME, &position);
  return MAX (position - (gint64) run->job->part.start, 0);
}

/* Live video cannot be had again, so what has come is worth a file. */
static gboolean
end_recording (Run *run)
{
  if (!job_is_recording (run->job) || !count_frames (run))
    return FALSE;
  if (!run->is_ending)
    gst_element_send_event (run->pipeline, gst_event_new_eos ());
  return run->is_ending = TRUE;
}

static gboolean
has_name (const Run *run)
{
  return run->draft && !run->draft->temporary;
}

/* The input is never lost, and nor is a file that the user did not name. */
static gboolean
give_name (Run *run, GError **error)
{
  const gboolean is_input = draft_replaces (run->draft, run->job->input->uri);
  const gchar *label = is_input ? "original"
      : run->job->is_unasked    ? "older"
                                : NULL;

  if (!draft_commit (run->draft, label, error))
    return FALSE;
  if (run->draft->spared)
    report (REPORT_NOTE, "Kept the %s as %s", is_input ? label : "older file",
        run->draft->spared);
  return TRUE;
}

/* A recording has its name while it is written, so that nothing has to go right
 * at its end. Until it has begun, an older file keeps that name. */
static gboolean
name_recording (Run *run)
{
  if (!job_is_recording (run->job) || has_name (run) || !count_frames (run) ||
      !read_count (pipeline_get (run->pipeline, "file"), "rendered"))
    return TRUE;
  return give_name (run, run->error ? NULL : &run->error);
}

static void
on_end (gpointer data)
{
  Run *run = data;

  run->has_ended = TRUE;
  g_main_loop_quit (run->loop);
}

static void
on_trouble (
    GstObject *culprit, const GError *error, gboolean is_fatal, gpointer data)
{
  Run *run = data;
  GstObject *window = pipeline_get (run->pipeline, "window");

  /* autovideosink only warns when it finds no sink that works. */
  if (culprit == window && !run->error) {
    fail (&run->error, "cannot open a window; -o writes a file");
  } else if (!is_fatal) {
    report (REPORT_WARNING, "%s", error->message);
    return;
  }

  /* This is how a video sink says that its window was closed. */
  const gboolean is_closed = window &&
      gst_object_has_as_ancestor (culprit, window) &&
      g_error_matches (error, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_NOT_FOUND);

  if (!run->error && !is_closed)
    run->error = g_error_copy (error);
  if (culprit == pipeline_get (run->pipeline, "file") || !end_recording (run))
    g_main_loop_quit (run->loop);
}

/* Live video cannot wait, and a file is written at whatever pace it comes. */
static void
on_buffering (gboolean is_low, gpointer data)
{
  const Run *run = data;

  if (!run->job->input->clip.is_live && job_is_live (run->job))
    gst_element_set_state (
        run->pipeline, is_low ? GST_STATE_PAUSED : GST_STATE_PLAYING);
}

static gboolean
on_signal (gpointer data)
{
  Run *run = data;

  if (end_recording (run))
    return G_SOURCE_CONTINUE;
  if (run->job->output && !run->error)
    g_set_error (&run->error, G_IO_ERROR, G_IO_ERROR_CANCELLED,
        "interrupted; %s was not written", run->job->output);
  g_main_loop_quit (run->loop);
  return G_SOURCE_CONTINUE;
}

/* Returns whether to go on. */
static gboolean
check_movement (Run *run)
{
  GstElement *file = pipeline_get (run->pipeline, "file");
  const guint64 n_steps = count_frames (run) +
      (file ? read_count (file, "rendered") : 0);

  /* A window may rest on one frame, and a huge picture take its time. */
  if (n_steps != run->n_steps || (n_steps && job_has_window (run->job)) ||
      run->job->input->picture)
    run->n_idle_polls = 0;
  run->n_steps = n_steps;
  if (++run->n_idle_polls < PATIENCE_SECONDS * POLLS_PER_SECOND)
    return TRUE;

  if (!run->error)
    fail (&run->error, "nothing came for %d seconds", PATIENCE_SECONDS);
  run->n_idle_polls = 0;
  return !run->is_ending && end_recording (run);
}

static void
show_progress (Run *run)
{
  const gint64 now = g_get_monotonic_time ();
  const Job *job = run->job;

  if (!job->output || job_is_one_frame (job) || !count_frames (run) ||
      now - run->reported_at < G_USEC_PER_SEC / 2)
    return;
  run->reported_at = now;

  const guint64 position = query_position (run);

  if (job_get_duration (job))
    report (REPORT_PROGRESS, "%d%%",
        (gint) MIN (100 * position / job_get_duration (job), 99));
  else if (job->input->clip.is_live)
    report (REPORT_PROGRESS, "%d s; Ctrl-C ends it",
        (gint) (position / GST_SECOND));
  else
    report (
        REPORT_PROGRESS, "%" G_GUINT64_FORMAT " frames", count_frames (run));
}

static gboolean
on_poll (gpointer data)
{
  Run *run = data;

  if (!name_recording (run) || !check_movement (run))
    g_main_loop_quit (run->loop);
  show_progress (run);
  return G_SOURCE_CONTINUE;
}

static void
catch_signals (Run *run)
{
  g_unix_signal_add (SIGINT, on_signal, run);
  g_unix_signal_add (SIGTERM, on_signal, run);

  /* Under nohup it stays ignored. */
  if (signal (SIGHUP, SIG_IGN) != SIG_IGN)
    g_unix_signal_add (SIGHUP, on_signal, run);

  /* A write then fails with an error, which can be told. */
  signal (SIGPIPE, SIG_IGN);
  signal (SIGXFSZ, SIG_IGN);
}

static gboolean
switch_style (const gchar *style, gpointer data, GError **error)
{
  const Run *run = data;
  const Job *job = run->job;

  if (!run->stage)
    return fail (error,
        "the running command cannot switch, as it shows a still or has another "
        "plugin's element");

  g_autoptr (Chain) chain = stage_parse (style, error);

  if (!chain)
    return FALSE;

  const gchar *keyer = keyer_choose (chain, job->input->has_alpha, job->keyer);

  if (!stage_show (run->stage, chain, keyer, error))
    return FALSE;
  report (REPORT_NOTE, "Switched to %s", style);
  return TRUE;
}

static void
follow (Run *run)
{
  const Watch watch = { on_trouble, on_end, on_buffering, run };
  Remote remote = { switch_style, run };

  if (job_is_live (run->job))
    remote_listen (&remote);
  run->reported_at = g_get_monotonic_time ();
  watch_start (&watch, run->pipeline);
  g_timeout_add (1000 / POLLS_PER_SECOND, on_poll, run);
  g_main_loop_run (run->loop);
  watch_stop (run->pipeline);
  remote_stop (&remote);
  name_recording (run);
}

/* Returns whether there were any. */
static gboolean
report_losses (const Run *run)
{
  if (!run->tally)
    return FALSE;

  g_autoptr (GPtrArray) losses = tally_list_losses (run->tally);

  for (guint i = 0; i < losses->len; i++)
    report (REPORT_WARNING, "%s", (gchar *) losses->pdata[i]);
  return losses->len > 0;
}

static gboolean
finish_file (Run *run, GError **error)
{
  if (!count_frames (run))
    return fail (error, "no frame came; %s was not written", run->draft->path);
  if (job_get_duration (run->job))
    report (REPORT_PROGRESS, "100%%");

  pipeline_stop (run->pipeline);

  /* An error says enough. */
  const gboolean has_lost = !run->error && report_losses (run);

  if (!has_name (run) && !give_name (run, error))
    return FALSE;
  report (REPORT_NOTE, "Wrote %s%s", run->whole_path,
      has_lost ? ", with parts missing" : "");
  return TRUE;
}

static gboolean
start (Run *run, GError **error)
{
  const Job *job = run->job;

  if (job->output) {
    if (!(run->draft = draft_new (job->output, error)))
      return FALSE;
    run->whole_path = g_canonicalize_filename (job->output, NULL);
  }
  if (job_has_stage (job)) {
    run->stage = stage_new (run->pipeline);
    if (!stage_show (run->stage, job->chain, job->keyer, error))
      return FALSE;
  }
  if (job->output && !job_is_one_frame (job))
    run->tally = tally_new (job, run->pipeline);
  job_prepare (job, run->pipeline, run->draft ? run->draft->temporary : NULL);
  if (job_is_recording (job))
    report (REPORT_NOTE, "Recording to %s", run->whole_path);
  if (!pipeline_play (run->pipeline, error))
    return FALSE;
  for (const Outlet *const *outlet = job->outlets; *outlet; outlet++)
    report (REPORT_NOTE, "%s", (*outlet)->news);
  return TRUE;
}

gboolean
run_job (const Job *job, Pipeline *pipeline, GError **error)
{
  g_autoptr (GMainLoop) loop = g_main_loop_new (NULL, FALSE);
  Run run = { job, pipeline, .loop = loop };

  catch_signals (&run);
  if (start (&run, &run.error))
    follow (&run);
  if (run.draft && run.has_ended)
    finish_file (&run, run.error ? NULL : &run.error);
  else if (has_name (&run))
    report (REPORT_NOTE, "What was recorded is in %s", run.whole_path);

  g_clear_pointer (&run.draft, draft_free);
  g_free (run.whole_path);
  while (g_source_remove_by_user_data (&run))
    continue;
  if (run.error)
    g_propagate_error (error, run.error);
  return !run.error;
}
