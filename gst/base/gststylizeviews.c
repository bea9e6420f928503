/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/gststylizeviews.h"

#include <math.h>

#define MAX_VIEWS 64
#define USUAL_PERIOD (1 / 30.0)
/* In seconds. More is a break in the stream, not a few lost frames. */
#define LONGEST_DROP 1

static gint
count_views (const GstVideoInfo *info)
{
  switch (GST_VIDEO_INFO_MULTIVIEW_MODE (info)) {
    case GST_VIDEO_MULTIVIEW_MODE_FRAME_BY_FRAME:
      return 2;
    case GST_VIDEO_MULTIVIEW_MODE_MULTIVIEW_FRAME_BY_FRAME:
      return CLAMP (GST_VIDEO_INFO_VIEWS (info), 1, MAX_VIEWS);
    default:
      return 1;
  }
}

void
gst_stylize_views_init (
    GstStylizeViews *self, const GstVideoInfo *info, gsize state_size)
{
  *self = (GstStylizeViews){
    .all = g_new0 (GstStylizeView, count_views (info)),
    .n_views = count_views (info),
    .period = info->fps_n > 0 ? (gdouble) info->fps_d / info->fps_n : 0,
  };
  for (gint i = 0; i < self->n_views; i++) {
    self->current = &self->all[i];
    self->current->state = g_malloc0 (state_size);
    self->current->number = 1;
    self->current->last_time = GST_CLOCK_TIME_NONE;
  }
}

void
gst_stylize_views_clear (GstStylizeViews *self)
{
  for (gint i = 0; i < self->n_views; i++) {
    stylize_scratch_clear (&self->all[i].memory);
    g_free (self->all[i].state);
  }
  g_free (self->all);
  *self = (GstStylizeViews){ NULL };
}

void
gst_stylize_views_forget (GstStylizeViews *self, const gchar *cause)
{
  STYLIZE_DEBUG (self->element, "all averages start afresh, after %s", cause);
  for (gint i = 0; i < self->n_views; i++)
    self->all[i].number++;
}

/* Negative in reverse, and 0 if either frame has no time. */
static gdouble
seconds_since_last (const GstStylizeView *view, GstBuffer *buffer)
{
  if (!GST_CLOCK_TIME_IS_VALID (view->last_time) ||
      !GST_BUFFER_PTS_IS_VALID (buffer))
    return 0;
  return (gdouble) GST_CLOCK_DIFF (view->last_time, GST_BUFFER_PTS (buffer)) /
      GST_SECOND;
}

/* Decoders and filters also flag a discontinuity when they drop late frames.
 * That leaves a short hole in time, unless the frame was another view's. */
static gboolean
follows_dropped_frames (
    const GstStylizeViews *self, GstBuffer *buffer, gdouble rate)
{
  const gdouble seconds = seconds_since_last (self->current, buffer) *
      copysign (1, rate);

  return seconds > (self->n_views > 1 ? 0 : 1.5 * self->period) &&
      seconds <= LONGEST_DROP;
}

static gdouble
usual_interval (const GstStylizeViews *self)
{
  return self->period > 0 ? self->period : USUAL_PERIOD;
}

void
gst_stylize_views_advance (GstStylizeViews *self, GstBuffer *buffer,
    GstClockTime stream_time, gdouble rate)
{
  const gboolean is_first = GST_BUFFER_FLAG_IS_SET (
      buffer, GST_VIDEO_BUFFER_FLAG_FIRST_IN_BUNDLE);

  if (!self->current)
    return;

  self->marks_first |= is_first;
  if (!is_first && self->current < self->all + self->n_views - 1)
    self->current++;
  else if (is_first || !self->marks_first)
    self->current = self->all;

  if (GST_CLOCK_TIME_IS_VALID (stream_time))
    self->current->stream_time = (gdouble) stream_time / GST_SECOND;
  else if (self->current->has_begun)
    self->current->stream_time += usual_interval (self);
  self->current->has_begun = TRUE;

  if (GST_BUFFER_IS_DISCONT (buffer) &&
      !follows_dropped_frames (self, buffer, rate))
    gst_stylize_views_forget (self, "a discontinuity");
}

/* Cameras slow down in dim light, whatever their caps say. */
gdouble
gst_stylize_views_take_interval (GstStylizeViews *self, GstBuffer *buffer)
{
  const gdouble seconds = fabs (seconds_since_last (self->current, buffer));

  self->current->last_time = GST_BUFFER_PTS (buffer);
  return seconds > 0 ? seconds : usual_interval (self);
}
