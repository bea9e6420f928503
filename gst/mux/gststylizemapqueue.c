/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "mux/gststylizemapqueue.h"

#include "meta/gststylizegbuffer.h"

#define MAX_AHEAD 8
#define EARLIEST (GST_CLOCK_STIME_NONE + 1)

typedef struct {
  GstSample *sample;
  guint32 seqnum;
  GstClockTimeDiff due; /* GST_CLOCK_STIME_NONE without a timestamp */
} Frame;

/* Segments that are not from seeks have any seqnum, and say nothing. */
gint
gst_stylize_playhead_compare (
    const GstStylizePlayhead *playhead, guint32 seqnum)
{
  const gint order = gst_util_seqnum_compare (seqnum, playhead->seqnum);

  if (!gst_stylize_seeks_include (
          playhead->seeks, order > 0 ? seqnum : playhead->seqnum))
    return 0;
  return order == 0 && playhead->segment_is_done ? -1 : order;
}

static void
drop_current (GstStylizeMapQueue *queue)
{
  if (queue->current)
    GST_LOG_OBJECT (queue->pad, "discarding the map at %" GST_TIME_FORMAT,
        GST_TIME_ARGS (
            GST_BUFFER_PTS (gst_sample_get_buffer (queue->current))));
  g_clear_pointer (&queue->current, gst_sample_unref);
}

static void
step (GstStylizeMapQueue *queue)
{
  g_autofree Frame *frame = g_queue_pop_head (&queue->ahead);

  drop_current (queue);
  queue->current = frame->sample;
}

void
gst_stylize_map_queue_flush (GstStylizeMapQueue *queue)
{
  while (queue->ahead.length > 0)
    step (queue);
  queue->known_until = EARLIEST;
  queue->is_left_over = TRUE;
}

void
gst_stylize_map_queue_clear (GstStylizeMapQueue *queue)
{
  gst_stylize_map_queue_flush (queue);
  drop_current (queue);
}

static gboolean
next_is_due (GstStylizeMapQueue *queue, const GstStylizePlayhead *playhead)
{
  const Frame *next = g_queue_peek_head (&queue->ahead);

  if (!next)
    return FALSE;

  const gint order = gst_stylize_playhead_compare (playhead, next->seqnum);

  return order != 0
      ? order < 0
      : GST_CLOCK_STIME_IS_VALID (next->due) && next->due <= playhead->time;
}

gboolean
gst_stylize_map_queue_make_room (
    GstStylizeMapQueue *queue, const GstStylizePlayhead *playhead)
{
  if (queue->ahead.length == MAX_AHEAD && next_is_due (queue, playhead))
    step (queue);
  return queue->ahead.length < MAX_AHEAD;
}

/* Backwards, a frame's timestamp is the last of it that is played. */
static GstClockTimeDiff
find_due (const GstStylizeMapQueue *queue, const GstStylizeTiming *timing)
{
  if (!timing->is_backwards)
    return timing->time - timing->tolerance;
  return timing->seqnum == queue->seqnum
      ? queue->known_until
      : MIN (queue->known_until, timing->segment_start);
}

/* Until when the timing shows that no other frame is due. */
static GstClockTimeDiff
find_horizon (const GstStylizeTiming *timing)
{
  if (timing->is_early)
    return timing->end - timing->tolerance;
  return MAX (
      timing->time + timing->tolerance + 1, timing->end - timing->tolerance);
}

void
gst_stylize_map_queue_push (GstStylizeMapQueue *queue, GstSample *sample,
    const GstStylizeTiming *timing)
{
  const Frame frame = { sample, timing->seqnum, find_due (queue, timing) };

  if (queue->is_left_over)
    drop_current (queue);
  queue->is_left_over = FALSE;

  if (sample)
    g_queue_push_tail (&queue->ahead, g_memdup2 (&frame, sizeof frame));
  queue->seqnum = timing->seqnum;
  if (GST_CLOCK_STIME_IS_VALID (timing->time))
    queue->known_until = find_horizon (timing);
}

gboolean
gst_stylize_map_queue_select (
    GstStylizeMapQueue *queue, const GstStylizePlayhead *playhead)
{
  const gboolean has_time = GST_CLOCK_STIME_IS_VALID (playhead->time);

  while (next_is_due (queue, playhead))
    step (queue);

  const Frame *next = g_queue_peek_head (&queue->ahead);

  if (!next)
    return has_time && playhead->time < queue->known_until &&
        gst_stylize_playhead_compare (playhead, queue->seqnum) >= 0;
  if (!has_time || !GST_CLOCK_STIME_IS_VALID (next->due))
    step (queue);
  return TRUE;
}

void
gst_stylize_map_queue_drain (GstStylizeMapQueue *queue)
{
  GST_DEBUG_OBJECT (queue->pad, "copying the held maps, to drain");
  gst_stylize_gbuffer_detach (&queue->current);
  for (const GList *item = queue->ahead.head; item; item = item->next)
    gst_stylize_gbuffer_detach (&((Frame *) item->data)->sample);
}
