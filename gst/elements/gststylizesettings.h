/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The side of GstStylizeFilter that applications see: properties, looks and
 * presets. */

#pragma once

#include "elements/gststylizefilter.h"

void gst_stylize_settings_install (GstStylizeFilterClass *klass);
void gst_stylize_settings_preset_init (gpointer interface, gpointer data);

/* Gives a new element its settings, at their defaults. */
void gst_stylize_settings_init (GstStylizeFilter *filter);
