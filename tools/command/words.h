/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Tells the effect from the input among a command's words. */

#pragma once

#include <glib.h>

/* Either result is NULL if it was not given. `input` points into `words`. */
gboolean words_sort (
    gchar **words, gchar **effect, const gchar **input, GError **error);
