/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "mux/gststylizemapqueue.h"

#include "meta/gststylizegbuffer.h"

#define MAX_AHEAD 8
#define EARLIEST (GST_CLOCK_STIME_NONE + 1)

typedef struct {
  GstSample *sample;
  guint32 lap;
  GstClockTimeDiff due; /* GST_CLOCK_STIME_NONE without a timestamp */
} Frame;

/* Segments that are not from seeks have any seqnum, and say nothing. */
gint
gst_stylize_cue_compare (const GstStylizeCue *cue, guint32 lap)
{
  const gint order = gst_util_seqnum_compare (lap, cue->lap);

  if (!gst_stylize_seeks_include (cue->seeks, order > 0 ? lap : cue->lap))
    return 0;
  return order == 0 && cue->lap_is_done ? -1 : order;
}

static void
step (GstStylizeMapQueue *queue)
{
  g_autofree Frame *frame = g_queue_pop_head (&queue->ahead);

  g_clear_pointer (&queue->current, gst_sample_unref);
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
  g_clear_pointer (&queue->current, gst_sample_unref);
}

static gboolean
next_is_due (GstStylizeMapQueue *queue, const GstStylizeCue *cue)
{
  const Frame *next = g_queue_peek_head (&queue->ahead);

  if (!next)
    return FALSE;

  const gint order = gst_stylize_cue_compare (cue, next->lap);

  return order != 0
      ? order < 0
      : GST_CLOCK_STIME_IS_VALID (next->due) && next->due <= cue->time;
}

gboolean
gst_stylize_map_queue_make_room (
    GstStylizeMapQueue *queue, const GstStylizeCue *cue)
{
  if (queue->ahead.length == MAX_AHEAD && next_is_due (queue, cue))
    step (queue);
  return queue->ahead.length < MAX_AHEAD;
}

/* Backwards, a frame's timestamp is the last of it that is played. */
static GstClockTimeDiff
find_due (const GstStylizeMapQueue *queue, const GstStylizeSpan *span)
{
  if (!span->is_backwards)
    return span->time - span->tolerance;
  return span->lap == queue->lap ? queue->known_until
                                 : MIN (queue->known_until, span->lap_start);
}

/* Until when the span shows that no other frame is due. */
static GstClockTimeDiff
find_horizon (const GstStylizeSpan *span)
{
  if (span->is_early)
    return span->end - span->tolerance;
  return MAX (span->time + span->tolerance + 1, span->end - span->tolerance);
}

void
gst_stylize_map_queue_push (
    GstStylizeMapQueue *queue, GstSample *sample, const GstStylizeSpan *span)
{
  const Frame frame = { sample, span->lap, find_due (queue, span) };

  if (queue->is_left_over)
    g_clear_pointer (&queue->current, gst_sample_unref);
  queue->is_left_over = FALSE;

  if (sample)
    g_queue_push_tail (&queue->ahead, g_memdup2 (&frame, sizeof frame));
  queue->lap = span->lap;
  if (GST_CLOCK_STIME_IS_VALID (span->time))
    queue->known_until = find_horizon (span);
}

gboolean
gst_stylize_map_queue_select (
    GstStylizeMapQueue *queue, const GstStylizeCue *cue)
{
  const gboolean has_time = GST_CLOCK_STIME_IS_VALID (cue->time);

  while (next_is_due (queue, cue))
    step (queue);

  const Frame *next = g_queue_peek_head (&queue->ahead);

  if (!next)
    return has_time && cue->time < queue->known_until &&
        gst_stylize_cue_compare (cue, queue->lap) >= 0;
  if (!has_time || !GST_CLOCK_STIME_IS_VALID (next->due))
    step (queue);
  return TRUE;
}

void
gst_stylize_map_queue_drain (GstStylizeMapQueue *queue)
{
  gst_stylize_gbuffer_detach (&queue->current);
  for (const GList *item = queue->ahead.head; item; item = item->next)
    gst_stylize_gbuffer_detach (&((Frame *) item->data)->sample);
}
