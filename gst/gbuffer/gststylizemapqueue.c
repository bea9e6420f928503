/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "gbuffer/gststylizemapqueue.h"

#define MAX_AHEAD 8
/* Containers round timestamps, some to a millisecond. */
#define TOLERANCE GST_MSECOND

typedef struct {
  GstSample *sample;
  GstClockTime start;
} Frame;

gboolean
gst_stylize_running_times (const GstSegment *segment, GstClockTime pts,
    GstClockTime duration, GstClockTime *start, GstClockTime *end)
{
  const gboolean has_end = GST_CLOCK_TIME_IS_VALID (duration);
  guint64 first, last;

  *start = *end = GST_CLOCK_TIME_NONE;
  if (segment->format != GST_FORMAT_TIME || !GST_CLOCK_TIME_IS_VALID (pts))
    return TRUE;
  if (!gst_segment_clip (segment, GST_FORMAT_TIME, pts,
          has_end ? pts + duration : GST_CLOCK_TIME_NONE, &first, &last))
    return FALSE;

  first = gst_segment_to_running_time (segment, GST_FORMAT_TIME, first);
  last = has_end ? gst_segment_to_running_time (segment, GST_FORMAT_TIME, last)
                 : first;
  *start = MIN (first, last);
  if (has_end)
    *end = MAX (first, last);
  return TRUE;
}

static void
step (GstStylizeMapQueue *queue)
{
  g_autofree Frame *frame = g_queue_pop_head (&queue->ahead);

  g_clear_pointer (&queue->current, gst_sample_unref);
  queue->current = frame->sample;
}

void
gst_stylize_map_queue_clear (GstStylizeMapQueue *queue)
{
  while (queue->ahead.length > 0)
    step (queue);
  g_clear_pointer (&queue->current, gst_sample_unref);
  queue->known_until = 0;
  queue->ended = FALSE;
}

gboolean
gst_stylize_map_queue_is_full (const GstStylizeMapQueue *queue)
{
  return queue->ahead.length >= MAX_AHEAD;
}

void
gst_stylize_map_queue_push (GstStylizeMapQueue *queue, GstSample *sample,
    GstClockTime start, GstClockTime end)
{
  const Frame frame = { sample, start };

  if (sample)
    g_queue_push_tail (&queue->ahead, g_memdup2 (&frame, sizeof frame));
  if (GST_CLOCK_TIME_IS_VALID (start))
    queue->known_until = MAX (
        start + 2 * TOLERANCE, GST_CLOCK_TIME_IS_VALID (end) ? end : 0);
}

void
gst_stylize_map_queue_skip (GstStylizeMapQueue *queue, GstClockTime time)
{
  const Frame *next;

  while ((next = g_queue_peek_head (&queue->ahead)) &&
      GST_CLOCK_TIME_IS_VALID (time) && next->start <= time + TOLERANCE)
    step (queue);
}

gboolean
gst_stylize_map_queue_select (GstStylizeMapQueue *queue, GstClockTime time)
{
  const Frame *next = g_queue_peek_head (&queue->ahead);

  if (next &&
      !(GST_CLOCK_TIME_IS_VALID (time) &&
          GST_CLOCK_TIME_IS_VALID (next->start))) {
    step (queue);
    return TRUE;
  }

  gst_stylize_map_queue_skip (queue, time);
  return queue->ended || queue->ahead.length > 0 ||
      (GST_CLOCK_TIME_IS_VALID (time) && queue->known_until > time + TOLERANCE);
}
