/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Gives a decoded stream times that an encoder and a muxer can rely on. */

#pragma once

#include <gst/gst.h>

/* Decoders leave out, repeat and reorder the times of B-frames that came with
 * none, and a joined file may start its times again. Buffers that reach
 * `element` so will follow one another instead, in one segment from 0 with no
 * end. Those whose times are in order keep their running time. A camera's
 * frames that have none get the time at which they come. */
void timing_keep_moving (GstElement *element, gboolean is_camera);
