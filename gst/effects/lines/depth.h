/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Edges and fading from a depth map.
 *
 * Rows hold ln z in Q_LOG_DEPTH, plus a constant, with the lowest bit set in
 * filled holes. Plain C makes them: ORC can neither look up a table nor scan.
 */

#pragma once

#include "effects/lines/operators.h"
#include "frame/maps.h"

#define STYLIZE_FADE_STEPS 4096

typedef struct {
  /* 1 - min (z, 1) ^ power as a byte, by the top bits of a row's value. */
  guint8 visibility[STYLIZE_FADE_STEPS];
  /* What the table was made for; `far` is the row value at z = 1. */
  gdouble power;
  guint16 far;
} StylizeFade;

typedef struct {
  const StylizeDepthMap *map;
  const StylizeWindow *window;
  const StylizeImage *image;
  gint top, bottom; /* of the map's rows; blind bands lie beyond */
  StylizeRing map_rows, rows; /* at the map's size, and at the picture's */
  guint16 *columns; /* the map's for each pixel; NULL if they are the same */
  StylizePeak peak; /* for `extract` */
  guint16 *sides[4]; /* the window's left, right, top and bottom, averaged */
  guint16 *strength; /* E (ln z), before holes are cleared */
  guint16 *zeros;
} StylizeDepth;

void stylize_fade_prepare (
    StylizeFade *fade, const StylizeDepthMap *map, gdouble power);

void stylize_depth_init (StylizeDepth *depth, const StylizeDepthMap *map,
    const StylizeWindow *window, const StylizeImage *image,
    StylizeScratch *scratch);
void stylize_depth_edges (
    StylizeDepth *depth, gint y, gboolean thin, guint16 *out);

/* What stylize_depth_edges() gives where E (ln z) is 1. */
gdouble stylize_depth_unit (StylizeOperator op);

void stylize_depth_fade (
    StylizeDepth *depth, const StylizeFade *fade, gint y, guint8 *mask);
