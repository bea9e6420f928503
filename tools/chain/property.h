/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Properties as people read them. */

#pragma once

#include "syntax/value.h"

/* Those that a line can set: `look` first, then as the element declares them.
 * The array ends with NULL; free it with g_free(). */
GParamSpec **property_list (GstElement *element);

/* "sigma=5". The element must have the property. */
gchar *property_describe (GstElement *element, const gchar *name);

/* Call on a new element. Its `look` reads as "custom" once another property
 * changes; this remembers the look that it was tuned from. */
void property_track_look (GstElement *element);

/* "bloom look=neon sigma=5": that look, and what differs from it. */
gchar *property_describe_all (GstElement *element);
