/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The frames that contenders are timed on. Every pixel has detail and noise of
 * its own, at any size. */

#pragma once

#include <gst/video/video.h>

#define CLIP_FRAMES 4

typedef enum {
  /* A photograph, repeated pixel for pixel, beside a third of bare wall. */
  CLIP_TYPICAL,
  /* The same under so much noise that lines and light are everywhere. */
  CLIP_WORST,
  CLIP_PORTRAIT, /* one person, as high as the frame, before the wall */
  /* A head and shoulders, as a keyer would cut them from the typical frame.
   * They cover 28% of it. */
  CLIP_CLEAN_KEY,
  /* That, feathered, never quite opaque, and with stray pixels. */
  CLIP_ROUGH_KEY,
} ClipKind;

typedef struct {
  ClipKind kind;
  GstVideoInfo info;
  GstBuffer *frames[CLIP_FRAMES];
} Clip;

/* Of 16 by 9. */
Clip *clip_new (ClipKind kind, const gchar *format, gint height);
void clip_free (Clip *clip);

/* The clean key as a GRAY8 mask, of half that size as personmatte's is. */
GstSample *clip_mask (const GstVideoInfo *info);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Clip, clip_free)
