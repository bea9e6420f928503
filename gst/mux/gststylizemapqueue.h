/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The frames of one of gbuffermux's maps, and which of them goes with a video
 * frame: the last whose timestamp is no later, in either direction of play.
 * Times are those of GstStylizeTiming. It does no locking of its own. */

#pragma once

#include "mux/gststylizestream.h"

/* The seqnums of the first and latest seek; both invalid if there are none. */
typedef struct {
  guint32 first, last;
} GstStylizeSeeks;

static inline gboolean
gst_stylize_seeks_include (GstStylizeSeeks seeks, guint32 seqnum)
{
  return seeks.first != GST_SEQNUM_INVALID &&
      gst_util_seqnum_compare (seqnum, seeks.first) >= 0 &&
      gst_util_seqnum_compare (seqnum, seeks.last) <= 0;
}

/* Where the video is. A segment that a seek starts has that seek's
 * seqnum. Running times alone cannot part two segments where they meet. */
typedef struct {
  GstClockTimeDiff time;
  guint32 seqnum;
  gboolean segment_is_done;
  GstStylizeSeeks seeks; /* that the map gets too */
} GstStylizePlayhead;

typedef struct {
  GstSample *current; /* for the latest video frame; NULL before any */
  GQueue ahead; /* frames that are due later */

  GstPad *pad; /* for the log */

  /* private */
  guint32 seqnum; /* of the latest frame or gap */
  GstClockTimeDiff known_until; /* no frame yet to come is due before this */
  gboolean is_left_over; /* `current` is from before a flush */
} GstStylizeMapQueue;

/* Below 0 if the video has left that segment, and above 0 if it has yet to get
 * there. */
gint gst_stylize_playhead_compare (
    const GstStylizePlayhead *playhead, guint32 seqnum);

/* Also readies a zeroed queue. */
void gst_stylize_map_queue_clear (GstStylizeMapQueue *queue);

/* Keeps the newest frame until something else comes: a still may not. */
void gst_stylize_map_queue_flush (GstStylizeMapQueue *queue);

/* Whether there is room for a frame, once those from before the playhead go. */
gboolean gst_stylize_map_queue_make_room (
    GstStylizeMapQueue *queue, const GstStylizePlayhead *playhead);

/* Takes the sample, which is NULL for a gap. */
void gst_stylize_map_queue_push (GstStylizeMapQueue *queue, GstSample *sample,
    const GstStylizeTiming *timing);

/* Makes `current` the frame for video at the playhead; FALSE if a better one
 * may yet come. If either side has no timestamps, frames pair up one to one. */
gboolean gst_stylize_map_queue_select (
    GstStylizeMapQueue *queue, const GstStylizePlayhead *playhead);

/* Gives upstream its buffers back, and keeps copies. */
void gst_stylize_map_queue_drain (GstStylizeMapQueue *queue);
