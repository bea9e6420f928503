/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The side of GstStylizeFilter that applications see: properties and looks. */

#pragma once

#include "base/gststylizefilter.h"

void gst_stylize_settings_install (GstStylizeFilterClass *klass);

/* Gives a new element its settings, at their defaults. */
void gst_stylize_settings_init (GstStylizeFilter *filter);
