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
 * If the graph is confined, each turn has one piece of a strip, where the
 * band's rows and the outputs' all start. If memory has run out, it has no
 * strips. */

#pragma once

#include "graph/stage.h"

#define STYLIZE_FOR_EACH_STRIP(graph) \
  for (stylize_schedule_init ((graph), 0); stylize_walk_next (graph);)

/* Takes the memory of a graph that is built, from the band's scratch. A row at
 * `level` belongs to the band that its first line lies in, and takes the rows
 * of finer levels with it. */
void stylize_schedule_init (StylizeGraph *graph, gint level);

/* Makes the dense stages' rows for the strip that ends before this line. */
void stylize_schedule_advance (StylizeGraph *graph, gint end);

gboolean stylize_walk_next (StylizeGraph *graph);

/* Sets how much of each pixel is the effect's: bytes at full size, where 255
 * is all. */
void stylize_walk_set_mix (StylizeSignal mix);
void stylize_walk_set_flat_mix (StylizeGraph *graph, guint8 mix);

/* Makes pieces of their own of the footprint's solid squares. */
void stylize_walk_cut_solid (StylizeGraph *graph);

/* A whole StylizeGraphFunc: the walk that copies the input. */
void stylize_walk_keep (gpointer unused, StylizeGraph *graph);

/* In place of the walk, for a survey: runs the stages that have state, so that
 * the bands together make each of their rows once. `level` is the coarsest
 * one's. */
void stylize_walk_states (StylizeGraph *graph, gint level);
