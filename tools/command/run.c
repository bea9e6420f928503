/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "command/run.h"

#include <signal.h>

#include "chain/error.h"
#include "command/report.h"
#include "output/draft.h"
#include "output/tally.h"

typedef struct {
  const Job *job;
  Pipeline *pipeline;
  Draft *draft; /* NULL for a window */
  Tally *tally; /* NULL without a muxer */

  gboolean is_ending; /* a recording has been told to end */
  gboolean has_ended;
  GError *error; /* the first */

  guint64 n_steps; /* frames made, and buffers written */
  gint n_idle_polls;
  gint64 reported_at; /* on the monotonic clock */
} Run;

static volatile sig_atomic_t is_interrupted;

static void
note_interruption (int number)
{
  is_interrupted = TRUE;
}

static void
catch_signals (void)
{
  const struct sigaction action = { .sa_handler = note_interruption,
    .sa_flags = SA_RESTART };

  sigaction (SIGINT, &action, NULL);
  sigaction (SIGTERM, &action, NULL);

  /* Under nohup it stays ignored. */
  if (signal (SIGHUP, SIG_IGN) != SIG_IGN)
    sigaction (SIGHUP, &action, NULL);

  /* A write then fails with an error, which can be told. */
  signal (SIGPIPE, SIG_IGN);
  signal (SIGXFSZ, SIG_IGN);
}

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
  return MAX (position, 0);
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

/* The four below return whether to go on. */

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

static gboolean
take_message (Run *run, GstMessage *message)
{
  if (GST_MESSAGE_TYPE (message) == GST_MESSAGE_EOS) {
    run->has_ended = TRUE;
    return FALSE;
  }

  g_autoptr (GError) error = error_from_message (message);
  const gboolean is_from_sink = GST_OBJECT_FLAG_IS_SET (
      GST_MESSAGE_SRC (message), GST_ELEMENT_FLAG_SINK);

  if (GST_MESSAGE_TYPE (message) == GST_MESSAGE_WARNING) {
    report (REPORT_WARNING, "%s", error->message);
    return TRUE;
  }
  /* This is how a video sink says that its window was closed. */
  if (!run->job->output && is_from_sink &&
      g_error_matches (error, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_NOT_FOUND))
    return FALSE;

  if (!run->error)
    run->error = g_steal_pointer (&error);
  return !is_from_sink && end_recording (run);
}

static gboolean
take_interruption (Run *run)
{
  if (end_recording (run))
    return TRUE;
  return run->job->output &&
      fail (&run->error, "interrupted; %s was not written", run->job->output);
}

static gboolean
check_movement (Run *run)
{
  GstElement *file = pipeline_get (run->pipeline, "file");
  const guint64 n_steps = count_frames (run) +
      (file ? read_count (file, "rendered") : 0);

  /* A window may rest on one frame, and a huge picture take its time. */
  if (n_steps != run->n_steps || (n_steps && !file) || run->job->input->picture)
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

static void
follow (Run *run)
{
  run->reported_at = g_get_monotonic_time ();
  for (gboolean goes_on = TRUE; goes_on;) {
    g_autoptr (GstMessage) message = gst_bus_timed_pop_filtered (
        GST_ELEMENT_BUS (run->pipeline), GST_SECOND / POLLS_PER_SECOND,
        GST_MESSAGE_EOS | GST_MESSAGE_ERROR | GST_MESSAGE_WARNING);

    goes_on = name_recording (run) &&
        (!message || take_message (run, message)) &&
        (!is_interrupted || take_interruption (run)) &&
        (message || check_movement (run));
    show_progress (run);
  }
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
finish_file (Run *run, const gchar *whole_path, GError **error)
{
  if (!count_frames (run))
    return fail (error, "no frame came; %s was not written", run->draft->path);
  if (job_get_duration (run->job))
    report (REPORT_PROGRESS, "100%%");

  gst_element_set_state (run->pipeline, GST_STATE_NULL);

  /* An error says enough. */
  const gboolean has_lost = !run->error && report_losses (run);

  if (!has_name (run) && !give_name (run, error))
    return FALSE;
  report (REPORT_NOTE, "Wrote %s%s", whole_path,
      has_lost ? ", with parts missing" : "");
  return TRUE;
}

gboolean
run_job (const Job *job, Pipeline *pipeline, GError **error)
{
  g_autoptr (Draft) draft = NULL;
  g_autofree gchar *whole_path = NULL;
  Run run = { job, pipeline };

  catch_signals ();
  if (job->output) {
    if (!(run.draft = draft = draft_new (job->output, error)))
      return FALSE;
    whole_path = g_canonicalize_filename (job->output, NULL);
    output_prepare (pipeline, job->format, &job->input->clip, draft->temporary);
  }
  if (job_is_one_frame (job))
    input_settle (job->input, pipeline_get (pipeline, "shutter"));
  else if (job->output)
    run.tally = tally_new (job, pipeline);
  if (job_is_recording (job))
    report (REPORT_NOTE, "Recording to %s", whole_path);
  if (!pipeline_play (pipeline, error))
    return FALSE;

  /* autovideosink falls back on this. */
  if (pipeline_get (pipeline, "fake-video-sink"))
    return fail (error, "cannot open a window; -o writes a file");

  follow (&run);
  if (draft && run.has_ended)
    finish_file (&run, whole_path, run.error ? NULL : &run.error);
  else if (has_name (&run))
    report (REPORT_NOTE, "What was recorded is in %s", whole_path);
  if (run.error)
    g_propagate_error (error, run.error);
  return !run.error;
}
