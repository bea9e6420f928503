/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* When each stage makes its rows, and how many of them it holds. */

#pragma once

#include "graph/stage.h"

/* Call once the graph is built, with the rows that its outputs are read for.
 * Takes all its memory from the band's scratch, which may run out. */
void stylize_schedule_init (StylizeGraph *graph, StylizeSpan rows);

/* Readies the outputs for the strip that ends before this row. */
void stylize_schedule_advance (StylizeGraph *graph, gint end);
