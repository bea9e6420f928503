/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Reads the files that hold an element's presets, in GstPreset's format and
 * places. Each preset is a group of a key file. Every call reads afresh, since
 * other programs may have saved meanwhile. */

#pragma once

#include <gst/gst.h>

/* The group that names the file's element. */
#define STYLIZE_PRESETS_HEADER "_presets_"

/* What stands before a tag's name in its key. */
#define STYLIZE_PRESETS_TAG "_meta/"

gchar *stylize_presets_get_user_dir (void);
gchar *stylize_presets_get_path (const gchar *dir, GType type);

/* A file that is missing or blank has no presets. NULL if it cannot be read. */
GKeyFile *stylize_presets_read_file (
    const gchar *path, GType type, GError **error);

/* Every preset of the type. The user's hide those of the same name that come
 * with the application or the system. A file that cannot be read is left out,
 * and `damage` tells of the last such file. */
GKeyFile *stylize_presets_read_all (GType type, GError **damage);

/* Their names, sorted. */
GStrv stylize_presets_list (GKeyFile *presets);

/* Replaces the group `to_name` with the group `from_name`. */
void stylize_presets_copy (
    GKeyFile *to, const gchar *to_name, GKeyFile *from, const gchar *from_name);
