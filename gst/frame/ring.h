/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A stage of the row pipeline: a function from row number to row, which
 * remembers its last few results. Stages pull rows from one another. */

#pragma once

#include "frame/scratch.h"

/* Returns row y: `space` once filled, or memory that lasts as long. */
typedef gconstpointer (*StylizeRowFunc) (gpointer data, gint y, gpointer space);

typedef struct {
  gint y;
  gconstpointer row; /* NULL until one is made */
} StylizeRingSlot;

typedef struct {
  StylizeRowFunc make;
  gpointer data; /* for `make` */
  gint first_row, last_row; /* that it can make */

  /* private */
  StylizeRingSlot *slots;
  guint8 *space; /* a row for each slot, `stride` bytes apart */
  gsize stride;
  guint n_slots;
  guint32 slot_step; /* 2^32 / n_slots, rounded up, and modulo 2^32 */
} StylizeRing;

/* Call once the public fields are set. Any n_rows consecutive rows can be held
 * at the same time. */
void stylize_ring_init (
    StylizeRing *ring, StylizeScratch *scratch, gint n_rows, gsize row_size);

/* Rows outside the ring's range repeat its first or last. */
static inline gconstpointer
stylize_ring_get (StylizeRing *ring, gint y)
{
  y = CLAMP (y, ring->first_row, ring->last_row);

  /* The remainder by n_slots, without a division; exact below 2^16. */
  const guint32 turn = (guint32) (y - ring->first_row) * ring->slot_step;
  const guint index = (guint64) turn * ring->n_slots >> 32;
  StylizeRingSlot *slot = &ring->slots[index];

  if (!slot->row || slot->y != y) {
    slot->row = ring->make (ring->data, y, ring->space + index * ring->stride);
    slot->y = y;
  }
  return slot->row;
}
