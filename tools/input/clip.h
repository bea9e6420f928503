/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What a video file or stream holds, and how much of it can be decoded. */

#pragma once

#include <gst/audio/audio.h>
#include <gst/video/video.h>

typedef struct {
  GstAudioInfo audio; /* as it begins */
  gboolean needs_repair; /* or GStreamer does not see it: see repair.h */
} ClipSound;

typedef struct {
  GstVideoInfo video; /* as the decoder gives it */
  GstClockTime duration;
  gboolean is_live; /* it cannot be had again */
  gboolean has_index; /* a seek in it is exact */
  gboolean is_picture; /* by its content; nothing else is then filled in */
  gboolean hides_alpha; /* it comes as BGRx, and the x is alpha */
  GArray *sounds; /* a ClipSound for each track that can be decoded */
} Clip;

void clip_init (Clip *clip);
void clip_clear (Clip *clip);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Clip, clip_clear)

/* Adds a phrase to `left_out` for each stream that will not be kept. With
 * `needs_sound`, fails if it has sound of which nothing can be decoded. */
gboolean clip_probe (Clip *clip, const gchar *uri, gboolean needs_sound,
    GPtrArray *left_out, GError **error);

/* Its decoder, which is called "in". */
gchar *clip_describe_source (const gchar *uri);
