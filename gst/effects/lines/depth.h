/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Edges and fading from a depth map.
 *
 * Rows hold ln z in Q_LOG_DEPTH, plus a constant, with the lowest bit set in
 * filled holes. Plain C makes them: ORC can neither look up a table nor scan.
 */

#pragma once

#include "effects/lines/window.h"
#include "effects/search.h"

#define STYLIZE_FADE_STEPS 4096

typedef struct {
  /* 1 - min (z, 1) ^ power as a byte, by the top bits of a row's value. */
  guint8 visibility[STYLIZE_FADE_STEPS];
  /* What the table was made for; `far` is the row value at z = 1. */
  gdouble power;
  guint16 far;
} StylizeFade;

void stylize_fade_prepare (
    StylizeFade *fade, const StylizeDepthMap *map, gdouble power);

/* ln z, at the picture's size. */
StylizeSignal stylize_depth_read (
    const StylizeDepthMap *map, StylizeGraph *graph);

/* E (ln z), with the settings' weight and threshold. */
StylizeTerm stylize_depth_term (
    const StylizeSearch *search, StylizeSignal depth);

/* Multiplies bytes by how visible their depth is. */
StylizeSignal stylize_depth_fade (
    const StylizeFade *fade, StylizeSignal depth, StylizeSignal in);
