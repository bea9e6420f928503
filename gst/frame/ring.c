/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/ring.h"

#include <gst/gst.h>

void
stylize_ring_init (
    StylizeRing *ring, StylizeScratch *scratch, gint n_rows, gsize row_size)
{
  ring->n_slots = MIN (n_rows, ring->last_row - ring->first_row + 1);
  ring->slot_step = G_MAXUINT32 / ring->n_slots + 1;
  ring->stride = GST_ROUND_UP_64 (row_size);
  ring->space = stylize_scratch_take (scratch, ring->n_slots * ring->stride);
  ring->slots = (StylizeRingSlot *) stylize_scratch_filled (
      scratch, ring->n_slots * sizeof (StylizeRingSlot), 0);
}
