/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The text of a chain, such as "neonize look=webcam ! bloom look=neon". Each
 * element with its settings is a link. */

#pragma once

#include "syntax/value.h"

/* The element that finds people. It may be missing, as it is another plugin. */
#define STYLIZE_FINDER "personmatte"

/* Ends with NULL. */
extern const gchar *const stylize_filter_names[];

/* Whether the element is a filter or the finder. */
gboolean stylize_link_is_own (const gchar *name);

/* Whether `text` begins as a chain of those does. */
gboolean stylize_links_recognize (const gchar *text);

/* The text of each link. */
GStrv stylize_links_split (const gchar *text);

/* The name of its element. */
gchar *stylize_link_get_name (const gchar *link);

/* Its settings: a property's name, its value, the next name, and so on. It
 * forgives what people type, which is either kind of quotes or none. `preset`
 * is set to the value of @preset, which applies after all the others. */
GStrv stylize_link_get_settings (
    const gchar *link, gchar **preset, GError **error);
