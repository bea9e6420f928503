/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "output/sound.h"

#include "input/movie.h"
#include "input/timing.h"
#include "output/layout.h"
#include "output/remix.h"

#define USUAL_RATE 48000

/* By default avenc_aac 1.22 forces mid/side coding, which leaks left into
 * right. The property is an enum in later versions, and 0 suits both. */
const SoundCodec sound_aac = { "avenc_aac", " aac-ms=0", 0, layouts_of_aac,
  1024 };
const SoundCodec sound_opus = { "opusenc", "", 64000, layouts_of_opus };

static gint
choose_rate (const SoundCodec *codec, gint rate)
{
  g_autoptr (GstElementFactory) factory = gst_element_factory_find (
      codec->encoder);
  g_autoptr (GstCaps) caps = gst_caps_new_simple (
      "audio/x-raw", "rate", G_TYPE_INT, rate, NULL);

  return gst_element_factory_can_sink_any_caps (factory, caps) ? rate
                                                               : USUAL_RATE;
}

void
sound_add_track (Launch *launch, const SoundCodec *codec, guint track,
    const ClipSound *sound)
{
  const guint64 layout = layout_choose (&sound->audio, codec->layouts);
  g_autofree gchar *channels = layout_describe (layout);

  launch_add (launch, " in. ! audioconvert");
  g_string_append_printf (launch->run, " name=sound%u", track);
  remix_add (launch, track, layout);
  launch_add (launch, " ! audioresample ! audio/x-raw,rate=%d,%s",
      choose_rate (codec, sound->audio.rate), channels);

  /* Players close up a gap in a track, so it is filled with silence. */
  launch_add_either (
      launch, " ! audiorate skip-to-first=true ! audioconvert", "");
  launch_add (launch, " ! %s%s", codec->encoder, codec->settings);
  if (codec->channel_bitrate)
    launch_add (launch, " bitrate=%d",
        codec->channel_bitrate * layout_count_speakers (layout));
}

GstElement *
sound_get_branch (Pipeline *pipeline, guint track)
{
  g_autofree gchar *name = g_strdup_printf ("sound%u", track);

  return pipeline_get (pipeline, name);
}

static void
skip_priming (Box moov, gpointer codec)
{
  movie_skip_samples (moov, ((const SoundCodec *) codec)->n_priming_samples);
}

/* qtmux cannot be told of priming, which would make the sound late. */
static GstPadProbeReturn
on_muxed (GstPad *pad, GstPadProbeInfo *info, gpointer codec)
{
  movie_edit_buffer (info, "moov", skip_priming, codec);
  return GST_PAD_PROBE_OK;
}

/* A demuxer announces a gap before it has given the sound that it holds back,
 * which audiorate would then drop as too late. */
static GstPadProbeReturn
drop_gap (GstPad *pad, GstPadProbeInfo *info, gpointer unused)
{
  return GST_EVENT_TYPE (info->data) == GST_EVENT_GAP ? GST_PAD_PROBE_DROP
                                                      : GST_PAD_PROBE_OK;
}

void
sound_prepare (Pipeline *pipeline, const SoundCodec *codec, const Clip *clip)
{
  GstElement *muxer = pipeline_get (pipeline, "out");

  for (guint track = 0; track < clip->sounds->len; track++) {
    GstElement *branch = sound_get_branch (pipeline, track);

    timing_keep_moving (branch, FALSE);

    /* The muxer of a recording must not wait for a track. */
    if (!clip->is_live)
      pipeline_probe (branch, "src", GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM,
          drop_gap, NULL, NULL);
  }
  if (clip->sounds->len && codec->n_priming_samples)
    pipeline_probe (muxer, "src", GST_PAD_PROBE_TYPE_BUFFER, on_muxed,
        (gpointer) codec, NULL);
}
