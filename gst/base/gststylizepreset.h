/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* GstPreset for the filters.
 *
 * GStreamer escapes a string twice as it saves a preset and unescapes it once
 * as it loads, which ruins anything with a '#', a comma or a space. So strings
 * go into presets in characters that need no escaping: "escaped:", then the
 * text with other bytes as +XX. "escaped" alone is NULL.
 *
 * Those strings mean what they did in release 0.1.0, and are upgraded as they
 * load. One that this would change is saved after "exact:" instead. */

#pragma once

#include "base/gststylizeproperty.h"

void gst_stylize_preset_init (gpointer interface, gpointer data);

/* For get_property: escapes a string, if the calling thread is saving one of
 * the object's presets. */
void gst_stylize_preset_escape (
    GObject *object, const GstStylizeProperty *property, GValue *value);

/* For set_property: notes that a preset being loaded has this property. Returns
 * TRUE, and sets the unset `plain`, if its value is a string. */
gboolean gst_stylize_preset_read (GObject *object,
    const GstStylizeProperty *property, const GValue *value, GValue *plain);
