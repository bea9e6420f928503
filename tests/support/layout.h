/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Buffers laid out as awkwardly as real sources and sinks do it. */

#pragma once

#include <gst/video/video.h>

/* A buffer of guard bytes, with a video meta for random strides and offsets. It
 * has one memory, or one for each plane. */
GstBuffer *layout_new_buffer (const GstVideoInfo *info, GRand *rand);

/* Such a buffer, with the picture of `source`. */
GstBuffer *layout_copy (
    const GstVideoInfo *info, GstBuffer *source, GRand *rand);

/* Whether every byte outside the picture is still a guard byte. */
gboolean layout_guards_are_intact (const GstVideoInfo *info, GstBuffer *buffer);

/* Leaves the pixels where only the video meta's own map() finds them, as
 * hardware decoders do. */
void layout_move_to_surface (GstBuffer *buffer);

typedef struct {
  guint32 seed;
  guint max_buffers; /* 0 for no limit */
  gboolean surfaces;
} LayoutOffer;

/* Answers allocation queries on `pad` with a pool of such buffers. */
void layout_offer_pool (GstPad *pad, LayoutOffer offer);

/* A source's pool, and a buffer from it that is all one byte. Where a source
 * would wait for one, the test fails. */
GstBufferPool *layout_new_plain_pool (
    const GstVideoInfo *info, guint max_buffers);
GstBuffer *layout_take_from_pool (GstBufferPool *pool, guint8 value);
