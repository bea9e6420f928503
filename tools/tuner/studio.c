/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/studio.h"

#include "tuner/view.h"

gboolean
studio_init (Studio *studio, const Watch *watch, GError **error)
{
  g_autoptr (Launch) launch = launch_new ();
  g_autoptr (GstClock) clock = gst_system_clock_obtain ();

  launch_add (launch,
      "videoconvert name=" STUDIO_INLET " ! videoflip name=mirror"
      " ! tee name=plain ! " VIEW_SINK " name=" STUDIO_BEFORE " plain.");
  stage_add (launch);

  /* A query for a pool would wait for every branch's queue to empty. */
  launch_add (launch,
      " ! identity drop-allocation=true ! tee name=" STUDIO_OUTPUTS
      " ! " VIEW_SINK " name=" STUDIO_AFTER);
  if (!(studio->pipeline = pipeline_new (launch->run->str, error)))
    return FALSE;
  studio->stage = stage_new (studio->pipeline);

  /* A camera's clock or a microphone's would leave with it. */
  gst_pipeline_use_clock (GST_PIPELINE (studio->pipeline), clock);
  watch_start (watch, studio->pipeline);
  return pipeline_play (studio->pipeline, error);
}

void
studio_clear (Studio *studio)
{
  watch_stop (studio->pipeline);
  g_clear_pointer (&studio->pipeline, pipeline_free);
}

void
studio_set_mirror (Studio *studio, gboolean is_mirrored)
{
  gst_util_set_object_arg (pipeline_get (studio->pipeline, "mirror"),
      "video-direction", is_mirrored ? "horiz" : "identity");
}
