/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Mends the times that some of GStreamer's elements spoil. */

#pragma once

#include <gst/gst.h>

/* avdec_qtrle gives every frame the first one's time, and a bare H.264 stream
 * has none. Frames that reach `element` so will follow one another instead. */
void timing_keep_moving (GstElement *element);

/* The parsers that encodebin adds forget how long a frame lasts, and the muxer
 * then cuts off the last one. */
void timing_keep_durations (GstBin *encodebin);
