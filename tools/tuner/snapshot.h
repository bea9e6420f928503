/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Saves the picture that is on the screen. */

#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

/* As PNG, or as JPEG on white or black, and tells the user how that went. The
 * file at `input_uri`, which may be NULL, is not lost. */
void snapshot_save (GdkPixbuf *picture, gboolean on_white, const gchar *path,
    const gchar *input_uri);
