/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* From a buffer, and what its metas claim, to images that are safe to use. */

#pragma once

#include "frame/image.h"

/* The crop meta, if the caps describe what it leaves. NULL also if they
 * describe the whole frame, of which it marks a part for the sink to show. */
const GstVideoCropMeta *stylize_buffer_get_window (
    GstBuffer *buffer, const GstVideoInfo *info);

/* Whether its source may stall if it is held for long. */
gboolean stylize_buffer_is_scarce (GstBuffer *buffer);

/* Whether nothing else can see its pixels, which are cheap to read back. */
gboolean stylize_buffer_can_be_drawn_on (GstBuffer *buffer);

/* Maps a buffer once its layout is known to lie within its memory, and narrows
 * the frame to the size in `info`, at its window if it has one. Unmap it with
 * gst_video_frame_unmap(). */
gboolean stylize_frame_map (GstVideoFrame *frame, const GstVideoInfo *info,
    GstBuffer *buffer, GstMapFlags flags, GError **error);

gint stylize_frame_count_fields (const GstVideoFrame *frame);

void stylize_image_init (StylizeImage *image, const StylizeFormat *format,
    const GstVideoFrame *frame, gint field, gint n_fields);
