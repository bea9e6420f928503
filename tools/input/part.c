/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/part.h"

#include <math.h>

/* Containers round their times to this. */
#define ROUNDING GST_MSECOND

#define TIME_PATTERN "^\\d{1,6}(:[0-5]?\\d){0,2}(\\.\\d+)?\\z"

gboolean
part_parse_time (const gchar *text, GstClockTime *time)
{
  if (!g_regex_match_simple (TIME_PATTERN, text, G_REGEX_RAW, 0))
    return FALSE;

  g_auto (GStrv) fields = g_strsplit (text, ":", -1);
  gdouble seconds = 0;

  for (GStrv field = fields; *field; field++)
    seconds = 60 * seconds + g_ascii_strtod (*field, NULL);
  *time = llround (seconds * GST_SECOND);
  return TRUE;
}

gboolean
part_is_whole (const Part *part)
{
  return !part->start && !part->duration && !part->n_frames;
}

GstClockTime
part_get_duration (const Part *part, GstClockTime whole)
{
  const GstClockTime rest = GST_CLOCK_TIME_IS_VALID (whole)
      ? whole - MIN (part->start, whole)
      : GST_CLOCK_TIME_NONE;

  return part->duration ? MIN (part->duration, rest) : rest;
}

/* One branch's. */
typedef struct {
  GstSegment kept;
  guint n_frames_left; /* 0 for no end */
  gboolean is_full;

  /* When live input began. All branches share it, until `kept` counts from it.
   */
  GstClockTime *origin;
} Cut;

G_LOCK_DEFINE_STATIC (origin);

/* A camera may take seconds to send its first frame. */
static void
count_from_origin (Cut *cut, GstClockTime time)
{
  G_LOCK (origin);
  if (!GST_CLOCK_TIME_IS_VALID (*cut->origin))
    *cut->origin = time;
  cut->kept.start += *cut->origin;
  if (GST_CLOCK_TIME_IS_VALID (cut->kept.stop))
    cut->kept.stop += *cut->origin;
  G_UNLOCK (origin);
  cut->origin = NULL;
}

/* NULL if none of it is kept. */
static GstBuffer *
clip_buffer (GstPad *pad, GstBuffer *buffer, const GstSegment *kept)
{
  g_autoptr (GstCaps) caps = gst_pad_get_current_caps (pad);
  const GstClockTime end = buffer->pts + buffer->duration;
  GstAudioInfo audio;

  if (gst_structure_has_name (gst_caps_get_structure (caps, 0), "audio/x-raw"))
    return gst_audio_info_from_caps (&audio, caps)
        ? gst_audio_buffer_clip (buffer, kept, audio.rate, audio.bpf)
        : buffer;

  if (buffer->pts < kept->start && end <= kept->start + ROUNDING) {
    gst_buffer_unref (buffer);
    return NULL;
  }
  buffer->pts = MAX (buffer->pts, kept->start);
  buffer->duration = MIN (end, kept->stop) - buffer->pts;
  return buffer;
}

static GstPadProbeReturn
cut_buffer (GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
  Cut *cut = data;
  GstBuffer *buffer = info->data;

  if (cut->origin)
    count_from_origin (cut, buffer->pts);

  /* After this event, the pad itself tells upstream to stop. */
  if (cut->is_full ||
      buffer->pts + ROUNDING >=
          MAX (cut->kept.stop, cut->kept.start + 2 * ROUNDING)) {
    gst_pad_send_event (pad, gst_event_new_eos ());
    return GST_PAD_PROBE_DROP;
  }

  info->data = buffer = clip_buffer (pad, buffer, &cut->kept);
  if (!buffer)
    return GST_PAD_PROBE_HANDLED;
  buffer->pts -= cut->kept.start;
  cut->is_full = cut->n_frames_left && --cut->n_frames_left == 0;
  return GST_PAD_PROBE_OK;
}

static GstPadProbeReturn
cut_gap (GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
  const Cut *cut = data;
  GstClockTime time, duration;

  if (GST_EVENT_TYPE (info->data) != GST_EVENT_GAP)
    return GST_PAD_PROBE_OK;
  gst_event_parse_gap (info->data, &time, &duration);
  if (cut->origin || time < cut->kept.start)
    return GST_PAD_PROBE_DROP;
  gst_event_unref (info->data);
  info->data = time < cut->kept.stop
      ? gst_event_new_gap (time - cut->kept.start, duration)
      : gst_event_new_eos ();
  return GST_PAD_PROBE_OK;
}

static GstPadProbeReturn
hold (GstPad *pad, GstPadProbeInfo *info, gpointer arrivals)
{
  g_async_queue_push (arrivals, pad);
  return GST_PAD_PROBE_OK;
}

/* Downstream has nothing to flush, and imagefreeze would forget its caps. */
static GstPadProbeReturn
drop_flush (GstPad *pad, GstPadProbeInfo *info, gpointer unused)
{
  return GST_PAD_PROBE_DROP;
}

/* Returns whether the pipeline's times now count from `start`. No buffer has
 * passed `held` by then. */
static gboolean
seek (Pipeline *pipeline, GstElement *video, GAsyncQueue *held,
    GstClockTime start)
{
  return gst_element_set_state (pipeline, GST_STATE_PAUSED) &&
      g_async_queue_timeout_pop (held, PATIENCE_SECONDS * G_USEC_PER_SEC) &&
      gst_element_seek_simple (video, GST_FORMAT_TIME,
          GST_SEEK_FLAG_FLUSH | GST_SEEK_FLAG_ACCURATE, (gint64) start);
}

void
part_prepare (const Part *part, const Input *input, Pipeline *pipeline,
    const GPtrArray *heads)
{
  g_autoptr (GAsyncQueue) held = g_async_queue_new ();
  g_autofree gulong *holds = g_new (gulong, heads->len);
  GstClockTime start = part->start, *origin = g_new (GstClockTime, 1);

  *origin = GST_CLOCK_TIME_NONE;
  g_object_set_data_full (G_OBJECT (pipeline), "origin", origin, g_free);
  for (guint i = 0; i < heads->len; i++) {
    pipeline_probe (heads->pdata[i], "src", GST_PAD_PROBE_TYPE_EVENT_FLUSH,
        drop_flush, NULL, NULL);
    holds[i] = pipeline_probe (heads->pdata[i], "sink",
        GST_PAD_PROBE_TYPE_BLOCK | GST_PAD_PROBE_TYPE_BUFFER, hold,
        g_async_queue_ref (held), (GDestroyNotify) g_async_queue_unref);
  }

  /* Without an index, what comes before the part is decoded and dropped. */
  if (start && input->clip.has_index &&
      seek (pipeline, heads->pdata[0], held, start))
    start = 0;

  for (guint i = 0; i < heads->len; i++) {
    g_autoptr (GstPad) pad = gst_element_get_static_pad (
        heads->pdata[i], "sink");
    Cut *cut = g_new0 (Cut, 1);

    gst_segment_init (&cut->kept, GST_FORMAT_TIME);
    cut->kept.start = start;
    if (part->duration)
      cut->kept.stop = start + part->duration;
    cut->origin = input->clip.is_live ? origin : NULL;
    cut->n_frames_left = i == 0 ? part->n_frames : 0;
    gst_pad_add_probe (pad, GST_PAD_PROBE_TYPE_BUFFER, cut_buffer, cut, g_free);
    gst_pad_add_probe (
        pad, GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM, cut_gap, cut, NULL);
    gst_pad_remove_probe (pad, holds[i]);
  }
}
