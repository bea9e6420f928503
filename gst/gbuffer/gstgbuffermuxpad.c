/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A depth or normal pad: it queues frames for the video's thread to pick from.
 * Its events and queries go no further. */

#include <gst/video/video.h>

#include "gbuffer/gstgbuffermux.h"

/* A source that is still starting cannot yet say that it is live. */
#define LIVENESS_INTERVAL (50 * G_TIME_SPAN_MILLISECOND)

G_DEFINE_TYPE (GstGBufferMuxPad, gst_gbuffer_mux_pad, GST_TYPE_PAD);

static GstFlowReturn
gst_gbuffer_mux_pad_chain (GstPad *pad, GstObject *parent, GstBuffer *buffer)
{
  GstGBufferMuxPad *self = GST_GBUFFER_MUX_PAD (pad);
  GstGBufferMux *mux = (GstGBufferMux *) parent;
  g_autoptr (GstCaps) caps = gst_pad_get_current_caps (pad);
  g_autoptr (GstSample) sample = gst_sample_new (buffer, caps, NULL, NULL);
  GstClockTime start, end;
  const gboolean in_segment = gst_stylize_running_times (&self->segment,
      GST_BUFFER_PTS (buffer), GST_BUFFER_DURATION (buffer), &start, &end);

  gst_buffer_unref (buffer);
  if (!caps)
    return GST_FLOW_NOT_NEGOTIATED;
  if (!in_segment)
    return GST_FLOW_OK;

  g_mutex_lock (&mux->lock);
  while (!self->flushing && !mux->video_ended &&
      gst_stylize_map_queue_is_full (&self->queue))
    g_cond_wait (&mux->changed, &mux->lock);

  const GstFlowReturn flow = self->flushing ? GST_FLOW_FLUSHING
      : mux->video_ended                    ? GST_FLOW_EOS
                                            : GST_FLOW_OK;

  if (flow == GST_FLOW_OK) {
    gst_stylize_map_queue_push (
        &self->queue, g_steal_pointer (&sample), start, end);
    gst_stylize_map_queue_skip (&self->queue, mux->next_video_time);
    self->stalled = FALSE;
    g_cond_broadcast (&mux->changed);
  }
  g_mutex_unlock (&mux->lock);
  return flow;
}

static gboolean
gst_gbuffer_mux_pad_event (GstPad *pad, GstObject *parent, GstEvent *event)
{
  GstGBufferMuxPad *self = GST_GBUFFER_MUX_PAD (pad);
  GstGBufferMux *mux = (GstGBufferMux *) parent;
  GstClockTime pts, duration, start, end;

  g_mutex_lock (&mux->lock);
  switch (GST_EVENT_TYPE (event)) {
    case GST_EVENT_STREAM_START:
      self->queue.ended = FALSE;
      break;
    case GST_EVENT_SEGMENT:
      gst_event_copy_segment (event, &self->segment);
      self->thread = g_thread_self ();
      self->queue.ended = FALSE;
      break;
    case GST_EVENT_GAP:
      gst_event_parse_gap (event, &pts, &duration);
      if (gst_stylize_running_times (
              &self->segment, pts, duration, &start, &end))
        gst_stylize_map_queue_push (&self->queue, NULL, start, end);
      break;
    case GST_EVENT_EOS:
    case GST_EVENT_SEGMENT_DONE:
      self->queue.ended = TRUE;
      break;
    case GST_EVENT_FLUSH_START:
      self->flushing = TRUE;
      break;
    case GST_EVENT_FLUSH_STOP:
      self->flushing = self->stalled = FALSE;
      self->thread = NULL;
      gst_stylize_map_queue_clear (&self->queue);
      break;
    default:
      break;
  }
  g_cond_broadcast (&mux->changed);
  g_mutex_unlock (&mux->lock);

  gst_event_unref (event);
  return TRUE;
}

static gboolean
gst_gbuffer_mux_pad_query (GstPad *pad, GstObject *parent, GstQuery *query)
{
  switch (GST_QUERY_TYPE (query)) {
    case GST_QUERY_ALLOCATION:
      gst_query_add_allocation_meta (query, GST_VIDEO_META_API_TYPE, NULL);
      return TRUE;
    case GST_QUERY_CAPS:
    case GST_QUERY_ACCEPT_CAPS:
      return gst_pad_query_default (pad, parent, query);
    default:
      return FALSE;
  }
}

static void
set_linked (GstPad *pad, GstObject *parent, gboolean linked)
{
  GstGBufferMux *mux = (GstGBufferMux *) parent;

  if (!mux)
    return;

  g_mutex_lock (&mux->lock);
  GST_GBUFFER_MUX_PAD (pad)->linked = linked;
  GST_GBUFFER_MUX_PAD (pad)->thread = NULL;
  g_cond_broadcast (&mux->changed);
  g_mutex_unlock (&mux->lock);
}

static GstPadLinkReturn
gst_gbuffer_mux_pad_link (GstPad *pad, GstObject *parent, GstPad *peer)
{
  set_linked (pad, parent, TRUE);
  return GST_PAD_LINK_OK;
}

static void
gst_gbuffer_mux_pad_unlink (GstPad *pad, GstObject *parent)
{
  set_linked (pad, parent, FALSE);
}

static gboolean
gst_gbuffer_mux_pad_activate_mode (
    GstPad *pad, GstObject *parent, GstPadMode mode, gboolean active)
{
  GstGBufferMuxPad *self = GST_GBUFFER_MUX_PAD (pad);
  GstGBufferMux *mux = (GstGBufferMux *) parent;

  if (mux) {
    g_mutex_lock (&mux->lock);
    self->flushing = !active;
    self->stalled = self->warned = FALSE;
    self->thread = NULL;
    gst_stylize_map_queue_clear (&self->queue);
    g_cond_broadcast (&mux->changed);
    g_mutex_unlock (&mux->lock);
  }
  return mode == GST_PAD_MODE_PUSH;
}

/* A pad has no direction yet in its init function. */
static void
gst_gbuffer_mux_pad_constructed (GObject *object)
{
  GstPad *pad = GST_PAD (object);

  G_OBJECT_CLASS (gst_gbuffer_mux_pad_parent_class)->constructed (object);
  gst_pad_set_chain_function (pad, gst_gbuffer_mux_pad_chain);
  gst_pad_set_event_function (pad, gst_gbuffer_mux_pad_event);
  gst_pad_set_query_function (pad, gst_gbuffer_mux_pad_query);
  gst_pad_set_link_function (pad, gst_gbuffer_mux_pad_link);
  gst_pad_set_unlink_function (pad, gst_gbuffer_mux_pad_unlink);
  gst_pad_set_activatemode_function (pad, gst_gbuffer_mux_pad_activate_mode);
}

static void
gst_gbuffer_mux_pad_class_init (GstGBufferMuxPadClass *klass)
{
  G_OBJECT_CLASS (klass)->constructed = gst_gbuffer_mux_pad_constructed;
}

static void
gst_gbuffer_mux_pad_init (GstGBufferMuxPad *self)
{
  gst_segment_init (&self->segment, GST_FORMAT_UNDEFINED);
}

static gboolean
ask_latency (GstElement *element, GstPad *pad, gpointer data)
{
  GstClockTime *longest = data, latency;
  g_autoptr (GstQuery) query = gst_query_new_latency ();
  gboolean live = FALSE;

  if (gst_pad_peer_query (pad, query))
    gst_query_parse_latency (query, &live, &latency, NULL);
  if (live && (!GST_CLOCK_TIME_IS_VALID (*longest) || latency > *longest))
    *longest = latency;
  return TRUE;
}

/* The monotonic time by which a frame must leave. Drops the lock meanwhile. */
static gint64
find_deadline (GstGBufferMux *mux, GstClockTime time)
{
  GstClockTime latency = GST_CLOCK_TIME_NONE;

  g_mutex_unlock (&mux->lock);
  gst_element_foreach_sink_pad (GST_ELEMENT (mux), ask_latency, &latency);
  const GstClockTime now = gst_element_get_current_running_time (
      GST_ELEMENT (mux));
  g_mutex_lock (&mux->lock);

  if (!GST_CLOCK_TIME_IS_VALID (latency))
    return G_MAXINT64;
  if (!GST_CLOCK_TIME_IS_VALID (now) || !GST_CLOCK_TIME_IS_VALID (time))
    return 0;
  return g_get_monotonic_time () +
      GST_TIME_AS_USECONDS (
          MIN (GST_CLOCK_DIFF (now, time), 0) + (gint64) latency);
}

/* Waiting would be for ever. Drops the lock meanwhile. */
static void
warn_of_shared_thread (GstGBufferMux *mux, GstGBufferMuxPad *map)
{
  if (map->warned)
    return;

  g_autofree gchar *name = g_strdup (GST_PAD_NAME (map));

  map->warned = TRUE;
  g_mutex_unlock (&mux->lock);
  GST_ELEMENT_WARNING (mux, STREAM, MUX,
      ("The %s map comes after its frame in the same thread, so it lags. Put a "
       "queue before the video pad.",
          name),
      (NULL));
  g_mutex_lock (&mux->lock);
}

void
gst_gbuffer_mux_wait_for_map (GstGBufferMux *mux, gint index, GstClockTime time)
{
  gint64 deadline = G_MAXINT64, next_ask = 0;

  while (!mux->flushing) {
    GstGBufferMuxPad *map = mux->maps[index];

    /* Mid-seek, the video and the maps are on different timelines. */
    if (mux->n_seeks > 0) {
      g_cond_wait (&mux->changed, &mux->lock);
      continue;
    }
    if (!map)
      return;

    const gboolean found = gst_stylize_map_queue_select (&map->queue, time);
    const gint64 now = g_get_monotonic_time ();

    g_cond_broadcast (&mux->changed);
    if (found || !map->linked || map->stalled)
      return;

    if (map->thread == g_thread_self ()) {
      warn_of_shared_thread (mux, map);
      return;
    }

    if (now >= deadline) {
      map->stalled = TRUE;
    } else if (deadline == G_MAXINT64 && now >= next_ask) {
      deadline = find_deadline (mux, time);
      next_ask = now + LIVENESS_INTERVAL;
    } else {
      g_cond_wait_until (&mux->changed, &mux->lock,
          deadline == G_MAXINT64 ? next_ask : deadline);
    }
  }
}
