/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What GdkPixbuf does not tell of a picture, read from its file's structure. */

#pragma once

#include <glib.h>

/* 0 for anything but an animated WebP. */
guint chunks_count_webp_frames (const GByteArray *file);

gboolean chunks_are_apng (const GByteArray *file);

/* The loaders leave the rest of such a PNG or JPEG blank, and say nothing. */
gboolean chunks_are_cut_short (const GByteArray *file);
