/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Names the outputs of "INPUT… -o FOLDER/". */

#pragma once

#include "input/input.h"

/* Whether the user means a folder by this output, which may be NULL. */
gboolean folder_recognize (const gchar *output);

/* The input's own name in `folder`, and its own kind of file if that can be
 * written. The name gets a number if it is in `taken`, to which it is added, or
 * if it is another of the `locations`. */
gchar *folder_name_output (const gchar *folder, const Input *input,
    const GPtrArray *locations, GHashTable *taken);
