/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/timing.h"

#include "chain/pipeline.h"

/* For a video that does not say: 25 frames a second. */
#define USUAL_DURATION (40 * GST_MSECOND)

typedef struct {
  GstSegment segment; /* as it came */
  gboolean is_camera;
  GstClockTime frame_duration; /* by the caps; 0 for sound */

  /* Of the previous buffer, in running time. */
  GstClockTime stamp; /* as it came, or none */
  GstClockTime time; /* as it left; none before the first */
  GstClockTime duration;
} Times;

/* What begins before its segment begins with it. */
static GstClockTime
to_running_time (const Times *times, GstClockTime position)
{
  GstSegment endless = times->segment;

  if (endless.format != GST_FORMAT_TIME || !GST_CLOCK_TIME_IS_VALID (position))
    return GST_CLOCK_TIME_NONE;
  endless.stop = GST_CLOCK_TIME_NONE;
  return gst_segment_to_running_time (
      &endless, GST_FORMAT_TIME, MAX (position, endless.start));
}

static GstClockTime
choose_time (const Times *times, GstClockTime stamp)
{
  const gboolean has_stamp = GST_CLOCK_TIME_IS_VALID (stamp);

  if (!GST_CLOCK_TIME_IS_VALID (times->time))
    return has_stamp ? stamp : 0;
  if (has_stamp && stamp > times->time)
    return stamp;

  /* Where stamps come much faster than the durations say, following the
   * durations would fall further behind with each buffer. */
  const gboolean is_faster = has_stamp && stamp > times->stamp &&
      stamp - times->stamp < times->duration * 3 / 4;

  return times->time + (is_faster ? stamp - times->stamp : times->duration);
}

/* Decoders drop these, but raw video and sound have no decoder. */
static gboolean
is_outside (const GstSegment *segment, const GstBuffer *buffer)
{
  return segment->format == GST_FORMAT_TIME &&
      GST_BUFFER_PTS_IS_VALID (buffer) &&
      GST_BUFFER_DURATION_IS_VALID (buffer) &&
      !gst_segment_clip (segment, GST_FORMAT_TIME, buffer->pts,
          buffer->pts + buffer->duration, NULL, NULL);
}

/* The running time, or 0 if what comes to the pad is not live. */
static GstClockTime
find_live_time (GstPad *pad)
{
  g_autoptr (GstElement) element = gst_pad_get_parent_element (pad);
  g_autoptr (GstQuery) query = gst_query_new_latency ();
  const GstClockTime now = gst_element_get_current_running_time (element);
  gboolean is_live = FALSE;

  if (gst_pad_peer_query (pad, query))
    gst_query_parse_latency (query, &is_live, NULL, NULL);
  return is_live && GST_CLOCK_TIME_IS_VALID (now) ? now : 0;
}

static GstClockTime
find_frame_duration (const GstStructure *caps)
{
  gint frames = 0, seconds;

  if (!gst_structure_has_name (caps, "video/x-raw"))
    return 0;
  gst_structure_get_fraction (caps, "framerate", &frames, &seconds);
  return frames > 0 ? gst_util_uint64_scale_int (GST_SECOND, seconds, frames)
                    : USUAL_DURATION;
}

static GstPadProbeReturn
on_buffer (GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
  Times *times = data;

  if (is_outside (&times->segment, info->data))
    return GST_PAD_PROBE_DROP;

  GstBuffer *buffer = info->data = gst_buffer_make_writable (info->data);
  const GstClockTime stamp = to_running_time (times, buffer->pts);

  if (times->frame_duration &&
      !(GST_BUFFER_DURATION_IS_VALID (buffer) && buffer->duration > 0))
    buffer->duration = times->frame_duration;

  buffer->pts = choose_time (times, stamp);

  /* A camera may send fewer frames than its caps say, as it does in dim light.
   */
  if (times->is_camera && buffer->pts != stamp)
    buffer->pts = MAX (buffer->pts, find_live_time (pad));
  times->time = buffer->pts;
  times->duration = GST_BUFFER_DURATION_IS_VALID (buffer) ? buffer->duration
                                                          : 0;
  times->stamp = stamp;
  buffer->dts = GST_CLOCK_TIME_NONE;
  return GST_PAD_PROBE_OK;
}

static GstPadProbeReturn
replace_event (GstPadProbeInfo *info, GstEvent *event)
{
  gst_event_set_seqnum (event, gst_event_get_seqnum (info->data));
  gst_event_unref (info->data);
  info->data = event;
  return GST_PAD_PROBE_OK;
}

static GstPadProbeReturn
on_event (GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
  Times *times = data;
  GstClockTime time, duration;
  GstSegment endless;
  GstCaps *caps;

  switch (GST_EVENT_TYPE (info->data)) {
    case GST_EVENT_CAPS:
      gst_event_parse_caps (info->data, &caps);
      times->frame_duration = find_frame_duration (
          gst_caps_get_structure (caps, 0));
      return GST_PAD_PROBE_OK;
    case GST_EVENT_SEGMENT:
      /* An empty track has no caps, and none may be made up after this. */
      if (!gst_pad_has_current_caps (pad))
        return GST_PAD_PROBE_DROP;
      gst_event_copy_segment (info->data, &times->segment);
      gst_segment_init (&endless, GST_FORMAT_TIME);
      return replace_event (info, gst_event_new_segment (&endless));
    case GST_EVENT_GAP:
      gst_event_parse_gap (info->data, &time, &duration);
      time = to_running_time (times, time);
      return GST_CLOCK_TIME_IS_VALID (time)
          ? replace_event (info, gst_event_new_gap (time, duration))
          : GST_PAD_PROBE_DROP;
    default:
      return GST_PAD_PROBE_OK;
  }
}

void
timing_keep_moving (GstElement *element, gboolean is_camera)
{
  Times *times = g_new0 (Times, 1);

  times->is_camera = is_camera;
  times->stamp = times->time = GST_CLOCK_TIME_NONE;
  pipeline_probe (
      element, "sink", GST_PAD_PROBE_TYPE_BUFFER, on_buffer, times, g_free);
  pipeline_probe (element, "sink", GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM,
      on_event, times, NULL);
}
