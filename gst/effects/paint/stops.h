/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A gradient's colours, from the text that users type. */

#pragma once

#include <gst/gst.h>

#define STYLIZE_MAX_STOPS 16

typedef struct {
  guint colors[STYLIZE_MAX_STOPS]; /* 0xRRGGBB, evenly spaced */
  gint n_colors;
} StylizeStops;

/* Reads "#faaf2d, 0xFA7D37; f03264, #f80,". Leaves `stops` alone on failure. */
gboolean stylize_stops_parse (
    StylizeStops *stops, const gchar *text, GError **error);

/* Rewrites a text from release 0.1.0, whose eight digits after '#' began with
 * alpha, so that it means the same colours. */
gchar *stylize_stops_upgrade (const gchar *text);
