/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "job/tally.h"

#include "input/repair.h"

/* Codecs round a track to whole packets, which last up to 128 ms. */
#define CODEC_SLACK (150 * GST_MSECOND)

/* A trimmed track may lack its last few frames, and a container's duration may
 * be an estimate. */
#define TRACK_SLACK (GST_SECOND / 2)
#define DURATION_SLACK GST_SECOND

/* What has passed a pad. Only that pad's thread writes to it. */
typedef struct {
  gchar *stream_id;
  GstSegment segment;
  GstClockTime beginning; /* the timestamp at which the first segment starts */

  guint64 n_buffers;
  GstClockTime length; /* the sum of their durations */
  GstClockTime start, end; /* in running time; none and 0 at first */
  gboolean needs_times; /* a buffer without one does not count */
} Meter;

typedef struct {
  Meter *decoded, *written;
} Track;

struct Tally {
  const Job *job;
  GstElement *decoder; /* NULL unless the input is a clip */
  GArray *tracks; /* the video's, then each sound's */

  GMutex lock; /* meters are added in streaming threads */
  GPtrArray *meters; /* all of them */
  GPtrArray *coded; /* those in front of a parser or a codec */
  GPtrArray *exposed; /* those on the decoder's own pads */
};

static void
count_buffer (Meter *meter, const GstBuffer *buffer)
{
  const GstSegment *segment = &meter->segment;
  GstClockTime duration = GST_BUFFER_DURATION_IS_VALID (buffer)
      ? buffer->duration
      : 0;
  guint64 from, to;

  if (segment->format == GST_FORMAT_TIME && GST_BUFFER_PTS_IS_VALID (buffer)) {
    if (!gst_segment_clip (segment, GST_FORMAT_TIME, buffer->pts,
            buffer->pts + duration, &from, &to))
      return;
    duration = to - from;
    from = gst_segment_to_running_time (segment, GST_FORMAT_TIME, from);
    meter->start = MIN (meter->start, from);
    meter->end = MAX (meter->end, from + duration);
  } else if (meter->needs_times) {
    return;
  } else {
    meter->end += duration;
  }
  meter->n_buffers++;
  meter->length += duration;
}

static GstPadProbeReturn
on_data (GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
  Meter *meter = data;

  if (GST_IS_BUFFER (info->data)) {
    count_buffer (meter, info->data);
  } else if (GST_EVENT_TYPE (info->data) == GST_EVENT_SEGMENT) {
    const gboolean is_first = !meter->segment.format;

    gst_event_copy_segment (info->data, &meter->segment);
    if (is_first) {
      meter->beginning = meter->segment.start;
      meter->stream_id = gst_pad_get_stream_id (pad);
    }
  }
  return GST_PAD_PROBE_OK;
}

static void
meter_free (Meter *meter)
{
  g_free (meter->stream_id);
  g_free (meter);
}

static Meter *
add_meter (Tally *tally, GstPad *pad, gboolean needs_times)
{
  Meter *meter = g_new (Meter, 1);

  *meter = (Meter){ .start = GST_CLOCK_TIME_NONE, .needs_times = needs_times };
  g_ptr_array_add (tally->meters, meter);
  gst_pad_add_probe (pad,
      GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM, on_data,
      meter, NULL);
  return meter;
}

static void
add_meter_to (Tally *tally, GPtrArray *list, GstPad *pad)
{
  g_mutex_lock (&tally->lock);
  g_ptr_array_add (list, add_meter (tally, pad, TRUE));
  g_mutex_unlock (&tally->lock);
}

static void
on_element_added (
    GstElement *decoder, GstBin *parent, GstElement *element, Tally *tally)
{
  g_autoptr (GstPad) pad = gst_element_get_static_pad (element, "sink");

  if (repair_has_role (element, "Parser") ||
      repair_has_role (element, "Decoder"))
    add_meter_to (tally, tally->coded, pad);
}

/* Only here does a stream still have the timestamps of its container. */
static void
on_pad_added (GstElement *decoder, GstPad *pad, Tally *tally)
{
  add_meter_to (tally, tally->exposed, pad);
}

static void
add_track (
    Tally *tally, GstElement *first, GstElement *muxer, const gchar *pad_name)
{
  g_autoptr (GstPad) in = gst_element_get_static_pad (first, "src");
  g_autoptr (GstPad) out = gst_element_get_static_pad (muxer, pad_name);
  const Track track = { add_meter (tally, in, FALSE),
    add_meter (tally, out, TRUE) };

  g_array_append_val (tally->tracks, track);
}

static void
tally_free (Tally *tally)
{
  g_array_unref (tally->tracks);
  g_ptr_array_unref (tally->meters);
  g_ptr_array_unref (tally->coded);
  g_ptr_array_unref (tally->exposed);
  g_mutex_clear (&tally->lock);
  g_free (tally);
}

Tally *
tally_new (const Job *job, Pipeline *pipeline)
{
  GstElement *muxer = pipeline_get (pipeline, "out");
  Tally *tally = g_new (Tally, 1);

  *tally = (Tally){ job, pipeline_get (pipeline, "in"),
    .tracks = g_array_new (FALSE, FALSE, sizeof (Track)),
    .meters = g_ptr_array_new_with_free_func ((GDestroyNotify) meter_free),
    .coded = g_ptr_array_new (), .exposed = g_ptr_array_new () };
  g_mutex_init (&tally->lock);
  g_object_set_data_full (
      G_OBJECT (pipeline), "tally", tally, (GDestroyNotify) tally_free);

  add_track (tally, pipeline_get (pipeline, "decoded"), muxer, "video_0");
  for (guint i = 0; i < job->input->clip.sounds->len; i++) {
    g_autofree gchar *pad_name = g_strdup_printf ("audio_%u", i);

    add_track (tally, sound_get_branch (pipeline, i), muxer, pad_name);
  }
  if (tally->decoder)
    g_object_connect (tally->decoder, "signal::deep-element-added",
        on_element_added, tally, "signal::pad-added", on_pad_added, tally,
        NULL);
  return tally;
}

static GstClockTime
get_span (const Meter *meter)
{
  return meter->end - MIN (meter->start, meter->end);
}

/* Some codecs have packets that are never shown, and overlap the others. */
static GstClockTime
find_coded_length (const Tally *tally, const gchar *stream_id)
{
  GstClockTime longest = 0;

  for (guint i = 0; stream_id && i < tally->coded->len; i++) {
    const Meter *coded = tally->coded->pdata[i];

    if (g_strcmp0 (coded->stream_id, stream_id) == 0)
      longest = MAX (longest, MIN (coded->length, get_span (coded)));
  }
  return longest;
}

static gdouble
to_seconds (GstClockTime time)
{
  return (gdouble) time / GST_SECOND;
}

static gchar *
describe_shortfall (const gchar *name, GstClockTime part, GstClockTime whole)
{
  return g_strdup_printf ("%s has only %.1f of %.1f seconds", name,
      to_seconds (part), to_seconds (whole));
}

/* The first loss on a track's way from the container to the muxer, or NULL. */
static gchar *
find_loss (const Tally *tally, guint index)
{
  const Track *track = &g_array_index (tally->tracks, Track, index);
  const Meter *decoded = track->decoded, *written = track->written;
  g_autofree gchar *name = index ? g_strdup_printf ("audio track %u", index)
                                 : g_strdup ("the video");
  const MovieTrack *declared = tally->decoder
      ? repair_find_track (tally->decoder, decoded->stream_id)
      : NULL;
  const GstClockTime coded = find_coded_length (tally, decoded->stream_id);
  const gboolean is_whole = part_is_whole (&tally->job->part);

  if (is_whole && declared &&
      get_span (decoded) + TRACK_SLACK < declared->length)
    return describe_shortfall (name, get_span (decoded), declared->length);
  if (is_whole && decoded->length + CODEC_SLACK < coded)
    return g_strdup_printf ("%.1f seconds of %s cannot be decoded",
        to_seconds (coded - decoded->length), name);
  if (index == 0 && written->n_buffers < decoded->n_buffers)
    return g_strdup_printf ("the video has only %" G_GUINT64_FORMAT
                            " of %" G_GUINT64_FORMAT " frames",
        written->n_buffers, decoded->n_buffers);
  if (index > 0 && get_span (written) + CODEC_SLACK < decoded->length)
    return describe_shortfall (name, get_span (written), decoded->length);
  return NULL;
}

/* Demuxers take the end of a cut file for the end of its tracks. A duration
 * may count from timestamp 0, wherever the tracks begin. */
static gchar *
find_early_end (const Tally *tally)
{
  const Clip *clip = &tally->job->input->clip;
  const GstClockTime duration = part_get_duration (
      &tally->job->part, clip->duration);
  GstClockTime end = 0, beginning = 0;

  for (guint i = 0; i < tally->tracks->len; i++)
    end = MAX (end, g_array_index (tally->tracks, Track, i).decoded->end);
  for (guint i = 0; i < tally->exposed->len; i++)
    beginning = MAX (
        beginning, ((Meter *) tally->exposed->pdata[i])->beginning);
  if (clip->is_live || !GST_CLOCK_TIME_IS_VALID (clip->duration) ||
      beginning + end + DURATION_SLACK >= duration)
    return NULL;
  return g_strdup_printf ("the video ends after %.1f of %.1f seconds",
      to_seconds (beginning + end), to_seconds (duration));
}

GPtrArray *
tally_list_losses (Tally *tally)
{
  GPtrArray *losses = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < tally->tracks->len; i++) {
    gchar *loss = find_loss (tally, i);

    if (loss)
      g_ptr_array_add (losses, loss);
  }

  gchar *early_end = find_early_end (tally);

  if (early_end)
    g_ptr_array_add (losses, early_end);
  return losses;
}
