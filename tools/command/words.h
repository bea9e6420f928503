/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Tells the effect from the inputs among a command's words. */

#pragma once

#include <glib.h>

/* `effect` is set to NULL if there is none. The words that are inputs are added
 * to `inputs`. */
gboolean words_sort (
    gchar **words, gchar **effect, GPtrArray *inputs, GError **error);
