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
  guint8 *space; /* for any `n_rows` consecutive rows, `stride` bytes apart */
  gint *owners; /* the number of the row in each space */
  gint n_rows;
  gsize stride;
} StylizeRing;
