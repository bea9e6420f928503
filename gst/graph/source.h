/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The stages that a graph begins with: the frame, and the maps that come with
 * it. */

#pragma once

#include "graph/stage.h"

/* A row of a channel's code for a grey, whose luma is from 0 to 1. */
const guint8 *stylize_source_ground (
    StylizeGraph *graph, gint channel, gdouble luma);

/* Bytes, which cannot be read sideways: luma in the format's range, laid on
 * such a ground, and alpha. An opaque row of alpha is the band's `opaque`. */
StylizeSignal stylize_source_luma (StylizeGraph *graph, gdouble ground);
StylizeSignal stylize_source_alpha (StylizeGraph *graph);

/* Two parts of bytes, one a pixel: Cb * a and Cr * a, about the neutral code.
 */
StylizeSignal stylize_source_chroma (StylizeGraph *graph);

/* Three parts of bytes, at the size of an RGB map. */
StylizeSignal stylize_source_rgb_map (
    StylizeGraph *graph, const StylizeImage *map);

/* One row of that byte, which stands for the whole height. It has room for
 * words. */
StylizeSignal stylize_source_constant (StylizeGraph *graph, guint8 value);
