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

/* Answers allocation queries on `pad` with a pool of such buffers. */
void layout_offer_pool (GstPad *pad, guint32 seed, guint max_buffers);
