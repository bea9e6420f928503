/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The frames of one of gbuffermux's maps, and which of them goes with a video
 * frame. Times are running times. It does no locking of its own. */

#pragma once

#include <gst/gst.h>

typedef struct {
  GstSample *current; /* for the latest video frame; NULL before any */
  GQueue ahead; /* frames that start later */
  GstClockTime known_until; /* no frame yet to come starts before this */
  gboolean ended;
} GstStylizeMapQueue;

/* The running times at which a buffer or gap starts and ends; either may be
 * GST_CLOCK_TIME_NONE. FALSE if it lies outside the segment. */
gboolean gst_stylize_running_times (const GstSegment *segment, GstClockTime pts,
    GstClockTime duration, GstClockTime *start, GstClockTime *end);

void gst_stylize_map_queue_clear (GstStylizeMapQueue *queue);
gboolean gst_stylize_map_queue_is_full (const GstStylizeMapQueue *queue);

/* Takes the sample, which is NULL for a gap. */
void gst_stylize_map_queue_push (GstStylizeMapQueue *queue, GstSample *sample,
    GstClockTime start, GstClockTime end);

/* Lets go of the frames that are out of date by `time`. */
void gst_stylize_map_queue_skip (GstStylizeMapQueue *queue, GstClockTime time);

/* Makes `current` the frame for video at `time`; FALSE if a better one may yet
 * come. If either side has no timestamps, frames pair up one to one. */
gboolean gst_stylize_map_queue_select (
    GstStylizeMapQueue *queue, GstClockTime time);
