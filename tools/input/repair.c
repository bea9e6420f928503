/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/repair.h"

#include <gst/video/video.h>
#include <string.h>

#include "chain/pipeline.h"

/* The decoder's object data. It also has, under a video's stream ID, caps with
 * the pixel aspect ratio that the container gives. */
#define MOVIE "movie"

const GArray *
repair_get_movie (GstElement *decoder)
{
  return g_object_get_data (G_OBJECT (decoder), MOVIE);
}

const MovieTrack *
repair_find_track (GstElement *decoder, const gchar *stream_id)
{
  const GArray *tracks = repair_get_movie (decoder);
  const gchar *suffix = stream_id ? strrchr (stream_id, '/') : NULL;

  for (guint i = 0; tracks && suffix && i < tracks->len; i++) {
    const MovieTrack *track = &g_array_index (tracks, MovieTrack, i);

    if (track->id == g_ascii_strtoull (suffix + 1, NULL, 10))
      return track;
  }
  return NULL;
}

/* qtdemux drops a track that lasts under a fifth of the movie, taking it for a
 * preview. Version 1.22 also ends a trimmed track when its untrimmed time gets
 * to the movie's duration. It does neither if that duration is unknown. */
static void
hide_duration (Box moov, gpointer decoder)
{
  GArray *tracks = movie_list_tracks (moov);
  GstClockTime first = GST_CLOCK_TIME_NONE, longest = 0;

  for (guint i = 0; i < tracks->len; i++) {
    const MovieTrack *track = &g_array_index (tracks, MovieTrack, i);

    if (g_strcmp0 (track->kind, "video") != 0)
      continue;
    first = GST_CLOCK_TIME_IS_VALID (first) ? first : track->length;
    longest = MAX (longest, track->length);
  }

  /* The first video is the one that is kept, so it must be no preview. */
  if (first >= longest / 5)
    movie_set_duration (moov, 0);
  g_object_set_data_full (
      decoder, MOVIE, tracks, (GDestroyNotify) g_array_unref);
}

static GstPadProbeReturn
on_movie_data (GstPad *pad, GstPadProbeInfo *info, gpointer decoder)
{
  if (!repair_get_movie (decoder))
    movie_edit_buffer (info, "moov", hide_duration, decoder);
  return GST_PAD_PROBE_OK;
}

/* A copy of a caps event's caps if they are of video, or NULL. */
static GstCaps *
copy_video_caps (GstPadProbeInfo *info)
{
  GstCaps *caps;

  if (GST_EVENT_TYPE (info->data) != GST_EVENT_CAPS)
    return NULL;
  gst_event_parse_caps (info->data, &caps);
  return gst_structure_has_field (gst_caps_get_structure (caps, 0), "height")
      ? gst_caps_copy (caps)
      : NULL;
}

static void
set_colorimetry (GstStructure *video, const GstVideoColorimetry *colorimetry)
{
  g_autofree gchar *name = gst_video_colorimetry_to_string (colorimetry);

  if (name)
    gst_structure_set (video, "colorimetry", G_TYPE_STRING, name, NULL);
}

static gboolean
get_colorimetry (const GstStructure *video, GstVideoColorimetry *colorimetry)
{
  const gchar *name = gst_structure_get_string (video, "colorimetry");

  return name && gst_video_colorimetry_from_string (colorimetry, name);
}

static void
replace_caps (GstPadProbeInfo *info, GstCaps *caps)
{
  gst_event_unref (info->data);
  info->data = gst_event_new_caps (caps);
}

static void
note_aspect (GstElement *decoder, GstPad *pad, gint par_n, gint par_d)
{
  g_autofree gchar *id = gst_pad_get_stream_id (pad);

  if (id && par_n > 0 && par_d > 0)
    g_object_set_data_full (G_OBJECT (decoder), id,
        gst_caps_new_simple ("video/x-raw", "pixel-aspect-ratio",
            GST_TYPE_FRACTION, par_n, par_d, NULL),
        (GDestroyNotify) gst_caps_unref);
}

/* qtdemux 1.22 misses the header's flag for full range, and QuickTime has no
 * such flag. Its "limited" would hide what the coded stream says. */
static void
mend_range (GstStructure *video, const MovieTrack *track)
{
  GstVideoColorimetry colorimetry;

  if (!get_colorimetry (video, &colorimetry))
    return;
  if (track && track->is_full_range)
    colorimetry.range = GST_VIDEO_COLOR_RANGE_0_255;
  else if (colorimetry.range == GST_VIDEO_COLOR_RANGE_16_235 &&
      g_str_has_prefix (gst_structure_get_name (video), "video/x-h26"))
    colorimetry.range = GST_VIDEO_COLOR_RANGE_UNKNOWN;
  set_colorimetry (video, &colorimetry);
}

static GstPadProbeReturn
on_movie_event (GstPad *pad, GstPadProbeInfo *info, gpointer decoder)
{
  g_autoptr (GstCaps) caps = copy_video_caps (info);

  if (!caps)
    return GST_PAD_PROBE_OK;

  g_autofree gchar *id = gst_pad_get_stream_id (pad);
  const MovieTrack *track = repair_find_track (decoder, id);

  if (track)
    note_aspect (decoder, pad, track->par_n, track->par_d);
  mend_range (gst_caps_get_structure (caps, 0), track);
  replace_caps (info, caps);
  return GST_PAD_PROBE_OK;
}

/* In Matroska, a video with no display size has square pixels. */
static GstPadProbeReturn
on_matroska_event (GstPad *pad, GstPadProbeInfo *info, gpointer decoder)
{
  g_autoptr (GstCaps) caps = copy_video_caps (info);
  gint par_n = 1, par_d = 1;

  if (caps) {
    gst_structure_get_fraction (
        gst_caps_get_structure (caps, 0), "pixel-aspect-ratio", &par_n, &par_d);
    note_aspect (decoder, pad, par_n, par_d);
  }
  return GST_PAD_PROBE_OK;
}

/* Without a matrix, GStreamer guesses all of a colorimetry, and drops a known
 * range or transfer. This keeps its guess for the unknown parts alone. */
static void
complete_colorimetry (GstCaps *caps)
{
  GstStructure *video = gst_caps_get_structure (caps, 0);
  GstVideoColorimetry known;
  GstVideoInfo guess;

  if (!get_colorimetry (video, &known) || known.matrix ||
      !gst_video_info_from_caps (&guess, caps))
    return;
  if (known.range)
    guess.colorimetry.range = known.range;
  if (known.transfer)
    guess.colorimetry.transfer = known.transfer;
  if (known.primaries)
    guess.colorimetry.primaries = known.primaries;
  set_colorimetry (video, &guess.colorimetry);
}

static GstPadProbeReturn
on_decoded_event (GstPad *pad, GstPadProbeInfo *info, gpointer decoder)
{
  g_autoptr (GstCaps) caps = copy_video_caps (info);

  if (!caps)
    return GST_PAD_PROBE_OK;

  g_autofree gchar *id = gst_pad_get_stream_id (pad);
  const GstCaps *aspect = id ? g_object_get_data (decoder, id) : NULL;

  /* Players go by the container's aspect ratio. GStreamer's parsers and
   * decoders take a square one for none, and go by the coded stream's. */
  if (aspect)
    gst_caps_set_value (caps, "pixel-aspect-ratio",
        gst_structure_get_value (
            gst_caps_get_structure (aspect, 0), "pixel-aspect-ratio"));
  complete_colorimetry (caps);
  replace_caps (info, caps);
  return GST_PAD_PROBE_OK;
}

static gboolean
is_made_by (GstElement *element, const gchar *factory_name)
{
  const GstElementFactory *factory = gst_element_get_factory (element);

  return factory && g_str_equal (GST_OBJECT_NAME (factory), factory_name);
}

static void
on_demuxer_pad (GstElement *demuxer, GstPad *pad, gpointer decoder)
{
  gst_pad_add_probe (pad, GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM,
      is_made_by (demuxer, "qtdemux") ? on_movie_event : on_matroska_event,
      decoder, NULL);
}

gboolean
repair_has_role (GstElement *element, const gchar *role)
{
  const gchar *kind = gst_element_get_metadata (
      element, GST_ELEMENT_METADATA_KLASS);
  g_autoptr (GstPad) sink = gst_element_get_static_pad (element, "sink");
  g_autoptr (GstPad) src = gst_element_get_static_pad (element, "src");

  return kind && strstr (kind, role) && !GST_IS_BIN (element) && sink && src;
}

static void
on_element_added (GstElement *decoder, GstBin *parent, GstElement *element)
{
  if (is_made_by (element, "qtdemux"))
    pipeline_probe (element, "sink", GST_PAD_PROBE_TYPE_BUFFER, on_movie_data,
        decoder, NULL);

  if (is_made_by (element, "qtdemux") || is_made_by (element, "matroskademux"))
    g_signal_connect (
        element, "pad-added", G_CALLBACK (on_demuxer_pad), decoder);
  else if (repair_has_role (element, "Decoder"))
    pipeline_probe (element, "src", GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM,
        on_decoded_event, decoder, NULL);
}

/* flacdec guesses the speakers from the number of channels, and for 6.1 and 7.1
 * it guesses wrong. a52dec mixes a track down to the layout that it began with,
 * and says nothing. FFmpeg's decoders have neither fault. */
static gboolean
is_faulty (const gchar *codec, gint n_channels)
{
  if (g_str_equal (codec, "flacdec"))
    return n_channels > (pipeline_require ("avdec_flac", NULL) ? 2 : 6);
  return g_str_equal (codec, "a52dec") && pipeline_require ("avdec_ac3", NULL);
}

/* Returns a GstAutoplugSelectResult, which has no header. */
static gint
on_autoplug_select (GstElement *decoder, GstPad *pad, const GstCaps *caps,
    GstElementFactory *factory)
{
  enum { TRY, EXPOSE, SKIP };
  gint n_channels = 0;

  gst_structure_get_int (
      gst_caps_get_structure (caps, 0), "channels", &n_channels);
  return is_faulty (GST_OBJECT_NAME (factory), n_channels) ? SKIP : TRY;
}

/* Until its pad is linked, a hardware decoder would choose its own memory or
 * DMA buffers, which no filter reads. */
static gboolean
on_autoplug_query (
    GstElement *decoder, GstPad *pad, GstElement *asker, GstQuery *query)
{
  if (GST_QUERY_TYPE (query) != GST_QUERY_CAPS || !GST_IS_VIDEO_DECODER (asker))
    return FALSE;

  g_autoptr (GstCaps) readable = gst_caps_new_empty_simple ("video/x-raw");
  GstCaps *filter;

  gst_query_parse_caps (query, &filter);

  g_autoptr (GstCaps) answer = gst_caps_intersect_full (
      filter ? filter : readable, readable, GST_CAPS_INTERSECT_FIRST);

  gst_query_set_caps_result (query, answer);
  return TRUE;
}

/* decodebin discards an element's errors while it tries that element out, and
 * keeps its state locked for just that time. A demuxer that refuses the header
 * in a thread of its own would stop unheard, so that thread waits here. */
static GstPadProbeReturn
wait_for_trial (GstPad *pad, GstPadProbeInfo *info, gpointer trying_thread)
{
  g_autoptr (GstElement) element = gst_pad_get_parent_element (pad);

  if (g_thread_self () == trying_thread)
    return GST_PAD_PROBE_OK;
  while (element && gst_element_is_locked_state (element) &&
      !GST_PAD_IS_FLUSHING (pad))
    g_usleep (G_TIME_SPAN_MILLISECOND);
  return GST_PAD_PROBE_REMOVE;
}

static void
on_trial (GstElement *decoder, GstBin *parent, GstElement *element)
{
  g_autoptr (GstPad) sink = gst_element_get_static_pad (element, "sink");

  if (sink && gst_element_is_locked_state (element))
    gst_pad_add_probe (sink,
        GST_PAD_PROBE_TYPE_PULL | GST_PAD_PROBE_TYPE_BUFFER, wait_for_trial,
        g_thread_self (), NULL);
}

void
repair_lost_errors (GstElement *decoder)
{
  g_signal_connect (decoder, "deep-element-added", G_CALLBACK (on_trial), NULL);
}

void
repair_decoder (GstElement *decoder)
{
  repair_lost_errors (decoder);

  /* From a server too, a movie's header then comes as one buffer. */
  g_object_set (decoder, "download", TRUE, NULL);
  g_signal_connect (
      decoder, "deep-element-added", G_CALLBACK (on_element_added), NULL);
  g_signal_connect (
      decoder, "autoplug-select", G_CALLBACK (on_autoplug_select), NULL);
  g_signal_connect (
      decoder, "autoplug-query", G_CALLBACK (on_autoplug_query), NULL);
}
