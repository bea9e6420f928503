/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* How the video's thread keeps the maps with it: it seeks them, and waits. */

#include "mux/gstgbuffermux.h"

/* A source that is still starting cannot yet say that it is live. */
#define LIVENESS_INTERVAL (50 * G_TIME_SPAN_MILLISECOND)
/* The longest wait for a live map that the latency query has not declared. */
#define LONGEST_GRACE (30 * GST_MSECOND)

/* Once a pad. Drops the lock meanwhile. */
static void
warn (GstGBufferMux *mux, GstGBufferMuxPad *map, const gchar *trouble)
{
  if (map->warned)
    return;

  g_autofree gchar *name = g_strdup (GST_PAD_NAME (map));

  map->warned = TRUE;
  g_mutex_unlock (&mux->lock);
  GST_ELEMENT_WARNING (
      mux, STREAM, MUX, ("The %s map %s", name, trouble), (NULL));
  g_mutex_lock (&mux->lock);
}

/* A still is right anywhere. */
static void
warn_of_failed_seek (GstGBufferMux *mux, GstGBufferMuxPad *map)
{
  if (map->moves || map->queue.ahead.length > 0)
    warn (mux, map, "cannot seek with the video, so it is out of step.");
}

/* In a flush, a later seek is moving one of them. */
static gboolean
needs_seek (const GstGBufferMux *mux, const GstGBufferMuxPad *map)
{
  return map->linked && mux->video.state != GST_STYLIZE_STREAM_FLUSHING &&
      map->stream.state != GST_STYLIZE_STREAM_FLUSHING &&
      !gst_stylize_stream_shares_source (&map->stream, &mux->video);
}

/* The map keeps its own running time. If it flushed first, nothing may come.
 * One that can seek was only refused by a later seek's flush. */
static void
note_refusal (GstGBufferMux *mux, GstGBufferMuxPad *map, GstEvent *seek)
{
  g_autoptr (GstQuery) query = gst_query_new_seeking (GST_FORMAT_TIME);
  gboolean can_seek = FALSE;

  if (gst_pad_peer_query (GST_PAD (map), query))
    gst_query_parse_seeking (query, NULL, &can_seek, NULL, NULL);

  GST_DEBUG_OBJECT (map,
      "the seek was refused, and the source says that it %s seek",
      can_seek ? "can" : "cannot");
  g_mutex_lock (&mux->lock);
  map->follows = FALSE;
  map->stalled |= map->stream.flush_seqnum == gst_event_get_seqnum (seek);
  if (!can_seek)
    warn_of_failed_seek (mux, map);
  g_mutex_unlock (&mux->lock);
}

static gboolean
seek_map (GstElement *element, GstPad *pad, gpointer data)
{
  if (!GST_IS_GBUFFER_MUX_PAD (pad))
    return TRUE;

  GstGBufferMux *mux = (GstGBufferMux *) element;
  GstGBufferMuxPad *map = GST_GBUFFER_MUX_PAD (pad);
  g_autoptr (GstEvent) seek = NULL;
  gint64 duration;

  if (!gst_pad_peer_query_duration (pad, GST_FORMAT_TIME, &duration))
    duration = -1;

  g_mutex_lock (&mux->lock);
  if (needs_seek (mux, map))
    seek = gst_stylize_stream_new_seek (&map->stream, &mux->video, duration);
  map->follows = seek != NULL;
  map->moves |= map->queue.ahead.length > 0;
  g_mutex_unlock (&mux->lock);

  GST_DEBUG_OBJECT (pad, "%s: %" GST_PTR_FORMAT,
      seek ? "seeking the map after the video"
           : "the map needs no seek of its own",
      seek);
  if (seek && !gst_pad_push_event (pad, gst_event_ref (seek)))
    note_refusal (mux, map, seek);
  return TRUE;
}

void
gst_gbuffer_mux_seek_maps (GstGBufferMux *mux)
{
  gst_element_foreach_sink_pad (GST_ELEMENT (mux), seek_map, NULL);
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

/* A map that is made from the video comes a little after it. It may have half
 * of the time that the sinks have to spare, which is any if none keeps time. */
static GstClockTimeDiff
find_grace (const GstGBufferMux *mux, GstClockTime latency)
{
  const GstClockTimeDiff spare = GST_CLOCK_DIFF (
      latency, mux->pipeline_latency);

  return mux->pipeline_latency > 0 ? CLAMP (spare / 2, 0, LONGEST_GRACE)
                                   : LONGEST_GRACE;
}

/* The monotonic time by which a frame must leave. Drops the lock meanwhile. */
static gint64
find_deadline (GstGBufferMux *mux)
{
  GstClockTime latency = GST_CLOCK_TIME_NONE;

  g_mutex_unlock (&mux->lock);
  gst_element_foreach_sink_pad (GST_ELEMENT (mux), ask_latency, &latency);
  const GstClockTime now = gst_element_get_current_running_time (
      GST_ELEMENT (mux));
  g_mutex_lock (&mux->lock);

  if (!GST_CLOCK_TIME_IS_VALID (latency))
    return G_MAXINT64;
  if (!GST_CLOCK_TIME_IS_VALID (now) ||
      !GST_CLOCK_STIME_IS_VALID (mux->position))
    return 0;

  latency += mux->latency;
  return g_get_monotonic_time () +
      GST_TIME_AS_USECONDS (
          MIN (gst_gbuffer_mux_get_running_time (mux) - (gint64) now, 0) +
          (gint64) latency + find_grace (mux, latency));
}

/* Whether it will send no more for the video's segment. */
static gboolean
has_ended (const GstStylizeStream *map, const GstStylizePlayhead *playhead)
{
  const gint order = gst_stylize_playhead_compare (
      playhead, map->segment_seqnum);

  switch (map->state) {
    case GST_STYLIZE_STREAM_PLAYING:
      return order > 0;
    case GST_STYLIZE_STREAM_SEGMENT_DONE:
      return order >= 0;
    default:
      return map->state == GST_STYLIZE_STREAM_ENDED;
  }
}

/* Picks the best frame so far. TRUE if a better one is worth a wait. */
static gboolean
may_improve (GstGBufferMux *mux, GstGBufferMuxPad *map)
{
  const GstStylizePlayhead playhead = gst_gbuffer_mux_get_playhead (mux, map);
  const gboolean found = gst_stylize_map_queue_select (&map->queue, &playhead);

  g_cond_broadcast (&mux->changed);
  return !found && !has_ended (&map->stream, &playhead) && map->linked &&
      !map->stalled;
}

void
gst_gbuffer_mux_wait_for_map (GstGBufferMux *mux, gint index)
{
  gint64 deadline = G_MAXINT64, next_ask = 0;

  while (mux->video.state != GST_STYLIZE_STREAM_FLUSHING && mux->maps[index] &&
      may_improve (mux, mux->maps[index])) {
    GstGBufferMuxPad *map = mux->maps[index];
    const gint64 now = g_get_monotonic_time ();

    if (map->thread == g_thread_self ()) {
      warn (mux, map,
          "comes after its frame in the same thread, so it lags. Put a queue "
          "before the video pad.");
      return;
    }

    if (now >= deadline) {
      GST_DEBUG_OBJECT (
          map, "no map in time: live video goes on without waiting");
      map->stalled = TRUE;
    } else if (deadline == G_MAXINT64 && now >= next_ask) {
      deadline = find_deadline (mux);
      next_ask = now + LIVENESS_INTERVAL;
    } else {
      GST_LOG_OBJECT (map, "waiting for a map for %" GST_STIME_FORMAT ", %s",
          GST_STIME_ARGS (mux->position),
          deadline == G_MAXINT64 ? "for as long as it takes"
                                 : "up to the live deadline");
      g_cond_wait_until (&mux->changed, &mux->lock,
          deadline == G_MAXINT64 ? next_ask : deadline);
    }
  }

  /* A source may accept a seek, and then end without getting there. Backwards,
   * that is right for a map that begins later. */
  GstGBufferMuxPad *map = mux->maps[index];

  if (map && map->follows && !map->stream.is_sought &&
      mux->video.segment.rate > 0 &&
      map->stream.state == GST_STYLIZE_STREAM_ENDED)
    warn_of_failed_seek (mux, map);
}
