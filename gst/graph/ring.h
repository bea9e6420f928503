/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The last few rows that a stage has made. Only gst/graph touches a ring. */

#pragma once

#include <glib.h>

typedef struct {
  gint y; /* G_MININT until a row is made */
  gconstpointer row;
} StylizeSlot;

typedef struct {
  gint first_row, last_row; /* that the stage can make */
  StylizeSlot *slots; /* any n_slots consecutive rows have one each */
  guint n_slots;
  guint32 slot_step; /* 2^32 / n_slots, rounded up, and modulo 2^32 */
  guint8 *space; /* a row for each slot, `stride` bytes apart */
  gsize stride;
} StylizeRing;

/* The remainder by n_slots, without a division; exact below 2^16. */
static inline StylizeSlot *
stylize_ring_slot (const StylizeRing *ring, gint y)
{
  const guint32 turn = (guint32) (y - ring->first_row) * ring->slot_step;

  return &ring->slots[(guint64) turn * ring->n_slots >> 32];
}
