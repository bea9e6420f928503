/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The names of styles: the built-in ones, and the chains that users save. */

#pragma once

#include <glib.h>

#define GST_STYLIZE_DEFAULT_STYLE "line-art"

/* The built-in ones come first. It reads the user's files afresh. */
GStrv gst_stylize_names_list (void);

/* The text of the chain that `style` stands for, which may be `style` itself.
 * `damage` tells of a preset file that it could not read. The names in such a
 * file are missing, or go to other chains that have them too. */
gchar *gst_stylize_names_resolve (
    const gchar *style, gboolean *is_saved, GError **damage, GError **error);
