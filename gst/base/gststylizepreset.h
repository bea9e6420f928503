/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* GstPreset for the filters.
 *
 * The format escapes a string twice as it is saved and unescapes it once
 * as it loads, which ruins anything with a '#', a comma or a space. So strings
 * go into presets in characters that need no escaping: "escaped:", then the
 * text with other bytes as +XX. "escaped" alone is NULL.
 *
 * Those strings mean what they did in release 0.1.0, and are upgraded as they
 * load. One that this would change is saved after "exact:" instead. */

#pragma once

#include <glib.h>

void gst_stylize_preset_init (gpointer interface, gpointer data);
