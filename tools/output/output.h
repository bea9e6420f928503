/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The kinds of file that can be written. */

#pragma once

#include "input/input.h"

typedef struct {
  const gchar *extension;
  gboolean holds_alpha;
  const gchar *raw_caps;
  const gchar *encoder; /* its name, then any properties */
  const gchar *muxer, *audio_encoder, *audio_caps; /* NULL for a still */
} OutputFormat;

/* By the name's extension. Fails too if an element for it is not installed. */
const OutputFormat *output_find_format (
    const gchar *path, gboolean has_alpha, gboolean has_audio, GError **error);

/* Ends a pipeline with a filesink called "file". A decoder called "in" gives
 * the audio tracks, and a still must get one frame. `path` is only shown. */
void output_end_launch (const OutputFormat *format, const gchar *path,
    guint n_audio_tracks, Launch *launch);

/* Makes such a pipeline ready to write to `location`. */
void output_prepare (Pipeline *pipeline, const gchar *location);

/* Ends a pipeline with a window, and with the first audio track of "in". */
void output_end_in_window (gboolean has_audio, Launch *launch);

/* What must be done to the input for this format. NULL is a window. */
InputFlags output_get_needs (const OutputFormat *format, const Input *input);

/* Whether sound would be kept in a file of this name. NULL is a window. */
gboolean output_has_sound (const gchar *path);
