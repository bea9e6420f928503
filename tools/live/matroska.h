/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Raw RGBA as an endless Matroska stream, which FFmpeg recognises with no
 * options. matroskamux refuses that format. */

#pragma once

#include <gst/video/video.h>

/* What a reader needs before its first frame. */
GstBuffer *matroska_make_header (const GstVideoInfo *info);

/* One frame, at `time`. Its pixels are not copied, and must have no padding. */
GstBuffer *matroska_wrap_frame (GstBuffer *frame, GstClockTime time);
