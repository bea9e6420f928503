/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Chains that are saved as GstPresets. Each filter saves its own. The first
 * one's has the chain's name, and lists the filters in its "chain" tag. The
 * others' are "NAME 2" and so on, and have the tag "follows". */

#pragma once

#include "syntax/link.h"

/* The name of the preset of a chain's link, counted from 0. */
gchar *stylize_saved_name_link (const gchar *name, guint index);

/* The names of the chains that begin with that filter. presets.h tells of
 * `damage`. */
GStrv stylize_saved_list (const gchar *filter, GError **damage);

/* The text that loads one of those. It has none but this project's elements. */
gchar *stylize_saved_describe (
    const gchar *filter, const gchar *name, GError **error);

/* Loads one preset into an element that is in no pipeline. A GError is added to
 * `warnings` for each line that had to be left out. */
gboolean stylize_saved_load (GstElement *element, const gchar *name,
    GPtrArray *warnings, GError **error);
