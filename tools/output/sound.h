/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Takes the audio tracks of a decoder called "in" to a muxer called "out". */

#pragma once

#include "chain/launch.h"
#include "chain/pipeline.h"
#include "input/clip.h"

typedef struct {
  const gchar *encoder, *settings;
  gint channel_bitrate; /* 0 if the encoder scales its own with the channels */
  const guint64 *layouts;
  guint n_priming_samples; /* that it puts first, and the muxer does not hide */
} SoundCodec;

extern const SoundCodec sound_aac, sound_opus;

/* Adds a branch up to and with the encoder. `track` counts from 0. */
void sound_add_track (Launch *launch, const SoundCodec *codec, guint track,
    const ClipSound *sound);

/* The first element of a track's branch. */
GstElement *sound_get_branch (Pipeline *pipeline, guint track);

/* Makes such a pipeline ready to play. */
void sound_prepare (
    Pipeline *pipeline, const SoundCodec *codec, const Clip *clip);
