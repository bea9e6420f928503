/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/relay.h"

#include <gst/app/app.h>

#include "chain/error.h"

/* A frame lasts until the next one, so this counts only for the last. */
#define FRAME_DURATION (GST_SECOND / 30)

struct Relay {
  Pipeline *pipeline;
  const RelayCallbacks *callbacks;
  gpointer data;
};

gpointer
relay_get (Relay *relay, const gchar *name)
{
  return pipeline_get (relay->pipeline, name);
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
deliver_frame (Relay *relay)
{
  g_autoptr (GstSample) sample = gst_app_sink_try_pull_sample (
      relay_get (relay, "tap"), 0);
  g_autoptr (GdkPixbuf) pixbuf = sample ? pixbuf_from_sample (sample) : NULL;

  if (!pixbuf)
    return;

  const Frame frame = { pixbuf,
    gst_element_get_base_time (relay->pipeline) +
        gst_segment_to_running_time (gst_sample_get_segment (sample),
            GST_FORMAT_TIME, gst_sample_get_buffer (sample)->pts) };

  relay->callbacks->frame (&frame, relay->data);
}

static gboolean
take_message (GstBus *bus, GstMessage *message, gpointer data)
{
  Relay *relay = data;
  const GstMessageType type = GST_MESSAGE_TYPE (message);

  if (type == GST_MESSAGE_APPLICATION) {
    deliver_frame (relay);
  } else if (type == GST_MESSAGE_EOS && relay->callbacks->end) {
    relay->callbacks->end (relay->data);
  } else if (type == GST_MESSAGE_ERROR || type == GST_MESSAGE_WARNING) {
    g_autoptr (GError) error = error_from_message (message);

    relay->callbacks->trouble (error, type == GST_MESSAGE_ERROR, relay->data);
  }
  return G_SOURCE_CONTINUE;
}

Relay *
relay_new (Pipeline *pipeline, const RelayCallbacks *callbacks, gpointer data)
{
  GstAppSinkCallbacks tap_callbacks = { .new_sample = announce_frame };
  g_autoptr (GstClock) clock = gst_system_clock_obtain ();
  Relay *relay = g_new (Relay, 1);

  *relay = (Relay){ pipeline, callbacks, data };
  gst_pipeline_use_clock (GST_PIPELINE (pipeline), clock);
  if (callbacks->frame)
    gst_app_sink_set_callbacks (
        relay_get (relay, "tap"), &tap_callbacks, NULL, NULL);

  /* The base time then stays 0, and a frame keeps its time. */
  if (relay_get (relay, "feed")) {
    g_object_set (relay_get (relay, "feed"), "format", GST_FORMAT_TIME, NULL);
    gst_element_set_start_time (pipeline, GST_CLOCK_TIME_NONE);
  }

  /* Below drawing, so that a slow computer still shows some frames. */
  gst_bus_add_watch_full (GST_ELEMENT_BUS (pipeline), G_PRIORITY_DEFAULT_IDLE,
      take_message, relay, NULL);
  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  return relay;
}

void
relay_free (Relay *relay)
{
  GstBin *bin = GST_BIN (relay->pipeline);

  gst_bus_remove_watch (GST_ELEMENT_BUS (bin));
  gst_element_set_state (relay->pipeline, GST_STATE_NULL);

  /* A card's effects may go into a new pipeline while a thread still holds
   * this. */
  while (bin->children)
    gst_bin_remove (bin, bin->children->data);
  pipeline_free (relay->pipeline);
  g_free (relay);
}

void
relay_push (Relay *relay, const Frame *frame, gint rate)
{
  GstAppSrc *feed = relay_get (relay, "feed");
  g_autoptr (GstSample) sample = pixbuf_to_sample (
      frame->pixbuf, rate, frame->time, FRAME_DURATION);

  if (gst_app_src_get_current_level_buffers (feed) <
      gst_app_src_get_max_buffers (feed))
    gst_app_src_push_sample (feed, sample);
}

gboolean
relay_drain (Relay *relay, GError **error)
{
  gst_app_src_end_of_stream (relay_get (relay, "feed"));

  g_autoptr (GstMessage) message = gst_bus_timed_pop_filtered (
      GST_ELEMENT_BUS (relay->pipeline), PATIENCE_SECONDS * GST_SECOND,
      GST_MESSAGE_EOS | GST_MESSAGE_ERROR);

  if (!message)
    return fail (error, "it did not end in %d seconds", PATIENCE_SECONDS);
  if (GST_MESSAGE_TYPE (message) == GST_MESSAGE_EOS)
    return TRUE;
  g_propagate_error (error, error_from_message (message));
  return FALSE;
}
