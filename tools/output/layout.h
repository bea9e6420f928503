/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Which loudspeaker each channel of a track goes to. A layout is a set of
 * speakers, as a GStreamer channel mask. */

#pragma once

#include <gst/audio/audio.h>

#define LAYOUT_MONO GST_AUDIO_CHANNEL_POSITION_MASK (FRONT_CENTER)
#define LAYOUT_STEREO 0x3

/* What the encoder gets right and every player knows, fewest speakers first.
 * Each list ends with 0. */
extern const guint64 layouts_of_aac[], layouts_of_opus[];

/* The first of `layouts` that holds the sound, or else the best to mix it to.
 */
guint64 layout_choose (const GstAudioInfo *sound, const guint64 *layouts);

/* Whether each channel gets a speaker of its own, in its place. */
gboolean layout_holds (guint64 layout, const GstAudioInfo *sound);

gint layout_count_speakers (guint64 layout);

/* The fields of raw caps with this layout. */
gchar *layout_describe (guint64 layout);

/* For interleaved F32. */
GstAudioChannelMixer *layout_new_mixer (
    guint64 layout, const GstAudioInfo *sound);
