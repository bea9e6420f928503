/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The kinds of file that can be written. */

#pragma once

#include "input/input.h"
#include "output/sound.h"

/* An element's name, then any properties. */
typedef struct {
  const gchar *element;
  const gchar *for_recording; /* more properties, for when the input is live */
} OutputStep;

typedef struct {
  const gchar *extension;
  gboolean holds_alpha;
  const gchar *raw_caps;
  const OutputStep *encoder, *muxer; /* a still has no muxer, and no sound */
  const SoundCodec *sound;
} OutputFormat;

/* By the name's extension. Fails too if an element for it is not installed. */
const OutputFormat *output_find_format (
    const gchar *path, gboolean has_alpha, gboolean has_audio, GError **error);

/* Ends a pipeline with a muxer called "out" and a sink called "file". A
 * decoder called "in" gives the clip's sounds, and a still must get one frame.
 * `path` is only shown.
 *
 * A live clip makes a recording: a file that plays, less its last second,
 * however the writing ends. */
void output_end_launch (const OutputFormat *format, const gchar *path,
    const Clip *clip, Launch *launch);

/* Makes such a pipeline ready to write to `location`. */
void output_prepare (Pipeline *pipeline, const OutputFormat *format,
    const Clip *clip, const gchar *location);

/* Ends a pipeline with a sink called "window", and with the first audio track
 * of "in". */
void output_end_in_window (const Clip *clip, Launch *launch);

/* What must be done to the input for this format. NULL is a window. */
InputFlags output_get_needs (const OutputFormat *format, const Input *input);

/* Whether a file of this name can be written. */
gboolean output_is_known (const gchar *path);

/* Whether sound would be kept in a file of this name. NULL is a window. */
gboolean output_has_sound (const gchar *path);
