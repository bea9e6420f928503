/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A map's pad: it queues frames for the video's thread to pick from.
 * Its events and queries go no further. */

#include "frame/buffer.h"
#include "mux/gstgbuffermux.h"

G_DEFINE_TYPE (GstGBufferMuxPad, gst_gbuffer_mux_pad, GST_TYPE_PAD);

/* A frame from before the segment may still be the latest that there is. */
static gboolean
is_of_use (const GstStylizeTiming *timing)
{
  return timing->is_early || !timing->is_outside;
}

static GstFlowReturn
wait_for_room (GstGBufferMux *mux, GstGBufferMuxPad *self)
{
  for (;; g_cond_wait (&mux->changed, &mux->lock)) {
    if (self->stream.state == GST_STYLIZE_STREAM_FLUSHING)
      return GST_FLOW_FLUSHING;
    if (mux->video.state == GST_STYLIZE_STREAM_ENDED)
      return GST_FLOW_EOS;

    const GstStylizePlayhead playhead = gst_gbuffer_mux_get_playhead (
        mux, self);

    if (gst_stylize_map_queue_make_room (&self->queue, &playhead))
      return GST_FLOW_OK;
    GST_LOG_OBJECT (self, "waiting for the video, as the queue is full");
  }
}

static GstFlowReturn
gst_gbuffer_mux_pad_chain (GstPad *pad, GstObject *parent, GstBuffer *buffer)
{
  GstGBufferMuxPad *self = GST_GBUFFER_MUX_PAD (pad);
  GstGBufferMux *mux = (GstGBufferMux *) parent;
  g_autoptr (GstCaps) caps = gst_pad_get_current_caps (pad);
  g_autoptr (GstSample) sample = gst_sample_new (buffer, caps, NULL, NULL);
  const GstClockTime pts = GST_BUFFER_PTS (buffer),
                     duration = GST_BUFFER_DURATION (buffer);
  const gboolean is_scarce = stylize_buffer_is_scarce (buffer);

  gst_buffer_unref (buffer);
  if (!caps)
    return GST_FLOW_NOT_NEGOTIATED;
  /* A map lives as long as its video frames, and nobody can say how long. */
  if (is_scarce)
    gst_stylize_gbuffer_detach (&sample);

  g_mutex_lock (&mux->lock);
  const GstStylizeTiming timing = gst_stylize_stream_place (
      &self->stream, pts, duration);
  const GstFlowReturn flow = wait_for_room (mux, self);

  GST_LOG_OBJECT (pad, "%s the map at %" GST_TIME_FORMAT "%s",
      flow != GST_FLOW_OK || !is_of_use (&timing) ? "discarding" : "queueing",
      GST_TIME_ARGS (pts),
      flow != GST_FLOW_OK        ? ", as the stream has stopped"
          : !is_of_use (&timing) ? ", as it lies after its segment"
          : is_scarce            ? ", copied out of a fixed pool"
                                 : "");
  if (flow == GST_FLOW_OK && is_of_use (&timing)) {
    gst_stylize_map_queue_push (
        &self->queue, g_steal_pointer (&sample), &timing);
    self->stalled = FALSE;
    g_cond_broadcast (&mux->changed);
  }
  g_mutex_unlock (&mux->lock);
  return flow;
}

static void
push_gap (GstGBufferMuxPad *self, GstEvent *event)
{
  GstClockTime pts, duration;

  gst_event_parse_gap (event, &pts, &duration);

  const GstStylizeTiming timing = gst_stylize_stream_place (
      &self->stream, pts, duration);

  if (!timing.is_outside)
    gst_stylize_map_queue_push (&self->queue, NULL, &timing);
}

/* The muxer's own, or one that the map has had from elsewhere. */
static gboolean
answers_seek (
    const GstGBufferMux *mux, const GstGBufferMuxPad *self, GstEvent *segment)
{
  const guint32 seqnum = gst_event_get_seqnum (segment);

  if (self->follows && self->stream.state == GST_STYLIZE_STREAM_STARTING)
    return TRUE;
  return seqnum != self->stream.segment_seqnum &&
      gst_stylize_seeks_include (mux->seeks, seqnum);
}

static gboolean
gst_gbuffer_mux_pad_event (GstPad *pad, GstObject *parent, GstEvent *event)
{
  GstGBufferMuxPad *self = GST_GBUFFER_MUX_PAD (pad);
  GstGBufferMux *mux = (GstGBufferMux *) parent;

  g_mutex_lock (&mux->lock);
  const gboolean has_moved = GST_EVENT_TYPE (event) == GST_EVENT_SEGMENT &&
      answers_seek (mux, self, event);

  GST_DEBUG_OBJECT (
      pad, "%" GST_PTR_FORMAT "%s", event, has_moved ? ", from a seek" : "");
  gst_stylize_stream_handle (&self->stream, event);
  switch (GST_EVENT_TYPE (event)) {
    case GST_EVENT_STREAM_START:
      /* A branch that joins late has missed its source's flushes. */
      if (self->stream.group_id == mux->video.group_id &&
          self->stream.group_id != GST_GROUP_ID_INVALID)
        self->stream.flush_seqnum = mux->video.flush_seqnum;
      break;
    case GST_EVENT_SEGMENT:
      if (!self->follows)
        self->thread = g_thread_self ();
      if (has_moved)
        gst_stylize_stream_set_sought (&self->stream);
      break;
    case GST_EVENT_GAP:
      push_gap (self, event);
      break;
    case GST_EVENT_FLUSH_STOP:
      self->stalled = FALSE;
      self->thread = NULL;
      self->follows &= !gst_stylize_stream_shares_source (
          &self->stream, &mux->video);
      gst_stylize_map_queue_flush (&self->queue);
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
  GstGBufferMux *mux = (GstGBufferMux *) parent;

  switch (GST_QUERY_TYPE (query)) {
    case GST_QUERY_ALLOCATION:
      gst_query_add_allocation_meta (query, GST_VIDEO_META_API_TYPE, NULL);
      return TRUE;
    case GST_QUERY_DRAIN:
      g_mutex_lock (&mux->lock);
      gst_stylize_map_queue_drain (&GST_GBUFFER_MUX_PAD (pad)->queue);
      g_mutex_unlock (&mux->lock);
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

  GstGBufferMuxPad *self = GST_GBUFFER_MUX_PAD (pad);

  g_mutex_lock (&mux->lock);
  self->linked = linked;
  self->thread = NULL;
  self->follows = FALSE;
  gst_stylize_stream_forget_seek (&self->stream);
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
    gst_stylize_stream_init (&self->stream, active);
    self->follows = self->moves = self->stalled = self->warned = FALSE;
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
  self->queue.pad = GST_PAD (self);
  gst_stylize_stream_init (&self->stream, FALSE);
  gst_stylize_map_queue_clear (&self->queue);
}
