/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/clip.h"

#include <gst/pbutils/pbutils.h>
#include <string.h>

#include "chain/error.h"
#include "chain/launch.h"
#include "chain/pipeline.h"
#include "input/repair.h"
#include "input/transport.h"
#include "syntax/value.h"

typedef GList StreamList;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (StreamList, gst_discoverer_stream_info_list_free)

void
clip_init (Clip *clip)
{
  *clip = (Clip){ .duration = GST_CLOCK_TIME_NONE,
    .sounds = g_array_new (FALSE, FALSE, sizeof (ClipSound)) };
  gst_video_info_init (&clip->video);
}

void
clip_clear (Clip *clip)
{
  g_array_unref (clip->sounds);
}

gchar *
clip_describe_source (const gchar *uri)
{
  g_autofree gchar *quoted = stylize_value_quote (uri);

  return g_strconcat ("uridecodebin name=in uri=", quoted, NULL);
}

/* Fails with what the discoverer found missing, if anything. */
static gboolean
check_plugins (GstDiscovererInfo *info, GError **error)
{
  if (gst_discoverer_info_get_result (info) != GST_DISCOVERER_MISSING_PLUGINS)
    return TRUE;

  const gchar **detail =
      gst_discoverer_info_get_missing_elements_installer_details (info);
  g_autoptr (GString) names = g_string_new (NULL);

  /* Each is "gstreamer|1.0|application|description|type". */
  for (; detail && *detail; detail++) {
    g_auto (GStrv) fields = g_strsplit (*detail, "|", 5);

    if (g_strv_length (fields) == 5)
      g_string_append_printf (
          names, "%s%s", names->len ? " and no " : "", fields[3]);
  }
  return !names->len || fail_missing (error, "GStreamer has no %s", names->str);
}

/* What is learnt on the way to a Clip. */
typedef struct {
  Clip *clip;
  GstDiscovererInfo *info;
  GPtrArray *kept_ids; /* of the streams that come out of the decoder */
  GPtrArray *left_out;
} Survey;

static gboolean
is_container (GstDiscovererInfo *info, const gchar *type)
{
  g_autoptr (GstDiscovererStreamInfo) top =
      gst_discoverer_info_get_stream_info (info);
  g_autoptr (GstCaps) caps = top ? gst_discoverer_stream_info_get_caps (top)
                                 : NULL;

  return caps && gst_caps_get_size (caps) > 0 &&
      gst_structure_has_name (gst_caps_get_structure (caps, 0), type);
}

static gboolean
ends_with (gconstpointer id, gconstpointer suffix)
{
  return id && suffix && g_str_has_suffix (id, suffix);
}

/* These two take a stream ID, or the end of one. */

static gboolean
is_kept (const Survey *survey, const gchar *id)
{
  return g_ptr_array_find_with_equal_func (
      survey->kept_ids, id, ends_with, NULL);
}

static gboolean
is_discovered (const Survey *survey, const gchar *id)
{
  g_autoptr (StreamList) streams = gst_discoverer_info_get_stream_list (
      survey->info);

  for (const GList *item = streams; item; item = item->next) {
    if (ends_with (gst_discoverer_stream_info_get_stream_id (item->data), id))
      return TRUE;
  }
  return FALSE;
}

static gboolean
note_sound (GstElement *decoder, GstPad *pad, gpointer data)
{
  Survey *survey = data;
  g_autoptr (GstCaps) possible = gst_pad_query_caps (pad, NULL);
  g_autoptr (GstCaps) caps = gst_pad_get_current_caps (pad);

  if (gst_caps_get_size (possible) == 0 ||
      !gst_structure_has_name (
          gst_caps_get_structure (possible, 0), "audio/x-raw"))
    return TRUE;

  gchar *id = gst_pad_get_stream_id (pad);
  ClipSound sound = { .needs_repair = id && !is_discovered (survey, id) };

  if (!caps || !gst_audio_info_from_caps (&sound.audio, caps))
    gst_audio_info_set_format (
        &sound.audio, GST_AUDIO_FORMAT_F32, 48000, 2, NULL);
  g_array_append_val (survey->clip->sounds, sound);
  g_ptr_array_add (survey->kept_ids, id);
  return TRUE;
}

/* A stream that mixes interlaced frames with others tells its field order
 * frame by frame. Only DV's is commonly bottom first. */
static void
note_field_order (GstVideoInfo *video, GstBuffer *frame)
{
  const gboolean is_bottom_first = GST_BUFFER_FLAG_IS_SET (frame,
                                       GST_VIDEO_BUFFER_FLAG_INTERLACED) ||
          video->interlace_mode == GST_VIDEO_INTERLACE_MODE_INTERLEAVED
      ? !GST_BUFFER_FLAG_IS_SET (frame, GST_VIDEO_BUFFER_FLAG_TFF)
      : FALSE;

  if (GST_VIDEO_INFO_IS_INTERLACED (video) &&
      GST_VIDEO_INFO_FIELD_ORDER (video) == GST_VIDEO_FIELD_ORDER_UNKNOWN)
    GST_VIDEO_INFO_FIELD_ORDER (video) = is_bottom_first
        ? GST_VIDEO_FIELD_ORDER_BOTTOM_FIELD_FIRST
        : GST_VIDEO_FIELD_ORDER_TOP_FIELD_FIRST;
}

/* AVI cannot say whether a pixel's fourth byte is alpha. Padding is all 0 or
 * all 255, so this reads on until it sees anything else. */
static gboolean
find_hidden_alpha (Pipeline *pipeline, GstSample *first)
{
  g_autoptr (GstSample) sample = gst_sample_ref (first);
  guint8 padding = 0;

  gst_buffer_extract (gst_sample_get_buffer (first), 3, &padding, 1);

  gboolean is_alpha = padding != 0 && padding != 0xff;

  while (sample && !is_alpha) {
    GstBuffer *frame = gst_sample_get_buffer (sample);
    GstMapInfo map;

    if (!gst_buffer_map (frame, &map, GST_MAP_READ))
      break;
    for (gsize at = 3; at < map.size; at += 4)
      is_alpha |= map.data[at] != padding;
    gst_buffer_unmap (frame, &map);
    gst_sample_unref (sample);
    sample = pipeline_pull (pipeline, NULL);
  }
  return is_alpha;
}

/* These two name what a demuxer has passed over in silence. */

static void
name_unseen_in_movie (Survey *survey, const GArray *movie)
{
  for (guint i = 0; movie && i < movie->len; i++) {
    const MovieTrack *track = &g_array_index (movie, MovieTrack, i);
    g_autofree gchar *id = g_strdup_printf ("/%03u", track->id);

    if (track->kind && track->length && !is_kept (survey, id) &&
        !is_discovered (survey, id))
      g_ptr_array_add (survey->left_out,
          g_strdup_printf ("the %s track with ID %u, which GStreamer skips",
              track->kind, track->id));
  }
}

static void
name_unseen_in_transport (Survey *survey, const gchar *uri)
{
  g_autoptr (Transport) transport = transport_read (uri);

  for (guint i = 0; i < transport->pids->len; i++) {
    const guint pid = g_array_index (transport->pids, guint, i);
    g_autofree gchar *id = g_strdup_printf ("/%08x", pid);

    if (!is_kept (survey, id) && !is_discovered (survey, id))
      g_ptr_array_add (survey->left_out,
          g_strdup_printf ("the audio or other track with PID %u, which is in "
                           "another programme or in a format, such as DTS, "
                           "that GStreamer skips in a transport stream",
              pid));
  }
  if (transport->has_late_clock && survey->clip->sounds->len)
    g_ptr_array_add (survey->left_out,
        g_strdup ("the delay between the tracks, as the stream's clock begins "
                  "late; the sound may be out of step"));
}

/* The discoverer stops at the coded streams, which do not tell of alpha or
 * colour. This decodes a frame, and sees which streams come. */
static gboolean
decode_first_frame (Survey *survey, const gchar *uri, GError **error)
{
  Clip *clip = survey->clip;
  g_autofree gchar *source = clip_describe_source (uri);
  g_autofree gchar *description = g_strconcat (
      source, " ! video/x-raw" PIPELINE_TAP, NULL);
  g_autoptr (Pipeline) pipeline = pipeline_new (description, error);

  if (!pipeline)
    return FALSE;

  GstElement *decoder = pipeline_get (pipeline, "in");

  repair_decoder (decoder);

  g_autoptr (GstSample) frame = pipeline_pull_first (pipeline, error);

  if (!frame)
    return FALSE;
  if (!gst_video_info_from_caps (&clip->video, gst_sample_get_caps (frame)))
    return fail (error, "its frames are in an unknown format");

  g_autoptr (GstPad) tap = gst_element_get_static_pad (
      pipeline_get (pipeline, "tap"), "sink");

  note_field_order (&clip->video, gst_sample_get_buffer (frame));
  gst_element_foreach_src_pad (decoder, note_sound, survey);
  g_ptr_array_add (survey->kept_ids, gst_pad_get_stream_id (tap));
  name_unseen_in_movie (survey, repair_get_movie (decoder));
  if (is_container (survey->info, "video/mpegts"))
    name_unseen_in_transport (survey, uri);
  clip->hides_alpha = !clip->is_live &&
      GST_VIDEO_INFO_FORMAT (&clip->video) == GST_VIDEO_FORMAT_BGRx &&
      is_container (survey->info, "video/x-msvideo") &&
      find_hidden_alpha (pipeline, frame);
  return TRUE;
}

/* A stream is listed again each time that a parser changes its caps. */
static gboolean
is_listed_again (GstDiscovererStreamInfo *stream)
{
  g_autoptr (GstDiscovererStreamInfo) next =
      gst_discoverer_stream_info_get_next (stream);

  return next && G_OBJECT_TYPE (next) == G_OBJECT_TYPE (stream);
}

static void
name_left_out (Survey *survey, GList *streams, const gchar *kind)
{
  for (gint number = 0; streams; streams = streams->next) {
    if (is_listed_again (streams->data))
      continue;
    number++;

    const gchar *id = gst_discoverer_stream_info_get_stream_id (streams->data);
    g_autoptr (GstCaps) caps = gst_discoverer_stream_info_get_caps (
        streams->data);
    g_autofree gchar *codec = caps && gst_caps_is_fixed (caps)
        ? gst_pb_utils_get_codec_description (caps)
        : NULL;

    if (!is_kept (survey, id))
      g_ptr_array_add (survey->left_out,
          g_strdup_printf (
              "%s track %d (%s)", kind, number, codec ? codec : "unknown"));
  }
}

/* WebM keeps alpha in a second stream, which a plain decoder passes over. */
static gboolean
has_coded_alpha (GstDiscovererStreamInfo *stream)
{
  g_autoptr (GstCaps) caps = gst_discoverer_stream_info_get_caps (stream);
  gboolean has_alpha = FALSE;

  gst_structure_get_boolean (
      gst_caps_get_structure (caps, 0), "codec-alpha", &has_alpha);
  return has_alpha;
}

static void
on_source_setup (
    GstDiscoverer *discoverer, GstElement *source, gpointer repairs)
{
  if (repairs)
    repair_decoder (GST_ELEMENT_PARENT (source));
  else
    repair_lost_errors (GST_ELEMENT_PARENT (source));
}

static GstDiscovererInfo *
discover (const gchar *uri, gboolean repairs, GError **error)
{
  g_autoptr (GstDiscoverer) discoverer = gst_discoverer_new (
      PATIENCE_SECONDS * GST_SECOND, error);
  g_autoptr (GError) failure = NULL;

  if (!discoverer)
    return NULL;
  g_signal_connect (discoverer, "source-setup", G_CALLBACK (on_source_setup),
      GINT_TO_POINTER (repairs));

  g_autoptr (GstDiscovererInfo) info = gst_discoverer_discover_uri (
      discoverer, uri, &failure);
  const GstDiscovererResult result = info
      ? gst_discoverer_info_get_result (info)
      : GST_DISCOVERER_ERROR;

  /* What is missing may be a stream that does not matter. */
  if (result == GST_DISCOVERER_OK || result == GST_DISCOVERER_MISSING_PLUGINS)
    return g_steal_pointer (&info);

  /* Only as a second try, since the repairs hide a movie's duration. */
  if (!repairs &&
      g_error_matches (failure, GST_STREAM_ERROR, GST_STREAM_ERROR_DEMUX))
    return discover (uri, TRUE, error);
  if (failure)
    fail (error, "%s", g_strdelimit (failure->message, "\n", ' '));
  else
    fail (error, "nothing came for %d seconds", PATIENCE_SECONDS);
  return NULL;
}

gboolean
clip_probe (Clip *clip, const gchar *uri, gboolean needs_sound,
    GPtrArray *left_out, GError **error)
{
  g_autoptr (GstDiscovererInfo) info = discover (uri, FALSE, error);

  if (!info)
    return FALSE;

  g_autoptr (StreamList) videos = gst_discoverer_info_get_video_streams (info);
  g_autoptr (StreamList) audios = gst_discoverer_info_get_audio_streams (info);
  g_autoptr (StreamList) subtitles = gst_discoverer_info_get_subtitle_streams (
      info);
  g_autoptr (GstDiscovererStreamInfo) top =
      gst_discoverer_info_get_stream_info (info);
  const gboolean is_bare = !GST_IS_DISCOVERER_CONTAINER_INFO (top);
  g_autoptr (GPtrArray) kept_ids = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) failure = NULL;
  Survey survey = { clip, info, kept_ids, left_out };

  /* The discoverer misses a movie's video if that is far shorter than it. */
  if (!videos && !is_container (info, "video/quicktime"))
    return check_plugins (info, error) && fail (error, "it has no video");

  /* Only its name tells bare MJPEG from a photo with others appended. */
  clip->is_picture = videos && is_bare && !g_str_has_suffix (uri, ".mjpeg") &&
      !g_str_has_suffix (uri, ".mjpg") &&
      gst_discoverer_video_info_is_image (videos->data);
  if (clip->is_picture)
    return TRUE;

  const GstClockTime duration = gst_discoverer_info_get_duration (info);
  const gboolean is_file = gst_uri_has_protocol (uri, "file");

  clip->duration = duration ? duration : GST_CLOCK_TIME_NONE;
  clip->is_live = gst_discoverer_info_get_live (info) ||
      (!is_file && !GST_CLOCK_TIME_IS_VALID (clip->duration));

  clip->has_index = gst_discoverer_info_get_seekable (info) &&
      (is_container (info, "video/quicktime") ||
          is_container (info, "video/x-matroska") ||
          is_container (info, "video/webm"));

  if (!decode_first_frame (&survey, uri, &failure))
    return check_plugins (info, error) &&
        fail (error, "%s", videos ? failure->message : "it has no video");
  if (needs_sound && audios && !clip->sounds->len &&
      !check_plugins (info, error))
    return FALSE;
  if (videos && has_coded_alpha (videos->data) &&
      !GST_VIDEO_INFO_HAS_ALPHA (&clip->video))
    return fail_missing (error,
        "GStreamer has no decoder for its transparency, from gst-plugins-bad");

  /* A bare stream has nothing beside it. */
  if (is_bare)
    return TRUE;
  name_left_out (&survey, videos, "video");
  name_left_out (&survey, audios, "audio");
  name_left_out (&survey, subtitles, "subtitle");
  return TRUE;
}
