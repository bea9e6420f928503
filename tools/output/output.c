/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "output/output.h"

#include "chain/error.h"
#include "output/fit.h"
#include "output/layout.h"
#include "output/recorder.h"
#include "output/remix.h"
#include "syntax/value.h"

/* Of the muxers, only matroskamux takes a video with a shorter side. */
#define LEAST_SIZE 16

/* A muxer waits for all its tracks, and one may begin late or end early. So a
 * bound here would stop the demuxer before it got to what is waited for. */
#define MUXER_QUEUE \
  " ! queue max-size-buffers=0 max-size-bytes=0 max-size-time=0"

/* Fragments are written as they come, and a proper end makes a plain movie. */
#define FRAGMENTS \
  " fragment-duration=500 fragment-mode=first-moov-then-finalise"

/* With B-frames, MP4's edit list cuts the last frames off a clip of varying
 * rate. For a recording, an encoder must hold no frames back. */
static const OutputStep x264 = {
  "x264enc speed-preset=veryfast pass=qual quantizer=20 bframes=0",
  " tune=zerolatency"
};
static const OutputStep vp8 = { "vp8enc deadline=1 target-bitrate=4000000",
  " lag-in-frames=0" };
static const OutputStep quick_png = { "pngenc compression-level=1", "" };
static const OutputStep png = { "pngenc", "" };
static const OutputStep jpeg = { "jpegenc quality=92", "" };

static const OutputStep mp4 = { "mp4mux", FRAGMENTS };
static const OutputStep quicktime = { "qtmux", FRAGMENTS };
static const OutputStep matroska = { "matroskamux", "" };
static const OutputStep webm = { "webmmux", "" };

/* The first that fits is taken. Players take no H.264 but 4:2:0. jpegenc gets
 * RGB because it would store Y'CbCr as it is, whatever its range. */
static const OutputFormat formats[] = {
  { ".mp4", FALSE, "format=I420", &x264, &mp4, &sound_aac },
  { ".mov", TRUE, "format=RGBA", &quick_png, &quicktime, &sound_aac },
  { ".mov", FALSE, "format=I420", &x264, &quicktime, &sound_aac },
  { ".mkv", FALSE, "format=I420", &x264, &matroska, &sound_opus },
  { ".webm", FALSE, "format=I420,colorimetry=bt601", &vp8, &webm, &sound_opus },
  { ".png", TRUE, "format=RGBA", &png },
  { ".png", FALSE, "format=RGB", &png },
  { ".jpg", FALSE, "format=RGB", &jpeg },
  { ".jpeg", FALSE, "format=RGB", &jpeg },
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

  g_auto (GStrv) encoder = g_strsplit (format->encoder->element, " ", 2);

  if (pipeline_require (encoder[0], error) &&
      (!format->muxer || pipeline_require (format->muxer->element, error)) &&
      (!format->sound || !has_audio ||
          pipeline_require (format->sound->encoder, error)))
    return format;
  g_prefix_error (error, "cannot write %s: ", path);
  return NULL;
}

static void
add_step (Launch *launch, const OutputStep *step, const Clip *clip)
{
  launch_add (
      launch, "%s%s", step->element, clip->is_live ? step->for_recording : "");
}

static void
add_video (Launch *launch, const OutputFormat *format, const Clip *clip)
{
  const FitRules rules = {
    .is_even = format->encoder == &x264,
    .least_size = format->muxer == &matroska ? 0 : LEAST_SIZE,
    .field_order = GST_VIDEO_INFO_FIELD_ORDER (&clip->video),
    .converts = format->encoder == &vp8 && clip->is_live,
  };

  /* The encoder gets a thread of its own. */
  fit_add (launch, format->raw_caps, &rules);
  launch_add (launch, " ! queue ! ");
  add_step (launch, format->encoder, clip);
  launch_add (launch, MUXER_QUEUE " ! out.video_0 ");
  add_step (launch, format->muxer, clip);
  launch_add (launch, " name=out");
}

static void
add_sounds (Launch *launch, const OutputFormat *format, const Clip *clip)
{
  for (guint i = 0; i < clip->sounds->len; i++) {
    const ClipSound *sound = &g_array_index (clip->sounds, ClipSound, i);
    const gsize shown_length = launch->shown->len;

    sound_add_track (launch, format->sound, i, sound);
    launch_add (launch, MUXER_QUEUE " ! out.audio_%u", i);

    /* The line would wait for ever for this track. */
    if (sound->needs_repair) {
      g_string_truncate (launch->shown, shown_length);
      launch->caveat = "leaves out a short audio track";
    }
  }
}

void
output_end_launch (const OutputFormat *format, const gchar *path,
    const Clip *clip, Launch *launch)
{
  g_autofree gchar *quoted = stylize_value_quote (path);
  g_autofree gchar *location = g_strconcat (" location=", quoted, NULL);

  /* In 8 bits, videoconvert makes 253 of white. */
  if (format->muxer)
    add_video (launch, format, clip);
  else
    launch_add (launch,
        " ! videoconvert ! video/x-raw,format=ARGB64"
        " ! videoconvert dither=none ! video/x-raw,%s ! %s",
        format->raw_caps, format->encoder->element);

  if (clip->is_live && format->muxer)
    recorder_add (launch);
  else
    launch_add (launch, " ! filesink");
  launch_add_either (launch, " name=file", location);
  if (format->muxer)
    add_sounds (launch, format, clip);
}

/* Before GStreamer 1.26, qtmux reads its source pad's caps at EOS, and does not
 * check that there are any. There are none if it began its file while the
 * pipeline was stopping, as happens after an error. So this sets them before
 * the muxer gets an event. If the pad is already stopping and refuses them, the
 * event is dropped. */
static GstPadProbeReturn
ensure_muxer_caps (GstPad *video, GstPadProbeInfo *info, gpointer muxer)
{
  g_autoptr (GstPad) pad = gst_element_get_static_pad (muxer, "src");

  if (gst_pad_has_current_caps (pad))
    return GST_PAD_PROBE_OK;

  g_autoptr (GstCaps) caps = gst_caps_fixate (
      gst_pad_get_pad_template_caps (pad));
  g_autoptr (GstEvent) start_event = gst_event_new_stream_start ("movie");
  g_autoptr (GstEvent) caps_event = gst_event_new_caps (caps);

  if (gst_pad_store_sticky_event (pad, start_event) == GST_FLOW_OK &&
      gst_pad_store_sticky_event (pad, caps_event) == GST_FLOW_OK)
    return GST_PAD_PROBE_OK;
  return GST_PAD_PROBE_DROP;
}

void
output_prepare (Pipeline *pipeline, const OutputFormat *format,
    const Clip *clip, const gchar *location)
{
  GstElement *muxer = pipeline_get (pipeline, "out");

  g_object_set (pipeline_get (pipeline, "file"), "location", location, NULL);
  if (format->muxer == &mp4 || format->muxer == &quicktime)
    pipeline_probe (muxer, "video_0", GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM,
        ensure_muxer_caps, muxer, NULL);
  if (format->muxer)
    sound_prepare (pipeline, format->sound, clip);
}

void
output_end_in_window (const Clip *clip, Launch *launch)
{
  /* autovideosink tries it when the display is gone, and it crashes. */
  g_autoptr (GstElementFactory) directfb = gst_element_factory_find (
      "dfbvideosink");

  if (directfb)
    gst_plugin_feature_set_rank (GST_PLUGIN_FEATURE (directfb), GST_RANK_NONE);
  launch_add (launch, " ! videoconvert ! autovideosink");
  launch_add_either (launch, " name=window", "");
  if (!clip->sounds->len)
    return;

  const GstAudioInfo *audio = &g_array_index (clip->sounds, ClipSound, 0).audio;

  /* audioconvert refuses to mix channels that name no speaker. */
  launch_add (launch, " in. ! audioconvert");
  launch_add_either (launch, " name=sound0", "");
  if (GST_AUDIO_INFO_IS_UNPOSITIONED (audio)) {
    remix_add (launch, 0, layout_choose (audio, layouts_of_opus));
    launch_add_either (launch, " ! audioconvert", "");
  }
  launch_add (launch, " ! audioresample ! queue ! autoaudiosink");
}

InputFlags
output_get_needs (const OutputFormat *format, const Input *input)
{
  /* H.264 keeps a video's fields, shape and HDR. A photo's HDR it would not. */
  if (format && format->encoder == &x264 && !input->picture)
    return 0;

  /* VP8 has no full range, and videoconvert changes one only through RGB. */
  if (format && format->encoder == &vp8 &&
      input->clip.video.colorimetry.range == GST_VIDEO_COLOR_RANGE_0_255)
    return INPUT_PLAIN | INPUT_RGBA;
  return INPUT_PLAIN;
}

gboolean
output_is_known (const gchar *path)
{
  return look_up (path, FALSE) != NULL;
}

gboolean
output_has_sound (const gchar *path)
{
  const OutputFormat *format = path ? look_up (path, FALSE) : NULL;

  return !format || format->muxer;
}
