/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A file that is written under a temporary name, so that a failure leaves any
 * older file of its real name alone. */

#pragma once

#include <glib.h>

typedef struct {
  gchar *path;
  gchar *target; /* `path`, or where that leads if it is a link */
  gchar *temporary; /* write here; NULL once it is committed */
  gchar *spared; /* where the file that it replaced went, or NULL */
} Draft;

Draft *draft_new (const gchar *path, GError **error);

/* Gives the draft its name, and the permissions of any file that had it. With
 * a `label`, that file is kept as NAME.LABEL.EXT. A failure changes nothing. */
gboolean draft_commit (Draft *draft, const gchar *label, GError **error);

/* Deletes what was not committed. */
void draft_free (Draft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Draft, draft_free)

/* `other` may be NULL. */
gboolean draft_is_same_file (const gchar *path, const gchar *other);

/* Whether it would replace the file at `uri`, which may be NULL. */
gboolean draft_replaces (const Draft *draft, const gchar *uri);

/* Makes an empty file, and returns its name: the two together, with a number
 * between them if that name is taken. */
gchar *draft_reserve_name (
    const gchar *stem, const gchar *extension, GError **error);
