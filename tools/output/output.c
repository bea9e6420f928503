/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "output/output.h"

#include "chain/error.h"
#include "input/timing.h"

/* Players take no H.264 but 4:2:0, which needs even sizes. */
#define EVEN_I420 "format=I420,width=[2,16384,2],height=[2,16384,2]"

/* A profile takes enums as numbers: these are "veryfast" and "qual". With
 * B-frames, MP4's edit list cuts the last frames off a clip of varying rate. */
#define X264 "x264enc speed-preset=3 pass=5 quantizer=20 bframes=0"
#define VP8 "vp8enc deadline=1 target-bitrate=4000000"

#define AAC "avenc_aac", "audio/mpeg,mpegversion=4"
#define OPUS "opusenc", "audio/x-opus"

/* The first that fits is taken. jpegenc gets RGB because it would store
 * Y'CbCr as it is, whatever its range. */
static const OutputFormat formats[] = {
  { ".mp4", FALSE, EVEN_I420, X264, "mp4mux", AAC },
  { ".mov", TRUE, "format=RGBA", "pngenc compression-level=1", "qtmux", AAC },
  { ".mov", FALSE, EVEN_I420, X264, "qtmux", AAC },
  { ".mkv", FALSE, EVEN_I420, X264, "matroskamux", OPUS },
  { ".webm", FALSE, "format=I420,colorimetry=bt601", VP8, "webmmux", OPUS },
  { ".png", TRUE, "format=RGBA", "pngenc" },
  { ".png", FALSE, "format=RGB", "pngenc" },
  { ".jpg", FALSE, "format=RGB", "jpegenc quality=92" },
  { ".jpeg", FALSE, "format=RGB", "jpegenc quality=92" },
};

static const OutputFormat *
look_up (const gchar *path, gboolean has_alpha)
{
  g_autofree gchar *name = g_ascii_strdown (path, -1);

  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++) {
    if (g_str_has_suffix (name, formats[i].extension) &&
        (has_alpha || !formats[i].holds_alpha))
      return &formats[i];
  }
  return NULL;
}

const OutputFormat *
output_find_format (
    const gchar *path, gboolean has_alpha, gboolean has_audio, GError **error)
{
  const OutputFormat *format = look_up (path, has_alpha);

  if (!format) {
    fail (error, "cannot write %s: use .mp4, .mov, .mkv, .webm, .png or .jpg",
        path);
    return NULL;
  }

  g_auto (GStrv) encoder = g_strsplit (format->encoder, " ", 2);

  if (pipeline_require (encoder[0], error) &&
      pipeline_require (format->muxer, error) &&
      pipeline_require (has_audio ? format->audio_encoder : NULL, error))
    return format;
  g_prefix_error (error, "cannot write %s: ", path);
  return NULL;
}

static void
set_rank (const gchar *element, GstRank rank)
{
  g_autoptr (GstElementFactory) factory = gst_element_factory_find (element);

  if (factory)
    gst_plugin_feature_set_rank (GST_PLUGIN_FEATURE (factory), rank);
}

static gchar *
describe_profile (const OutputFormat *format, gboolean has_audio)
{
  g_auto (GStrv) encoder = g_strsplit (format->encoder, " ", 2);

  return g_strdup_printf (
      "%s:video/x-raw,%s->%s|variable-framerate=true|element-properties,%s%s%s",
      format->muxer, format->raw_caps, encoder[0],
      g_strdelimit (encoder[1], " ", ','), has_audio ? ":" : "",
      has_audio ? format->audio_caps : "");
}

/* A profile can name only what some ranked encoder makes, and avenc_aac, which
 * may be the only one for AAC, has no rank. */
static void
rank_audio_encoder (const OutputFormat *format, Launch *launch)
{
  g_autoptr (GstCaps) caps = gst_caps_from_string (format->audio_caps);
  g_autolist (GstElementFactory)
      ranked = gst_element_factory_list_get_elements (
          GST_ELEMENT_FACTORY_TYPE_ENCODER, GST_RANK_MARGINAL);
  g_autolist (GstElementFactory)
      able = gst_element_factory_list_filter (ranked, caps, GST_PAD_SRC, FALSE);

  if (able)
    return;
  set_rank (format->audio_encoder, GST_RANK_MARGINAL);
  launch->ranked = format->audio_encoder;
}

void
output_end_launch (const OutputFormat *format, const gchar *path,
    guint n_audio_tracks, Launch *launch)
{
  g_autofree gchar *quoted = launch_quote (path);
  g_autofree gchar *sink = g_strconcat (" ! filesink location=", quoted, NULL);

  if (!format->muxer) {
    /* In 8 bits, videoconvert makes 253 of white. */
    launch_add (launch,
        " ! videoconvert ! video/x-raw,format=ARGB64"
        " ! videoconvert dither=none ! video/x-raw,%s ! %s",
        format->raw_caps, format->encoder);
    launch_add_either (launch, " ! filesink name=file", sink);
    return;
  }

  g_autofree gchar *profile = describe_profile (format, n_audio_tracks > 0);

  launch_add_either (launch, " ! videoscale ! capsfilter name=size", "");
  launch_add (
      launch, " ! out.video_0 encodebin name=out profile=\"%s\"", profile);
  launch_add_either (launch, " ! filesink name=file", sink);

  if (n_audio_tracks)
    rank_audio_encoder (format, launch);

  /* The queue has no bound, because the video encoder holds frames back for a
   * long while. So the sound is encoded before it. */
  for (guint i = 0; i < n_audio_tracks; i++)
    launch_add (launch,
        " in. ! audioconvert ! audioresample ! %s ! queue max-size-buffers=0 "
        "max-size-bytes=0 max-size-time=0 ! out.audio_%u",
        format->audio_encoder, i);
}

/* A file has one size, but a recorded call or broadcast can change its own. */
static GstPadProbeReturn
keep_first_size (GstPad *pad, GstPadProbeInfo *info, gpointer filter)
{
  g_autoptr (GstCaps) caps = gst_pad_get_current_caps (pad);
  GstVideoInfo first;

  if (gst_video_info_from_caps (&first, caps)) {
    g_autoptr (GstCaps) size = gst_caps_new_simple ("video/x-raw", "width",
        G_TYPE_INT, first.width, "height", G_TYPE_INT, first.height,
        "pixel-aspect-ratio", GST_TYPE_FRACTION, first.par_n, first.par_d,
        NULL);

    g_object_set (filter, "caps", size, NULL);
  }
  return GST_PAD_PROBE_REMOVE;
}

void
output_prepare (Pipeline *pipeline, const gchar *location)
{
  GstElement *size = pipeline_get (pipeline, "size");

  g_object_set (pipeline_get (pipeline, "file"), "location", location, NULL);
  if (!size)
    return;
  gst_pad_add_probe (size->sinkpads->data, GST_PAD_PROBE_TYPE_BUFFER,
      keep_first_size, size, NULL);
  timing_keep_durations (pipeline_get (pipeline, "out"));
}

void
output_end_in_window (gboolean has_audio, Launch *launch)
{
  /* autovideosink tries it when the display is gone, and it crashes. */
  set_rank ("dfbvideosink", GST_RANK_NONE);
  launch_add (launch, " ! videoconvert ! autovideosink");
  if (has_audio)
    launch_add (
        launch, " in. ! audioconvert ! audioresample ! queue ! autoaudiosink");
}

InputFlags
output_get_needs (const OutputFormat *format, const Input *input)
{
  if (format && g_str_equal (format->encoder, X264))
    return 0;

  /* VP8 has no full range, and videoconvert changes one only through RGB. */
  if (format && g_str_equal (format->encoder, VP8) &&
      input->clip.video.colorimetry.range == GST_VIDEO_COLOR_RANGE_0_255)
    return INPUT_PLAIN | INPUT_RGBA;
  return INPUT_PLAIN;
}

gboolean
output_has_sound (const gchar *path)
{
  const OutputFormat *format = path ? look_up (path, FALSE) : NULL;

  return !format || format->muxer;
}
