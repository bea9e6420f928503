/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Makes a graph's cost follow what it draws.
 *
 * The walk visits only a footprint's squares. Each stage then makes the spans
 * of a row that those depend on, and the rest of the row holds anything. To the
 * stage, such a span is a narrower picture, so it needs to know of them only if
 * it reads something other than its inputs. */

#pragma once

#include "graph/stage.h"

/* Call before the walk. That also visits what lies within `reach` pixels and
 * frame lines of the footprint. Without one, it visits all of the picture. */
void stylize_graph_confine (
    StylizeGraph *graph, const StylizeFootprint *footprint, gint reach);

/* For gst/graph alone. */

/* Decides which stages make only spans, and gives those a list for them. */
void stylize_confine_init (StylizeGraph *graph);

/* Fills that list for a row, in the stage's samples. */
void stylize_confine_find_spans (StylizeStage *stage, gint y);

/* Points a stage and its inputs at a span. */
void stylize_confine_cut (StylizeStage *stage, StylizeSpan span);

/* Sets all of a row that lies outside the spans to 0. */
void stylize_confine_clear (const StylizeStage *stage, guint8 *out);
