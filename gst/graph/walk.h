/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The walk over a band, once its graph is built:
 *
 *   STYLIZE_FOR_EACH_STRIP (graph) {
 *     STYLIZE_FOR_EACH_ROW (row, band)
 *       kernel (stylize_band_target (band, row),
 *           output->ends[row->line], row->n_samples);
 *     stylize_band_put (band);
 *   }
 *
 * If memory has run out, it has no strips. */

#pragma once

#include "graph/schedule.h"

#define STYLIZE_FOR_EACH_STRIP(graph) \
  for (stylize_schedule_init ((graph), 0); stylize_walk_next (graph);)

gboolean stylize_walk_next (StylizeGraph *graph);

/* Sets how much of each pixel is the effect's: bytes at full width, where 255
 * is all. A signal that is the same all the way down needs only one row. */
void stylize_walk_set_mix (StylizeSignal mix);

/* In place of the walk, for a survey: runs the stages that have state, so that
 * the bands together make each of their rows once. `level` is the coarsest
 * one's. */
void stylize_walk_states (StylizeGraph *graph, gint level);
