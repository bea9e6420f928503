/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Where the stream on one of gbuffermux's sink pads stands. The video and the
 * maps all go through these states, and nothing else changes them:
 *
 *   FLUSHING -- flush stop --> STARTING -- segment --> PLAYING
 *   PLAYING -- segment done --> SEGMENT_DONE
 *   PLAYING -- EOS --> ENDED
 *   SEGMENT_DONE or ENDED -- segment or stream start --> PLAYING
 *   any -- flush start --> FLUSHING
 *
 * It does no locking of its own. */

#pragma once

#include "frame/log.h"

#define GST_CAT_DEFAULT gst_stylize_mux_debug

/* In stream time. Containers round timestamps, some to a millisecond. */
#define GST_STYLIZE_TOLERANCE GST_MSECOND

typedef enum {
  GST_STYLIZE_STREAM_FLUSHING, /* or its pad is not active */
  GST_STYLIZE_STREAM_STARTING,
  GST_STYLIZE_STREAM_PLAYING,
  GST_STYLIZE_STREAM_SEGMENT_DONE,
  GST_STYLIZE_STREAM_ENDED,
} GstStylizeStreamState;

typedef struct {
  GstStylizeStreamState state;
  GstSegment segment;
  guint32 segment_seqnum, flush_seqnum; /* of the latest such events */
  guint group_id;
  GstClockTimeDiff origin; /* running time of `beginning`, if `is_sought` */
  gboolean is_sought; /* a seek has moved it, so it is paired by stream time */

  /* private */
  GstClockTimeDiff delay; /* what pad offsets add to its running time */
  GstClockTime beginning; /* the stream time at which its file begins */
} GstStylizeStream;

/* A buffer or gap, in running time less the stream's origin. */
typedef struct {
  GstClockTimeDiff time; /* of its timestamp, or GST_CLOCK_STIME_NONE */
  GstClockTimeDiff end; /* when it is over, as far as is known */
  GstClockTimeDiff tolerance;
  guint32 seqnum; /* of its segment */
  GstClockTimeDiff segment_start; /* when that segment begins to play */
  gboolean is_backwards;
  gboolean is_early; /* it began before its segment, so `time` is that one's */
  gboolean is_outside; /* none of it lies in the segment */
} GstStylizeTiming;

void gst_stylize_stream_init (GstStylizeStream *self, gboolean active);
void gst_stylize_stream_handle (GstStylizeStream *self, GstEvent *event);

GstStylizeTiming gst_stylize_stream_place (
    const GstStylizeStream *self, GstClockTime pts, GstClockTime duration);

/* Whether one source feeds both, so that they get the same seeks. */
gboolean gst_stylize_stream_shares_source (
    const GstStylizeStream *self, const GstStylizeStream *video);

/* The seek that takes a map, which lasts `duration`, to where the video's
 * segment begins. NULL if that segment is not in time. */
GstEvent *gst_stylize_stream_new_seek (const GstStylizeStream *self,
    const GstStylizeStream *video, GstClockTime duration);

/* Call when the latest segment is from a seek. Two streams may have landed in
 * different places, or played segments of different lengths. */
void gst_stylize_stream_set_sought (GstStylizeStream *self);
void gst_stylize_stream_forget_seek (GstStylizeStream *self);
