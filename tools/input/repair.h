/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Works round the faults of GStreamer's demuxers and decoders, inside a
 * uridecodebin. */

#pragma once

#include "input/movie.h"

/* Call before it plays. */
void repair_decoder (GstElement *decoder);

/* The one part of that which changes no stream: every error reaches the bus. */
void repair_lost_errors (GstElement *decoder);

/* The MovieTracks of its input, once it has pads. NULL if that is no MP4 or
 * QuickTime file. The decoder keeps the array. */
const GArray *repair_get_movie (GstElement *decoder);

/* The one of those with this stream ID, or NULL. */
const MovieTrack *repair_find_track (
    GstElement *decoder, const gchar *stream_id);

/* Whether it is no bin, and works on one stream as a "Parser" or "Decoder". */
gboolean repair_has_role (GstElement *element, const gchar *role);
