/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* System memory whose allocation can fail. GStreamer's own allocator aborts the
 * process instead, and a frame can be a gigabyte. */

#pragma once

#include <gst/video/video.h>

void gst_stylize_allocator_register (void);

/* An active pool of such frames, with no limit. */
GstBufferPool *gst_stylize_allocator_new_pool (const GstVideoInfo *info);
void gst_stylize_allocator_free_pool (GstBufferPool *pool);

/* Puts the allocator in a query that would lead to plain system memory. Returns
 * whether it is one. */
gboolean gst_stylize_allocator_offer (GstQuery *query);
