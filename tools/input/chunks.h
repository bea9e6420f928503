/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What GdkPixbuf does not tell of a picture, read from its file's structure. */

#pragma once

#include <gst/video/video.h>

#include "input/box.h"

gboolean chunks_are_png (Box file);

/* For a GIF, or an animated WebP or PNG; 0 for anything else. */
guint chunks_count_frames (Box file);

/* Whether it is an AVIF or HEIC with a sequence of pictures. */
gboolean chunks_hold_sequence (Box file);

/* The loaders leave the rest of such a PNG or JPEG blank, and say nothing. */
gboolean chunks_are_cut_short (Box file);

/* EXIF's Orientation in a PNG or WebP, from 1 to 8; 0 if it has none. */
guint chunks_find_orientation (Box file);

/* The ICC profile in a WebP. */
Box chunks_find_profile (Box file);

/* Sets the transfer and the primaries, if an AVIF, HEIC or PNG names them. */
void chunks_find_colorimetry (Box file, GstVideoColorimetry *colorimetry);
