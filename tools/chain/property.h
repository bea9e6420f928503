/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Properties as people type and read them. */

#pragma once

#include <gst/gst.h>

/* Those that a line can set: `look` first, then as the element declares them.
 * The array ends with NULL; free it with g_free(). */
GParamSpec **property_list (GstElement *element);

gboolean property_is_color (const GParamSpec *spec);

/* Whether a user can choose an enum's value. The choices end at the first that
 * is none: the end of the array, or the "custom" that `look` may read as. */
gboolean property_is_choice (const GEnumValue *value);

/* For a double or an unsigned integer. */
void property_get_range (GParamSpec *spec, gdouble *least, gdouble *most);

/* Refuses a name or a value that the element would ignore. */
gboolean property_set_text (
    GstElement *element, const gchar *name, const gchar *text, GError **error);

/* "sigma=5". The element must have the property. */
gchar *property_describe (GstElement *element, const gchar *name);

/* Call on a new element. Its `look` reads as "custom" once another property
 * changes; this remembers the look that it was tuned from. */
void property_track_look (GstElement *element);

/* "bloom look=neon sigma=5": that look, and what differs from it. */
gchar *property_describe_all (GstElement *element);
