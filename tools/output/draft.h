/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A file that gets its name only when it is whole. */

#pragma once

#include <glib.h>

typedef struct {
  gchar *path;
  gchar *temporary; /* write here; NULL once it is committed */
} Draft;

Draft *draft_new (const gchar *path, GError **error);
gboolean draft_commit (Draft *draft, GError **error);

/* Deletes what was not committed. */
void draft_free (Draft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Draft, draft_free)

/* If the draft would replace the file at `uri`, moves that aside and sets
 * `kept` to its new name. */
gboolean draft_spare (
    const Draft *draft, const gchar *uri, gchar **kept, GError **error);

/* The two together, with a number between them if that name is taken. */
gchar *draft_find_free_name (const gchar *stem, const gchar *extension);
