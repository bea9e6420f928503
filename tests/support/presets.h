/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The user's preset files, written as an editor would. */

#pragma once

#include <glib.h>

/* `type` is "GstBloom" or the like. */
gchar *presets_get_path (const gchar *type);

/* The whole file. `size` may be -1. */
void presets_write_file (const gchar *type, const gchar *bytes, gssize size);

/* A file of the usual header, and then these groups. */
void presets_write (const gchar *type, const gchar *groups);

void presets_remove_all (void);
