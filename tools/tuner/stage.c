/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/stage.h"

#include <gst/app/app.h>

#include "chain/error.h"

/* A frame lasts until the next one, so this counts only for the last. */
#define FRAME_DURATION (GST_SECOND / 30)

struct Stage {
  Pipeline *pipeline;
  const StageCallbacks *callbacks;
  gpointer data;
};

gpointer
stage_get (Stage *stage, const gchar *name)
{
  return pipeline_get (stage->pipeline, name);
}

static GstFlowReturn
announce_frame (GstAppSink *tap, gpointer data)
{
  gst_element_post_message (GST_ELEMENT (tap),
      gst_message_new_application (
          GST_OBJECT (tap), gst_structure_new_empty ("frame")));
  return GST_FLOW_OK;
}

static void
deliver_frame (Stage *stage)
{
  g_autoptr (GstSample) sample = gst_app_sink_try_pull_sample (
      stage_get (stage, "tap"), 0);
  g_autoptr (GdkPixbuf) pixbuf = sample ? pixbuf_from_sample (sample) : NULL;

  if (!pixbuf)
    return;

  const Frame frame = { pixbuf,
    gst_element_get_base_time (stage->pipeline) +
        gst_segment_to_running_time (gst_sample_get_segment (sample),
            GST_FORMAT_TIME, gst_sample_get_buffer (sample)->pts) };

  stage->callbacks->frame (&frame, stage->data);
}

static gboolean
take_message (GstBus *bus, GstMessage *message, gpointer data)
{
  Stage *stage = data;
  const GstMessageType type = GST_MESSAGE_TYPE (message);

  if (type == GST_MESSAGE_APPLICATION) {
    deliver_frame (stage);
  } else if (type == GST_MESSAGE_EOS && stage->callbacks->end) {
    stage->callbacks->end (stage->data);
  } else if (type == GST_MESSAGE_ERROR || type == GST_MESSAGE_WARNING) {
    g_autoptr (GError) error = error_from_message (message);

    stage->callbacks->trouble (error, type == GST_MESSAGE_ERROR, stage->data);
  }
  return G_SOURCE_CONTINUE;
}

Stage *
stage_new (Pipeline *pipeline, const StageCallbacks *callbacks, gpointer data)
{
  GstAppSinkCallbacks tap_callbacks = { .new_sample = announce_frame };
  g_autoptr (GstClock) clock = gst_system_clock_obtain ();
  Stage *stage = g_new (Stage, 1);

  *stage = (Stage){ pipeline, callbacks, data };
  gst_pipeline_use_clock (GST_PIPELINE (pipeline), clock);
  if (callbacks->frame)
    gst_app_sink_set_callbacks (
        stage_get (stage, "tap"), &tap_callbacks, NULL, NULL);

  /* The base time then stays 0, and a frame keeps its time. */
  if (stage_get (stage, "feed")) {
    g_object_set (stage_get (stage, "feed"), "format", GST_FORMAT_TIME, NULL);
    gst_element_set_start_time (pipeline, GST_CLOCK_TIME_NONE);
  }

  /* Below drawing, so that a slow computer still shows some frames. */
  gst_bus_add_watch_full (GST_ELEMENT_BUS (pipeline), G_PRIORITY_DEFAULT_IDLE,
      take_message, stage, NULL);
  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  return stage;
}

void
stage_free (Stage *stage)
{
  GstBin *bin = GST_BIN (stage->pipeline);

  gst_bus_remove_watch (GST_ELEMENT_BUS (bin));
  gst_element_set_state (stage->pipeline, GST_STATE_NULL);

  /* A card's effects may go into a new pipeline while a thread still holds
   * this. */
  while (bin->children)
    gst_bin_remove (bin, bin->children->data);
  pipeline_free (stage->pipeline);
  g_free (stage);
}

void
stage_push (Stage *stage, const Frame *frame, gint rate)
{
  GstAppSrc *feed = stage_get (stage, "feed");
  g_autoptr (GstSample) sample = pixbuf_to_sample (
      frame->pixbuf, rate, frame->time, FRAME_DURATION);

  if (gst_app_src_get_current_level_buffers (feed) <
      gst_app_src_get_max_buffers (feed))
    gst_app_src_push_sample (feed, sample);
}

gboolean
stage_drain (Stage *stage, GError **error)
{
  gst_app_src_end_of_stream (stage_get (stage, "feed"));

  g_autoptr (GstMessage) message = gst_bus_timed_pop_filtered (
      GST_ELEMENT_BUS (stage->pipeline), PATIENCE_SECONDS * GST_SECOND,
      GST_MESSAGE_EOS | GST_MESSAGE_ERROR);

  if (!message)
    return fail (error, "it did not end in %d seconds", PATIENCE_SECONDS);
  if (GST_MESSAGE_TYPE (message) == GST_MESSAGE_EOS)
    return TRUE;
  g_propagate_error (error, error_from_message (message));
  return FALSE;
}
