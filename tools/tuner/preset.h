/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Chains as GstPresets. Each effect saves its own. The first one's has the
 * name, and lists the chain's effects in its "chain" tag. The others' are "NAME
 * 2" and so on, and are tagged "follows". */

#pragma once

#include "chain/chain.h"

/* Those that begin with `effect`. */
gchar **preset_list (const gchar *effect);

/* The chain that loads one of those. */
gchar *preset_describe (const gchar *effect, const gchar *name);

/* Whether saving would replace anything. */
gboolean preset_exists (const Chain *chain, const gchar *name);

/* If one of these fails, it has changed nothing. */
gboolean preset_save (const Chain *chain, const gchar *name, GError **error);
gboolean preset_delete (const Chain *chain, const gchar *name, GError **error);

/* Whether two descriptions begin with the same effect, and so share names. */
gboolean preset_has_same_home (const gchar *a, const gchar *b);
