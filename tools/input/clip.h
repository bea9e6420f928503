/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What a video file or stream holds, and how much of it can be decoded. */

#pragma once

#include <gst/video/video.h>

typedef struct {
  GstVideoInfo video; /* as the decoder gives it */
  GstClockTime duration;
  gboolean is_live;
  gboolean is_picture; /* by its content; nothing else is then filled in */
  guint n_audio_tracks; /* that can be decoded */
} Clip;

/* Adds a phrase to `left_out` for each stream that will not be kept. With
 * `needs_sound`, fails if it has sound of which nothing can be decoded. */
gboolean clip_probe (Clip *clip, const gchar *uri, gboolean needs_sound,
    GPtrArray *left_out, GError **error);

/* Its decoder, which is called "in". */
gchar *clip_describe_source (const gchar *uri);
