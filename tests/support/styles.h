/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The element `stylize`, and the real chains to hold it against. */

#pragma once

#include "support/rig.h"

extern const gchar *const built_in_styles[11];

/* A stopped element. `settings` are its other properties. */
GstElement *style_element (const gchar *style, const gchar *settings);

Rig *style_rig (const gchar *style, const gchar *settings, const gchar *caps,
    gint width, gint height);

/* Linked elements, from gst-launch's language. */
Rig *chain_rig (const gchar *chain, const GstVideoInfo *info);

/* FALSE, with the test skipped, if the style needs a personmatte that is
 * missing. */
gboolean style_is_available (const gchar *style);

void style_set (Rig *rig, const gchar *style);
void assert_style (GstElement *element, const gchar *style);

/* Both get a few noisy frames of a photograph, and give the same bytes. */
void assert_same_drawing (Rig *first, Rig *second);

/* Starting fails, with that error. */
void assert_refused_at_start (const gchar *style, const gchar *pattern);
