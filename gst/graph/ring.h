/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The last few rows that a stage has made. Only gst/graph touches a ring. */

#pragma once

#include <glib.h>

typedef struct {
  gint y; /* G_MININT if it has no row */
  gconstpointer row;
} StylizeSlot;

typedef struct {
  StylizeSlot *slots; /* by row number, modulo a power of two */
  gint mask;
  gint n_rows; /* that it holds */
  /* The slots of most rings: here they cost no cache miss of their own. */
  StylizeSlot few[4];
  guint8 *first, *last, *next; /* their spaces, which are used in turn */
  gsize stride;
} StylizeRing;
