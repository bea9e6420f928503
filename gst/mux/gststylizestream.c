/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "mux/gststylizestream.h"

#include <math.h>

void
gst_stylize_stream_init (GstStylizeStream *self, gboolean active)
{
  *self = (GstStylizeStream){
    .state = active ? GST_STYLIZE_STREAM_STARTING : GST_STYLIZE_STREAM_FLUSHING,
    .segment_seqnum = GST_SEQNUM_INVALID,
    .flush_seqnum = GST_SEQNUM_INVALID,
    .group_id = GST_GROUP_ID_INVALID,
  };
  gst_segment_init (&self->segment, GST_FORMAT_UNDEFINED);
}

/* A transport stream may begin at any timestamp, and uses its timestamps as
 * stream time. Only a segment from no seek shows where. */
static GstClockTime
find_beginning (const GstSegment *first)
{
  const gboolean is_timestamp = first->format == GST_FORMAT_TIME &&
      first->time == first->start && first->applied_rate == 1;

  return is_timestamp && !(first->flags & GST_SEGMENT_FLAG_RESET) ? first->time
                                                                  : 0;
}

/* The first segment, or a flushing seek's, would begin at running time 0 but
 * for pad offsets. Negative ones go into `offset`, as a seek's position can:
 * those are only read from the first. */
static void
take_segment (GstStylizeStream *self, GstEvent *event)
{
  const GstSegment *segment = &self->segment;

  gst_event_copy_segment (event, &self->segment);
  self->segment_seqnum = gst_event_get_seqnum (event);
  if (self->state == GST_STYLIZE_STREAM_STARTING &&
      self->flush_seqnum == GST_SEQNUM_INVALID)
    self->beginning = find_beginning (segment);
  if (self->state == GST_STYLIZE_STREAM_STARTING &&
      (self->flush_seqnum == GST_SEQNUM_INVALID ||
          (segment->flags & GST_SEGMENT_FLAG_RESET && segment->offset == 0)))
    self->delay = (gint64) segment->base -
        llround ((gdouble) segment->offset / fabs (segment->rate));
}

void
gst_stylize_stream_handle (GstStylizeStream *self, GstEvent *event)
{
  /* What was on its way when the flush began is out of date. */
  if (self->state == GST_STYLIZE_STREAM_FLUSHING &&
      GST_EVENT_IS_SERIALIZED (event) &&
      GST_EVENT_TYPE (event) != GST_EVENT_FLUSH_STOP &&
      GST_EVENT_TYPE (event) != GST_EVENT_STREAM_START)
    return;

  switch (GST_EVENT_TYPE (event)) {
    case GST_EVENT_FLUSH_START:
      self->state = GST_STYLIZE_STREAM_FLUSHING;
      self->flush_seqnum = gst_event_get_seqnum (event);
      break;
    case GST_EVENT_FLUSH_STOP:
      self->state = GST_STYLIZE_STREAM_STARTING;
      gst_stylize_stream_forget_seek (self);
      break;
    case GST_EVENT_STREAM_START:
      gst_event_parse_group_id (event, &self->group_id);
      self->state = MIN (self->state, GST_STYLIZE_STREAM_PLAYING);
      break;
    case GST_EVENT_SEGMENT:
      take_segment (self, event);
      self->state = GST_STYLIZE_STREAM_PLAYING;
      break;
    case GST_EVENT_SEGMENT_DONE:
      self->state = GST_STYLIZE_STREAM_SEGMENT_DONE;
      break;
    case GST_EVENT_EOS:
      self->state = GST_STYLIZE_STREAM_ENDED;
      break;
    default:
      break;
  }
}

/* A reverse segment counts its running time from its end. */
static gboolean
is_in_time (const GstStylizeStream *self)
{
  const GstSegment *segment = &self->segment;

  return segment->format == GST_FORMAT_TIME &&
      (segment->rate > 0 || GST_CLOCK_TIME_IS_VALID (segment->stop) ||
          GST_CLOCK_TIME_IS_VALID (segment->duration));
}

static GstClockTimeDiff
time_at (const GstStylizeStream *self, GstClockTime position)
{
  guint64 size;
  const gint sign = gst_segment_to_running_time_full (
      &self->segment, GST_FORMAT_TIME, position, &size);

  return sign * (gint64) size - self->origin;
}

GstStylizeTiming
gst_stylize_stream_place (
    const GstStylizeStream *self, GstClockTime pts, GstClockTime duration)
{
  if (!is_in_time (self) || !GST_CLOCK_TIME_IS_VALID (pts))
    return (GstStylizeTiming){ GST_CLOCK_STIME_NONE, GST_CLOCK_STIME_NONE,
      .seqnum = self->segment_seqnum, .segment_start = GST_CLOCK_STIME_NONE };

  const GstSegment *segment = &self->segment;
  const gboolean is_backwards = segment->rate < 0;
  const gboolean has_end = GST_CLOCK_TIME_IS_VALID (duration);
  const GstClockTime end = has_end ? pts + duration : pts;
  const GstClockTimeDiff first = time_at (
      self, CLAMP (pts, segment->start, segment->stop));
  const GstClockTimeDiff last = time_at (
      self, CLAMP (end, segment->start, segment->stop));

  return (GstStylizeTiming){
    .time = first,
    .end = MAX (first, last),
    .tolerance = llround (GST_STYLIZE_TOLERANCE / fabs (segment->rate)),
    .seqnum = self->segment_seqnum,
    .segment_start = (gint64) segment->base - self->origin,
    .is_backwards = is_backwards,
    .is_early = !is_backwards && pts < segment->start,
    .is_outside = !gst_segment_clip (segment, GST_FORMAT_TIME, pts,
        has_end ? end : GST_CLOCK_TIME_NONE, NULL, NULL),
  };
}

/* A source flushes all its streams with one event. Until it has, the group that
 * it gave them is the only sign. */
gboolean
gst_stylize_stream_shares_source (
    const GstStylizeStream *self, const GstStylizeStream *video)
{
  if (video->flush_seqnum != GST_SEQNUM_INVALID)
    return self->flush_seqnum == video->flush_seqnum;
  return self->group_id == video->group_id &&
      self->group_id != GST_GROUP_ID_INVALID;
}

/* Stream time over running time. */
static gdouble
speed (const GstStylizeStream *self)
{
  return self->segment.rate * self->segment.applied_rate;
}

/* Pad offsets are left in, so that they still shift the stream. */
void
gst_stylize_stream_set_sought (GstStylizeStream *self)
{
  const GstSegment *segment = &self->segment;

  if (!is_in_time (self))
    return;

  /* tsdemux may start later than it was asked to, and leaves `time` as asked.
   */
  const GstClockTimeDiff start = self->beginning
      ? GST_CLOCK_DIFF (self->beginning, segment->start)
      : (gint64) segment->time;

  self->is_sought = TRUE;
  self->origin += time_at (self, segment->start) -
      llround ((gdouble) start / speed (self)) - self->delay;
}

void
gst_stylize_stream_forget_seek (GstStylizeStream *self)
{
  self->is_sought = FALSE;
  self->origin = 0;
}

/* It is exact, where the video's may have snapped to a key frame. It flushes,
 * so that the map need not play on to there. And it has no end, so that the
 * video alone says when a segment is done. */
GstEvent *
gst_stylize_stream_new_seek (const GstStylizeStream *self,
    const GstStylizeStream *video, GstClockTime duration)
{
  if (!is_in_time (video))
    return NULL;

  const GstSeekFlags flags = GST_SEEK_FLAG_FLUSH | GST_SEEK_FLAG_ACCURATE;
  const gdouble rate = speed (video);
  const GstClockTimeDiff elapsed = (gint64) video->segment.base -
      video->origin - self->delay;
  GstClockTime position = self->beginning +
      MAX (llround ((gdouble) elapsed * rate), 0);

  /* Beyond its end, a map shows its last frame. */
  if (GST_CLOCK_TIME_IS_VALID (duration) &&
      duration > 2 * GST_STYLIZE_TOLERANCE)
    position = MIN (
        position, MAX (self->beginning, duration - 2 * GST_STYLIZE_TOLERANCE));

  return gst_event_new_seek (rate, GST_FORMAT_TIME, flags, GST_SEEK_TYPE_SET,
      rate > 0 ? (gint64) position : 0, GST_SEEK_TYPE_SET,
      rate > 0 ? -1 : (gint64) position);
}
