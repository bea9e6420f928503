/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* How long an element has gone without something that it needs. It warns after
 * a second of video, and only once. A wait begins as zeros. */

#pragma once

#include <gst/gst.h>

/* Stands in for a frame's duration where nothing gives it. */
#define GST_STYLIZE_USUAL_DURATION (GST_SECOND / 30)

typedef struct {
  gboolean is_over;

  /* private */
  gboolean has_pts;
  GstClockTime first_pts, length;
} GstStylizeWait;

static inline void
gst_stylize_wait_restart (GstStylizeWait *self)
{
  *self = (GstStylizeWait){ self->is_over };
}

/* Counts a frame that lacks it. TRUE for the one that completes the second. */
static inline gboolean
gst_stylize_wait_runs_out (GstStylizeWait *self, GstBuffer *buffer)
{
  const GstClockTime pts = GST_BUFFER_PTS (buffer);

  if (self->is_over)
    return FALSE;

  if (!self->has_pts)
    self->first_pts = pts;
  self->has_pts = GST_CLOCK_TIME_IS_VALID (self->first_pts);
  if (GST_CLOCK_TIME_IS_VALID (pts) && pts > self->first_pts)
    self->length = pts - self->first_pts;
  self->length += GST_BUFFER_DURATION_IS_VALID (buffer)
      ? GST_BUFFER_DURATION (buffer)
      : GST_STYLIZE_USUAL_DURATION;

  /* Rounded durations can fall just short of the second. */
  self->is_over = self->length + GST_MSECOND >= GST_SECOND;
  return self->is_over;
}
