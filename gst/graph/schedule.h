/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* When each stage makes its rows, and how many of them it holds. */

#pragma once

#include "graph/stage.h"

/* Call once the graph is built. A row at `level` belongs to the band that its
 * first line lies in, and takes the rows of finer levels with it. All memory
 * comes from the band's scratch, which may run out. */
void stylize_schedule_init (StylizeGraph *graph, gint level);

/* Readies the outputs for the strip that ends before this row. */
void stylize_schedule_advance (StylizeGraph *graph, gint end);
