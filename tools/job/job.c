/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "job/job.h"

#include "input/keyer.h"
#include "input/pixbuf.h"
#include "input/timing.h"
#include "live/stage.h"
#include "output/backdrop.h"

/* As imagefreeze makes them. */
#define STILL_RATE 25
#define STILL_DURATION (3 * GST_SECOND)

gboolean
job_has_alpha (const Job *job)
{
  return job->input->has_alpha || job->keyer || chain_makes_alpha (job->chain);
}

gboolean
job_needs_backdrop (const Job *job)
{
  return job_has_alpha (job) && !(job->format && job->format->holds_alpha);
}

gboolean
job_is_one_frame (const Job *job)
{
  return job->format && !job->format->muxer;
}

gboolean
job_is_recording (const Job *job)
{
  return job->format && job->format->muxer && job->input->clip.is_live;
}

gboolean
job_has_window (const Job *job)
{
  return !job->output && !job->outlets[0];
}

gboolean
job_is_live (const Job *job)
{
  return !job->output || job->outlets[0] || job_is_recording (job);
}

/* A still in a window is drawn only once. */
gboolean
job_has_stage (const Job *job)
{
  return job_is_live (job) && chain_is_own (job->chain) &&
      !(input_is_still (job->input) && job_has_window (job));
}

GstClockTime
job_get_duration (const Job *job)
{
  if (job_is_one_frame (job))
    return 0;
  if (input_is_still (job->input))
    return job->part.duration || !job->output ? job->part.duration
                                              : STILL_DURATION;

  const GstClockTime duration = part_get_duration (
      &job->part, job->input->clip.duration);

  return GST_CLOCK_TIME_IS_VALID (duration) ? duration : 0;
}

static void
add_input (const Job *job, Launch *launch)
{
  InputFlags flags = job->flags | output_get_needs (job->format, job->input);

  if (job->outlets[0] || job_has_alpha (job))
    flags |= INPUT_PLAIN;
  if (job_has_alpha (job) && !job_has_stage (job))
    flags |= INPUT_RGBA;
  input_begin_launch (job->input, flags, launch);

  /* identity counts the frame that it ends at. */
  if (job->part.n_frames)
    g_string_append_printf (
        launch->shown, " ! identity eos-after=%u", job->part.n_frames + 1);
  if (!input_is_still (job->input) && (job->part.start || job->part.duration))
    launch->caveat = "ignores --start and --duration";
}

static void
add_repeater (const Job *job, Launch *launch)
{
  const GstClockTime duration = job_get_duration (job);

  launch_add (launch, " ! imagefreeze");
  if (duration)
    launch_add (launch, " num-buffers=%d",
        (gint) MIN (
            gst_util_uint64_scale_ceil (duration, STILL_RATE, GST_SECOND),
            G_MAXINT));
}

/* A style finds its own subject. */
static gchar *
describe_chain (const Job *job)
{
  const gchar *style = chain_get_style (job->chain);
  g_autofree gchar *effects = style ? stylize_value_quote (style)
                                    : chain_describe (job->chain);
  g_autofree gchar *lead = keyer_describe_lead (
      job->keyer, style ? NULL : job->chain);

  return g_strconcat (lead, style ? " ! stylize style=" : " ! ", effects, NULL);
}

static void
add_chain (const Job *job, Launch *launch)
{
  g_autofree gchar *chain = describe_chain (job);

  if (!job_has_stage (job)) {
    launch_add (launch, "%s", chain);

    /* Another plugin's element may have changed the format. */
    if (job_has_alpha (job))
      launch_add_either (launch, " ! videoconvert ! " PIXBUF_CAPS, "");
    return;
  }
  stage_add (launch);
  if (job_has_alpha (job) && !job->input->has_alpha)
    launch_add_either (launch, "", " ! " PIXBUF_CAPS);
  launch_add_either (launch, "", chain);
}

static void
add_file_or_window (const Job *job, Launch *launch)
{
  /* A switch may bring transparency. */
  if (job_needs_backdrop (job) ||
      (job_has_stage (job) && !(job->format && job->format->holds_alpha)))
    backdrop_add (launch, chain_suits_white (job->chain), job_has_alpha (job));
  if (job->format)
    output_end_launch (job->format, job->output, &job->input->clip, launch);
  else
    output_end_in_window (&job->input->clip, launch);
}

static void
add_outlets (const Job *job, Launch *launch)
{
  const gboolean has_tee = job->output || job->outlets[1];

  if (!job->input->camera)
    launch_add (launch, " ! clocksync sync-to-first=true");
  if (has_tee)
    launch_add (launch, " ! tee name=outputs");
  for (const Outlet *const *outlet = job->outlets; *outlet; outlet++) {
    launch_add (launch, has_tee ? " outputs. ! " : " ! ");
    outlet_add (*outlet, job->input, job_has_alpha (job),
        chain_suits_white (job->chain), launch);
  }
  if (job->output) {
    launch_add (launch, " outputs. ! queue");
    add_file_or_window (job, launch);
  }
}

Launch *
job_describe (const Job *job)
{
  const gboolean is_still = input_is_still (job->input);
  Launch *launch = launch_new ();

  add_input (job, launch);
  if (is_still && job_has_stage (job))
    add_repeater (job, launch);
  add_chain (job, launch);

  /* Not an encoder's `snapshot`, which a draining decoder overruns. */
  if (job_is_one_frame (job))
    launch_add_either (launch, " ! imagefreeze num-buffers=1 name=shutter",
        " ! imagefreeze num-buffers=1");
  else if (is_still && !job_has_stage (job))
    add_repeater (job, launch);
  launch_add_either (launch, " ! identity name=meter", "");

  if (job->outlets[0])
    add_outlets (job, launch);
  else
    add_file_or_window (job, launch);
  return launch;
}

void
job_prepare (const Job *job, Pipeline *pipeline, const gchar *location)
{
  g_autoptr (GPtrArray) heads = g_ptr_array_new ();

  input_prepare (job->input, pipeline);
  g_ptr_array_add (heads, pipeline_get (pipeline, "decoded"));
  if (job->output)
    output_prepare (pipeline, job->format, &job->input->clip, location);
  else if (sound_get_branch (pipeline, 0))
    timing_keep_moving (sound_get_branch (pipeline, 0), FALSE);
  for (guint i = 0; sound_get_branch (pipeline, i); i++)
    g_ptr_array_add (heads, sound_get_branch (pipeline, i));

  if (job_is_one_frame (job))
    input_settle (job->input, pipeline_get (pipeline, "shutter"));
  if (!part_is_whole (&job->part) && !input_is_still (job->input))
    part_prepare (&job->part, job->input, pipeline, heads);
}
