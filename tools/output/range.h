/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Changes Y'CbCr between the full range, which JPEG has, and the limited one.
 * GstVideoConverter does that only if the matrix changes too. */

#pragma once

#include <gst/video/video.h>

/* Whether a converter from one to the other would leave the range as it is. */
gboolean range_is_missed (const GstVideoInfo *in, const GstVideoInfo *out);

/* Gives an I420 or YUY2 frame the range that its info names, from the other. */
void range_change (GstVideoFrame *frame);
