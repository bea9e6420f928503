/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "command/job.h"

#include "command/report.h"
#include "common/backdrop.h"
#include "common/cloth.h"
#include "common/output.h"

/* imagefreeze makes 25 frames a second. */
#define STILL_SECONDS 3
#define STILL_FRAMES (25 * STILL_SECONDS)

void
job_clear (Job *job)
{
  g_clear_pointer (&job->chain, chain_free);
  g_clear_pointer (&job->input, input_free);
  g_clear_pointer (&job->launch, launch_free);
  g_free (job->output);
}

static gboolean
add_keyer (Job *job, GError **error)
{
  g_autoptr (GdkPixbuf) frame = input_snapshot (job->input, error);

  if (frame && !cloth_add_keyer (frame, job->launch))
    report_warning (CLOTH_NOT_SEEN);
  return frame != NULL;
}

static void
add_still_clip (Job *job)
{
  launch_add (job->launch, " ! imagefreeze");
  if (job->output) {
    launch_add (job->launch, " num-buffers=%d", STILL_FRAMES);
    job->duration = STILL_SECONDS * GST_SECOND;
  }
}

static void
add_backdrop (Job *job)
{
  const gboolean is_white = chain_suits_white (job->chain);

  backdrop_add (job->launch, is_white);
  if (job->output)
    report_note ("What is transparent is laid on %s: .png and .mov keep it.",
        is_white ? "white" : "black");
}

static void
report_left_out (const Input *input)
{
  for (guint i = 0; i < input->left_out->len; i++)
    report_warning ("left out: %s", (gchar *) input->left_out->pdata[i]);
}

gboolean
job_plan (Job *job, GError **error)
{
  const Input *input = job->input;
  const gboolean needs_key = !input->has_alpha && chain_needs_key (job->chain);
  const gboolean has_alpha = input->has_alpha || needs_key ||
      chain_makes_alpha (job->chain);
  const OutputFormat *format = NULL;

  if (job->output &&
      !(format = output_find_format (job->output, has_alpha, error)))
    return FALSE;

  const gboolean is_moving = !format || format->muxer;
  const gboolean is_plain = output_needs_plain (format) || has_alpha;
  g_autofree gchar *effects = chain_describe (job->chain);
  Launch *launch = job->launch = launch_new ();

  job->is_one_frame = !is_moving;
  job->duration = is_moving ? input->clip.duration : GST_CLOCK_TIME_NONE;
  input_begin_launch (input,
      (is_plain ? INPUT_PLAIN : 0) | (has_alpha ? INPUT_RGBA : 0),
      job->n_camera_frames, launch);
  if (needs_key && !add_keyer (job, error))
    return FALSE;
  launch_add (launch, " ! %s", effects);

  if (is_moving && input_is_still (input))
    add_still_clip (job);
  if (has_alpha && !(format && format->holds_alpha))
    add_backdrop (job);
  launch_add_either (launch, " ! identity name=meter", "");

  if (format)
    output_end_launch (format, job->output, input->clip.n_audio_tracks, launch);
  else
    output_end_in_window (input->clip.n_audio_tracks > 0, launch);
  if (input->picture || (format && is_moving))
    report_left_out (input);
  return TRUE;
}
