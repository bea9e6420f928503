/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The names of styles: the built-in ones, and the chains that users save.
 *
 * Each call reads the user's files afresh. `damage` tells of a preset file that
 * it could not read. The names in such a file are missing, or go to other
 * chains that have them too. */

#pragma once

#include <glib.h>

#define STYLIZE_DEFAULT_STYLE "line-art"

typedef struct {
  const gchar *filter; /* that it begins with */
  gchar *preset;
  gchar *full_name; /* "neonize/pink" */
  const gchar *name; /* the preset's, unless that means something else */
} StylizeSavedStyle;

/* An array of StylizeSavedStyle. */
GArray *stylize_styles_list_saved (GError **damage);

/* Every name. The built-in ones come first. */
GStrv stylize_styles_list (GError **damage);

/* These two read no file. The first gives NULL past the last style. */
const gchar *stylize_styles_name_built_in (guint index);
gboolean stylize_styles_is_built_in (const gchar *name);

/* The text of the chain that `style` stands for, which may be `style` itself.
 */
gchar *stylize_styles_resolve (
    const gchar *style, gboolean *is_saved, GError **damage, GError **error);
