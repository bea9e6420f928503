/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The kinds of file that can be written. */

#pragma once

#include "common/launch.h"

typedef struct {
  const gchar *extension;
  gboolean holds_alpha;
  gboolean needs_plain; /* video: see INPUT_PLAIN */
  const gchar *encoder; /* its name, then any properties */

  /* NULL for a still. */
  const gchar *muxer, *raw_caps, *audio_encoder, *audio_caps;
} OutputFormat;

/* By the name's extension. Fails too if the encoder is not installed. */
const OutputFormat *output_find_format (
    const gchar *path, gboolean has_alpha, GError **error);

/* Ends a pipeline with a filesink called "file". A decoder called "in" gives
 * the audio tracks. `path` is only shown: set the sink's location. */
void output_end_launch (const OutputFormat *format, const gchar *path,
    guint n_audio_tracks, Launch *launch);

/* Ends a pipeline with a window, and with the first audio track of "in". */
void output_end_in_window (gboolean has_audio, Launch *launch);

/* Whether sound would be kept in a file of this name. NULL is a window. */
gboolean output_has_sound (const gchar *path);
