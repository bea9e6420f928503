/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The network sees bits of people in lamps and cushions. Those are islands in
 * its map: apart from the person, and small or unsure. Following an island from
 * sample to sample is plain C. */

#pragma once

#include <glib.h>

/* The bytes of working memory for a map of that size. */
gsize stylize_islands_room (gint width, gint height);

/* Sets the stray islands of a map of chances to 0. Returns how many of the
 * remaining samples are sure. */
gint stylize_islands_drop (
    guint8 *chances, gint width, gint height, gpointer room);
