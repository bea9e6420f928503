/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "output/job.h"

#include "input/keyer.h"
#include "output/backdrop.h"

/* imagefreeze makes 25 frames a second. */
#define STILL_SECONDS 3
#define STILL_FRAMES (25 * STILL_SECONDS)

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

GstClockTime
job_get_duration (const Job *job)
{
  const GstClockTime duration = input_is_still (job->input)
      ? STILL_SECONDS * GST_SECOND
      : job->input->clip.duration;

  return job_is_one_frame (job) || duration == GST_CLOCK_TIME_NONE ? 0
                                                                   : duration;
}

Launch *
job_describe (const Job *job)
{
  const Input *input = job->input;
  g_autofree gchar *effects = chain_describe (job->chain);
  g_autofree gchar *lead = keyer_describe_lead (job->keyer, job->chain);
  Launch *launch = launch_new ();

  input_begin_launch (input,
      job_has_alpha (job) ? INPUT_PLAIN | INPUT_RGBA
                          : output_get_needs (job->format, input),
      job->n_camera_frames, launch);
  launch_add (launch, "%s ! %s", lead, effects);

  /* Not an encoder's `snapshot`, which a draining decoder overruns. */
  if (job_is_one_frame (job))
    launch_add_either (launch, " ! imagefreeze num-buffers=1 name=shutter",
        " ! imagefreeze num-buffers=1");
  else if (input_is_still (input) && !job->format)
    launch_add (launch, " ! imagefreeze");
  else if (input_is_still (input))
    launch_add (launch, " ! imagefreeze num-buffers=%d", STILL_FRAMES);
  if (job_needs_backdrop (job))
    backdrop_add (launch, chain_suits_white (job->chain));
  launch_add_either (launch, " ! identity name=meter", "");

  if (job->format)
    output_end_launch (job->format, job->output, &input->clip, launch);
  else
    output_end_in_window (&input->clip, launch);
  return launch;
}
