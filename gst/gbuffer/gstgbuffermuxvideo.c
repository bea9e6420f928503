/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The video and source pads: each frame gets its maps and goes on.
 *
 * Like textoverlay, this works in the video's own thread. GstAggregator would
 * wait for ever on an unlinked pad, and on a flush that not all pads get. */

#include "gbuffer/gstgbuffermux.h"
#include "gbuffer/gststylizegbuffer.h"

static GstBuffer *
attach_maps (
    GstBuffer *buffer, GstSample *samples[], gboolean inverse, guint far)
{
  static const gchar *const names[] = { "depth", "normal" };

  if (!samples[0] && !samples[1])
    return buffer;

  /* At most the buffer's header is copied, never its pixels. */
  buffer = gst_buffer_make_writable (buffer);

  GstCustomMeta *meta = gst_buffer_get_custom_meta (
      buffer, GST_STYLIZE_GBUFFER_META);
  GstStructure *fields = gst_custom_meta_get_structure (meta
          ? meta
          : gst_buffer_add_custom_meta (buffer, GST_STYLIZE_GBUFFER_META));

  if (samples[0])
    gst_structure_set (fields, "depth-inverse", G_TYPE_BOOLEAN, inverse,
        "depth-far", G_TYPE_UINT, far, NULL);
  for (gint i = 0; i < GST_GBUFFER_MUX_N_MAPS; i++) {
    if (samples[i])
      gst_structure_set (fields, names[i], GST_TYPE_SAMPLE, samples[i], NULL);
    g_clear_pointer (&samples[i], gst_sample_unref);
  }
  return buffer;
}

static void
sync_controllers (GstGBufferMux *self, GstClockTime pts)
{
  const GstClockTime time = gst_segment_to_stream_time (
      &self->segment, GST_FORMAT_TIME, pts);

  if (GST_CLOCK_TIME_IS_VALID (time))
    gst_object_sync_values (GST_OBJECT (self), time);
}

static GstFlowReturn
gst_gbuffer_mux_video_chain (GstPad *pad, GstObject *parent, GstBuffer *buffer)
{
  GstGBufferMux *self = (GstGBufferMux *) parent;
  GstSample *samples[GST_GBUFFER_MUX_N_MAPS] = { NULL };
  GstClockTime start, end;
  const gboolean in_segment = gst_stylize_running_times (&self->segment,
      GST_BUFFER_PTS (buffer), GST_BUFFER_DURATION (buffer), &start, &end);

  if (self->segment.format == GST_FORMAT_TIME &&
      GST_BUFFER_PTS_IS_VALID (buffer))
    sync_controllers (self, GST_BUFFER_PTS (buffer));

  g_mutex_lock (&self->lock);
  self->next_video_time = start;
  for (gint i = 0; i < GST_GBUFFER_MUX_N_MAPS; i++) {
    if (in_segment)
      gst_gbuffer_mux_wait_for_map (self, i, start);
    if (self->maps[i] && self->maps[i]->queue.current)
      samples[i] = gst_sample_ref (self->maps[i]->queue.current);
  }
  self->next_video_time = end;

  const gboolean inverse = self->depth_inverse, flushing = self->flushing;
  const guint far = self->depth_far;
  g_mutex_unlock (&self->lock);

  buffer = attach_maps (buffer, samples, inverse, far);
  if (!flushing)
    return gst_pad_push (self->src_pad, buffer);

  gst_buffer_unref (buffer);
  return GST_FLOW_FLUSHING;
}

static void
set_flushing (GstGBufferMux *self, gboolean flushing)
{
  self->flushing = flushing;
  self->video_ended = FALSE;
  self->next_video_time = GST_CLOCK_TIME_NONE;
}

static gboolean
gst_gbuffer_mux_video_event (GstPad *pad, GstObject *parent, GstEvent *event)
{
  GstGBufferMux *self = (GstGBufferMux *) parent;

  g_mutex_lock (&self->lock);
  switch (GST_EVENT_TYPE (event)) {
    case GST_EVENT_SEGMENT:
      gst_event_copy_segment (event, &self->segment);
      break;
    case GST_EVENT_STREAM_START:
    case GST_EVENT_EOS:
      self->video_ended = GST_EVENT_TYPE (event) == GST_EVENT_EOS;
      break;
    case GST_EVENT_FLUSH_START:
    case GST_EVENT_FLUSH_STOP:
      set_flushing (self, GST_EVENT_TYPE (event) == GST_EVENT_FLUSH_START);
      break;
    default:
      break;
  }
  g_cond_broadcast (&self->changed);
  g_mutex_unlock (&self->lock);

  return gst_pad_event_default (pad, parent, event);
}

static gboolean
gst_gbuffer_mux_video_activate_mode (
    GstPad *pad, GstObject *parent, GstPadMode mode, gboolean active)
{
  GstGBufferMux *self = (GstGBufferMux *) parent;

  g_mutex_lock (&self->lock);
  set_flushing (self, !active);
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

static void
count_seek (GstGBufferMux *self, gint change)
{
  g_mutex_lock (&self->lock);
  self->n_seeks += change;
  g_cond_broadcast (&self->changed);
  g_mutex_unlock (&self->lock);
}

static gboolean
push_to_map (GstElement *element, GstPad *pad, gpointer event)
{
  if (GST_IS_GBUFFER_MUX_PAD (pad))
    gst_pad_push_event (pad, gst_event_ref (event));
  return TRUE;
}

static gboolean
gst_gbuffer_mux_src_event (GstPad *pad, GstObject *parent, GstEvent *event)
{
  GstGBufferMux *self = (GstGBufferMux *) parent;
  GstSeekFlags flags = GST_SEEK_FLAG_NONE;

  if (GST_EVENT_TYPE (event) == GST_EVENT_SEEK)
    gst_event_parse_seek (event, NULL, NULL, &flags, NULL, NULL, NULL, NULL);
  else if (GST_EVENT_TYPE (event) != GST_EVENT_LATENCY)
    return gst_pad_push_event (self->video_pad, event);

  /* The video decides: a map that cannot seek keeps its last frame. */
  const gint flushes = (flags & GST_SEEK_FLAG_FLUSH) != 0;

  count_seek (self, flushes);
  const gboolean handled = gst_pad_push_event (
      self->video_pad, gst_event_ref (event));

  if (handled)
    gst_element_foreach_sink_pad (GST_ELEMENT (self), push_to_map, event);
  count_seek (self, -flushes);
  gst_event_unref (event);
  return handled;
}

static gboolean
gst_gbuffer_mux_src_query (GstPad *pad, GstObject *parent, GstQuery *query)
{
  GstPad *video_pad = ((GstGBufferMux *) parent)->video_pad;

  if (GST_QUERY_TYPE (query) == GST_QUERY_LATENCY)
    return gst_pad_query_default (pad, parent, query);
  if (GST_QUERY_TYPE (query) != GST_QUERY_CAPS)
    return gst_pad_peer_query (video_pad, query);

  GstCaps *filter;
  g_autoptr (GstCaps) raw = gst_pad_get_pad_template_caps (pad);

  gst_query_parse_caps (query, &filter);

  g_autoptr (GstCaps) offered = gst_pad_peer_query_caps (video_pad, filter);
  g_autoptr (GstCaps)
      caps = gst_caps_intersect_full (offered, raw, GST_CAPS_INTERSECT_FIRST);

  gst_query_set_caps_result (query, caps);
  return TRUE;
}

void
gst_gbuffer_mux_add_video_pads (GstGBufferMux *self)
{
  gst_segment_init (&self->segment, GST_FORMAT_UNDEFINED);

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
