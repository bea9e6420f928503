/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/clip.h"

#include <gst/pbutils/pbutils.h>

#include "chain/error.h"
#include "chain/launch.h"
#include "chain/pipeline.h"

typedef GList StreamList;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (StreamList, gst_discoverer_stream_info_list_free)

gchar *
clip_describe_source (const gchar *uri)
{
  g_autofree gchar *quoted = launch_quote (uri);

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

static gboolean
note_audio_id (GstElement *decoder, GstPad *pad, gpointer ids)
{
  g_autoptr (GstCaps) caps = gst_pad_query_caps (pad, NULL);

  if (gst_caps_get_size (caps) > 0 &&
      gst_structure_has_name (gst_caps_get_structure (caps, 0), "audio/x-raw"))
    g_ptr_array_add (ids, gst_pad_get_stream_id (pad));
  return TRUE;
}

/* The discoverer stops at the coded streams, which do not tell of alpha or
 * colour. This decodes a frame, and lists the IDs of the streams that come. */
static gboolean
decode_first_frame (
    Clip *clip, const gchar *uri, GPtrArray *kept_ids, GError **error)
{
  g_autofree gchar *source = clip_describe_source (uri);
  g_autofree gchar *description = g_strconcat (
      source, " ! video/x-raw" PIPELINE_TAP, NULL);
  g_autoptr (Pipeline) pipeline = pipeline_new (description, error);
  g_autoptr (GstSample) frame = pipeline ? pipeline_pull_first (pipeline, error)
                                         : NULL;

  if (!frame)
    return FALSE;
  if (!gst_video_info_from_caps (&clip->video, gst_sample_get_caps (frame)))
    return fail (error, "its frames are in an unknown format");

  g_autoptr (GstPad) tap = gst_element_get_static_pad (
      pipeline_get (pipeline, "tap"), "sink");

  gst_element_foreach_src_pad (
      pipeline_get (pipeline, "in"), note_audio_id, kept_ids);
  clip->n_audio_tracks = kept_ids->len;
  g_ptr_array_add (kept_ids, gst_pad_get_stream_id (tap));
  return TRUE;
}

static gboolean
is_same_id (gconstpointer a, gconstpointer b)
{
  return a && g_strcmp0 (a, b) == 0;
}

static void
name_left_out (
    GList *streams, const gchar *kind, GPtrArray *kept_ids, GPtrArray *left_out)
{
  for (gint number = 1; streams; streams = streams->next, number++) {
    const gchar *id = gst_discoverer_stream_info_get_stream_id (streams->data);
    g_autoptr (GstCaps) caps = gst_discoverer_stream_info_get_caps (
        streams->data);
    g_autofree gchar *codec = caps && gst_caps_is_fixed (caps)
        ? gst_pb_utils_get_codec_description (caps)
        : NULL;

    if (!g_ptr_array_find_with_equal_func (kept_ids, id, is_same_id, NULL))
      g_ptr_array_add (left_out,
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

static GstDiscovererInfo *
discover (const gchar *uri, GError **error)
{
  g_autoptr (GstDiscoverer) discoverer = gst_discoverer_new (
      PATIENCE_SECONDS * GST_SECOND, error);
  g_autoptr (GError) failure = NULL;

  if (!discoverer)
    return NULL;

  g_autoptr (GstDiscovererInfo) info = gst_discoverer_discover_uri (
      discoverer, uri, &failure);
  const GstDiscovererResult result = info
      ? gst_discoverer_info_get_result (info)
      : GST_DISCOVERER_ERROR;

  /* What is missing may be a stream that does not matter. */
  if (result == GST_DISCOVERER_OK || result == GST_DISCOVERER_MISSING_PLUGINS)
    return g_steal_pointer (&info);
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
  g_autoptr (GstDiscovererInfo) info = discover (uri, error);

  if (!info)
    return FALSE;

  g_autoptr (StreamList) videos = gst_discoverer_info_get_video_streams (info);
  g_autoptr (StreamList) audios = gst_discoverer_info_get_audio_streams (info);
  g_autoptr (StreamList) subtitles = gst_discoverer_info_get_subtitle_streams (
      info);
  g_autoptr (StreamList) containers =
      gst_discoverer_info_get_container_streams (info);
  g_autoptr (GPtrArray) kept_ids = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) failure = NULL;

  if (!videos)
    return check_plugins (info, error) && fail (error, "it has no video");

  /* Only its name tells bare MJPEG from a photo with others appended. */
  clip->is_picture = !containers && !g_str_has_suffix (uri, ".mjpeg") &&
      !g_str_has_suffix (uri, ".mjpg") &&
      gst_discoverer_video_info_is_image (videos->data);
  if (clip->is_picture)
    return TRUE;

  if (!decode_first_frame (clip, uri, kept_ids, &failure))
    return check_plugins (info, error) && fail (error, "%s", failure->message);
  if (needs_sound && audios && !clip->n_audio_tracks &&
      !check_plugins (info, error))
    return FALSE;
  if (has_coded_alpha (videos->data) &&
      !GST_VIDEO_INFO_HAS_ALPHA (&clip->video))
    return fail_missing (error,
        "GStreamer has no decoder for its transparency, from gst-plugins-bad");

  clip->is_live = gst_discoverer_info_get_live (info);
  clip->duration = gst_discoverer_info_get_duration (info);
  name_left_out (videos, "video", kept_ids, left_out);
  name_left_out (audios, "audio", kept_ids, left_out);
  name_left_out (subtitles, "subtitle", kept_ids, left_out);
  return TRUE;
}
