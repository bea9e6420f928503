/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/timing.h"

#include <gst/base/gstbaseparse.h>

/* For a stream that does not say: 25 frames a second. */
#define USUAL_DURATION (40 * GST_MSECOND)

typedef struct {
  GstClockTime first, next;
} Times;

static GstBuffer *
get_writable_buffer (GstPadProbeInfo *info)
{
  return info->data = gst_buffer_make_writable (info->data);
}

static GstPadProbeReturn
move_on (GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
  Times *times = data;
  GstBuffer *frame = get_writable_buffer (info);

  if (!GST_BUFFER_PTS_IS_VALID (frame) || frame->pts == times->first)
    frame->pts = times->next;
  if (!GST_CLOCK_TIME_IS_VALID (times->first))
    times->first = frame->pts;
  if (!GST_BUFFER_DURATION_IS_VALID (frame))
    frame->duration = USUAL_DURATION;
  times->next = frame->pts + frame->duration;
  return GST_PAD_PROBE_OK;
}

void
timing_keep_moving (GstElement *element)
{
  const Times start = { GST_CLOCK_TIME_NONE, 0 };

  gst_pad_add_probe (element->sinkpads->data, GST_PAD_PROBE_TYPE_BUFFER,
      move_on, g_memdup2 (&start, sizeof start), g_free);
}

static GstPadProbeReturn
carry_duration (GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
  GstClockTime *duration = data;

  if (GST_PAD_IS_SINK (pad))
    *duration = GST_BUFFER_DURATION (info->data);
  else
    GST_BUFFER_DURATION (get_writable_buffer (info)) = *duration;
  return GST_PAD_PROBE_OK;
}

void
timing_keep_durations (GstBin *encodebin)
{
  for (const GList *child = encodebin->children; child; child = child->next) {
    if (!GST_IS_BASE_PARSE (child->data))
      continue;

    GstClockTime *duration = g_new0 (GstClockTime, 1);

    gst_pad_add_probe (GST_BASE_PARSE_SINK_PAD (child->data),
        GST_PAD_PROBE_TYPE_BUFFER, carry_duration, duration, g_free);
    gst_pad_add_probe (GST_BASE_PARSE_SRC_PAD (child->data),
        GST_PAD_PROBE_TYPE_BUFFER, carry_duration, duration, NULL);
  }
}
