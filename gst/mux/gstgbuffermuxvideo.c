/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The video and source pads: each frame gets its maps and goes on. */

#include "mux/gstgbuffermux.h"

static GstBuffer *
attach_maps (
    GstBuffer *buffer, GstSample *samples[], gboolean inverse, guint far)
{
  for (GstStylizeMap map = 0; map < GST_STYLIZE_N_MAPS; map++) {
    g_autoptr (GstSample) sample = samples[map];

    if (!sample)
      continue;
    /* At most the buffer's header is copied, never its pixels. */
    buffer = gst_buffer_make_writable (buffer);

    GstStructure *fields = gst_stylize_gbuffer_attach (buffer, map, sample);

    if (map == GST_STYLIZE_MAP_DEPTH)
      gst_structure_set (fields, "depth-inverse", G_TYPE_BOOLEAN, inverse,
          "depth-far", G_TYPE_UINT, far, NULL);
  }
  return buffer;
}

static void
sync_controllers (GstGBufferMux *self, GstClockTime pts)
{
  g_mutex_lock (&self->lock);
  const GstSegment segment = self->video.segment;
  g_mutex_unlock (&self->lock);

  if (segment.format != GST_FORMAT_TIME)
    return;

  const GstClockTime time = gst_segment_to_stream_time (
      &segment, GST_FORMAT_TIME, pts);

  if (GST_CLOCK_TIME_IS_VALID (time))
    gst_object_sync_values (GST_OBJECT (self), time);
}

static GstFlowReturn
gst_gbuffer_mux_video_chain (GstPad *pad, GstObject *parent, GstBuffer *buffer)
{
  GstGBufferMux *self = (GstGBufferMux *) parent;
  GstSample *samples[GST_STYLIZE_N_MAPS] = { NULL };

  sync_controllers (self, GST_BUFFER_PTS (buffer));

  g_mutex_lock (&self->lock);
  const GstStylizeTiming timing = gst_stylize_stream_place (
      &self->video, GST_BUFFER_PTS (buffer), GST_BUFFER_DURATION (buffer));
  /* A seek from the current position plays nothing of what lies before it. */
  const gboolean is_shown = !timing.is_outside &&
      timing.end >= timing.segment_start;

  self->position = MAX (timing.time, timing.segment_start);
  for (gint i = 0; i < GST_STYLIZE_N_MAPS; i++) {
    if (is_shown)
      gst_gbuffer_mux_wait_for_map (self, i);
    if (self->maps[i] && self->maps[i]->queue.current)
      samples[i] = gst_sample_ref (self->maps[i]->queue.current);
    if (self->maps[i])
      GST_LOG_OBJECT (self->maps[i],
          "pairing the frame at %" GST_TIME_FORMAT
          " with the map at %" GST_TIME_FORMAT "%s",
          GST_TIME_ARGS (GST_BUFFER_PTS (buffer)),
          GST_TIME_ARGS (samples[i]
                  ? GST_BUFFER_PTS (gst_sample_get_buffer (samples[i]))
                  : GST_CLOCK_TIME_NONE),
          samples[i] ? "" : ", which is missing");
  }
  self->position = timing.end;
  g_cond_broadcast (&self->changed);

  const gboolean flushing = self->video.state == GST_STYLIZE_STREAM_FLUSHING;
  const gboolean inverse = self->depth_inverse;
  const guint far = self->depth_far;
  g_mutex_unlock (&self->lock);

  buffer = attach_maps (buffer, samples, inverse, far);
  if (!flushing)
    return gst_pad_push (self->src_pad, buffer);

  GST_LOG_OBJECT (pad, "discarding a frame, as the video is flushing");
  gst_buffer_unref (buffer);
  return GST_FLOW_FLUSHING;
}

/* Not every element gives a segment its seek's seqnum, and a loop's next seek
 * can be sent before the last one's segment has come. So this only rules out
 * what a playing stream sends of itself. */
static gboolean
answers_seek (const GstGBufferMux *self, GstEvent *segment)
{
  const GstStylizeStream *video = &self->video;

  if (self->seeks.last == GST_SEQNUM_INVALID)
    return FALSE;
  return video->state != GST_STYLIZE_STREAM_PLAYING ||
      (gst_event_get_seqnum (segment) != video->segment_seqnum &&
          gst_util_seqnum_compare (video->segment_seqnum, self->seeks.last) <
              0);
}

static gboolean
gst_gbuffer_mux_video_event (GstPad *pad, GstObject *parent, GstEvent *event)
{
  GstGBufferMux *self = (GstGBufferMux *) parent;
  GstClockTime pts, duration;
  gboolean has_moved = FALSE;

  g_mutex_lock (&self->lock);
  switch (GST_EVENT_TYPE (event)) {
    case GST_EVENT_SEGMENT:
      has_moved = answers_seek (self, event);
      self->position = GST_CLOCK_STIME_NONE;
      break;
    case GST_EVENT_GAP:
      gst_event_parse_gap (event, &pts, &duration);
      self->position =
          gst_stylize_stream_place (&self->video, pts, duration).end;
      break;
    case GST_EVENT_FLUSH_STOP:
      self->position = GST_CLOCK_STIME_NONE;
      break;
    default:
      break;
  }
  GST_DEBUG_OBJECT (
      pad, "%" GST_PTR_FORMAT "%s", event, has_moved ? ", from a seek" : "");
  gst_stylize_stream_handle (&self->video, event);
  if (has_moved)
    gst_stylize_stream_set_sought (&self->video);
  g_cond_broadcast (&self->changed);
  g_mutex_unlock (&self->lock);

  if (has_moved)
    gst_gbuffer_mux_seek_maps (self);
  return gst_pad_event_default (pad, parent, event);
}

static gboolean
gst_gbuffer_mux_video_activate_mode (
    GstPad *pad, GstObject *parent, GstPadMode mode, gboolean active)
{
  GstGBufferMux *self = (GstGBufferMux *) parent;

  g_mutex_lock (&self->lock);
  gst_stylize_stream_init (&self->video, active);
  self->position = GST_CLOCK_STIME_NONE;
  self->seeks.first = self->seeks.last = GST_SEQNUM_INVALID;
  g_cond_broadcast (&self->changed);
  g_mutex_unlock (&self->lock);
  return mode == GST_PAD_MODE_PUSH;
}

/* Maps cover the whole buffer, so upstream has to crop for real. */
static gboolean
gst_gbuffer_mux_video_query (GstPad *pad, GstObject *parent, GstQuery *query)
{
  guint index;

  if (!gst_pad_query_default (pad, parent, query))
    return FALSE;
  if (GST_QUERY_TYPE (query) == GST_QUERY_ALLOCATION &&
      gst_query_find_allocation_meta (
          query, GST_VIDEO_CROP_META_API_TYPE, &index))
    gst_query_remove_nth_allocation_meta (query, index);
  return TRUE;
}

/* Only the video gets it. The maps follow once its segment has come. */
static gboolean
send_seek (GstGBufferMux *self, GstEvent *event)
{
  const guint32 seqnum = gst_event_get_seqnum (event);
  GstSeekFlags flags;

  gst_event_parse_seek (event, NULL, NULL, &flags, NULL, NULL, NULL, NULL);
  GST_DEBUG_OBJECT (self, "seeking the video: %" GST_PTR_FORMAT, event);

  if (flags & GST_SEEK_FLAG_INSTANT_RATE_CHANGE)
    return gst_pad_push_event (self->video_pad, event);

  /* The segment can come before the push returns. */
  g_mutex_lock (&self->lock);
  const GstStylizeSeeks before = self->seeks;

  self->seeks = (GstStylizeSeeks){
    before.first == GST_SEQNUM_INVALID ? seqnum : before.first, seqnum
  };
  g_mutex_unlock (&self->lock);

  if (gst_pad_push_event (self->video_pad, event))
    return TRUE;

  GST_DEBUG_OBJECT (self, "the video refused the seek");
  g_mutex_lock (&self->lock);
  self->seeks = before;
  g_mutex_unlock (&self->lock);
  return FALSE;
}

static gboolean
gst_gbuffer_mux_src_event (GstPad *pad, GstObject *parent, GstEvent *event)
{
  GstGBufferMux *self = (GstGBufferMux *) parent;

  switch (GST_EVENT_TYPE (event)) {
    case GST_EVENT_SEEK:
      return send_seek (self, event);
    case GST_EVENT_LATENCY:
      g_mutex_lock (&self->lock);
      gst_event_parse_latency (event, &self->pipeline_latency);
      g_mutex_unlock (&self->lock);
      return gst_pad_event_default (pad, parent, event);
    default:
      return gst_pad_push_event (self->video_pad, event);
  }
}

static gboolean
query_latency (GstGBufferMux *self, GstQuery *query)
{
  GstClockTime least, most;
  gboolean live;

  if (!gst_pad_query_default (self->src_pad, GST_OBJECT (self), query))
    return FALSE;

  g_mutex_lock (&self->lock);
  const GstClockTime own = self->latency;
  g_mutex_unlock (&self->lock);

  gst_query_parse_latency (query, &live, &least, &most);
  gst_query_set_latency (query, live, least + own,
      GST_CLOCK_TIME_IS_VALID (most) ? most + own : most);
  return TRUE;
}

static gboolean
gst_gbuffer_mux_src_query (GstPad *pad, GstObject *parent, GstQuery *query)
{
  GstPad *video_pad = ((GstGBufferMux *) parent)->video_pad;

  if (GST_QUERY_TYPE (query) == GST_QUERY_LATENCY)
    return query_latency ((GstGBufferMux *) parent, query);
  if (GST_QUERY_TYPE (query) != GST_QUERY_CAPS)
    return gst_pad_peer_query (video_pad, query);

  GstCaps *filter;
  g_autoptr (GstCaps) raw = gst_pad_get_pad_template_caps (pad);

  gst_query_parse_caps (query, &filter);

  g_autoptr (GstCaps) offered = gst_pad_peer_query_caps (video_pad, filter);
  g_autoptr (GstCaps) caps = gst_caps_intersect_full (
      offered, raw, GST_CAPS_INTERSECT_FIRST);

  gst_query_set_caps_result (query, caps);
  return TRUE;
}

void
gst_gbuffer_mux_add_video_pads (GstGBufferMux *self)
{
  gst_stylize_stream_init (&self->video, FALSE);

  gst_pad_set_chain_function (self->video_pad, gst_gbuffer_mux_video_chain);
  gst_pad_set_event_function (self->video_pad, gst_gbuffer_mux_video_event);
  gst_pad_set_query_function (self->video_pad, gst_gbuffer_mux_video_query);
  gst_pad_set_activatemode_function (
      self->video_pad, gst_gbuffer_mux_video_activate_mode);
  GST_PAD_SET_PROXY_CAPS (self->video_pad);
  GST_PAD_SET_PROXY_ALLOCATION (self->video_pad);
  gst_element_add_pad (GST_ELEMENT (self), self->video_pad);

  gst_pad_set_event_function (self->src_pad, gst_gbuffer_mux_src_event);
  gst_pad_set_query_function (self->src_pad, gst_gbuffer_mux_src_query);
  gst_element_add_pad (GST_ELEMENT (self), self->src_pad);
}
