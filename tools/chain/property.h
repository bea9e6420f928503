/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Properties as people type and read them. */

#pragma once

#include <gst/gst.h>

/* Those that a line can set: `look` first, then as the element declares them.
 * The array ends with NULL; free it with g_free(). */
GParamSpec **property_list (GstElement *element);

gboolean property_is_color (const GParamSpec *spec);

/* For a double or an unsigned integer. */
void property_get_range (GParamSpec *spec, gdouble *least, gdouble *most);

/* Refuses a name or a value that the element would ignore. */
gboolean property_set_text (
    GstElement *element, const gchar *name, const gchar *text, GError **error);

/* "sigma=5". The element must have the property. */
gchar *property_describe (GstElement *element, const gchar *name);

/* "bloom look=neon sigma=5": the least that makes an element like this one. */
gchar *property_describe_all (GstElement *element);
