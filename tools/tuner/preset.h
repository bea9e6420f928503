/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Saves and deletes chains, in the form that syntax/saved.h reads. */

#pragma once

#include "chain/chain.h"
#include "syntax/saved.h"

/* Whether saving would replace anything. */
gboolean preset_exists (const Chain *chain, const gchar *name);

/* If one of these fails, it has changed nothing. */
gboolean preset_save (const Chain *chain, const gchar *name, GError **error);
gboolean preset_delete (const Chain *chain, const gchar *name, GError **error);

/* Whether a chain begins with that filter, whose file then has its name. */
gboolean preset_has_home (const gchar *description, const gchar *filter);
