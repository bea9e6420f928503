/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* System memory whose allocation can fail. GStreamer's own allocator aborts the
 * process instead, and a frame can be a gigabyte. */

#pragma once

#include <gst/gst.h>

#define GST_TYPE_STYLIZE_ALLOCATOR (gst_stylize_allocator_get_type ())
G_DECLARE_FINAL_TYPE (GstStylizeAllocator, gst_stylize_allocator, GST,
    STYLIZE_ALLOCATOR, GstAllocator)

/* Puts the allocator in a query that would lead to plain system memory. */
void gst_stylize_allocator_offer (GstQuery *query);
