/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The values of properties, as people type them. */

#pragma once

#include <gst/gst.h>

/* The domain and code of every mistake in what was typed or saved. */
#define STYLIZE_BAD_SETTING GST_LIBRARY_ERROR, GST_LIBRARY_ERROR_SETTINGS

gboolean stylize_value_is_color (const GParamSpec *spec);

/* Whether a user can choose an enum's value. The choices end at the first that
 * is none: the end of the array, or the "custom" that `look` may read as. */
gboolean stylize_value_is_choice (const GEnumValue *value);

/* For a double or an unsigned integer. */
void stylize_value_get_range (GParamSpec *spec, gdouble *least, gdouble *most);

/* With a decimal point in any locale, and as many digits as can be typed. */
gchar *stylize_value_format_number (gdouble number);

/* As a value in gst-launch's language. */
gchar *stylize_value_quote (const gchar *text);

/* Refuses a name or a value that the element would ignore. */
gboolean stylize_value_set (
    GstElement *element, const gchar *name, const gchar *text, GError **error);
