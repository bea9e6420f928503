/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Edges and fading from a depth map.
 *
 * Rows hold ln z in Q12, plus a constant, with the lowest bit set in filled
 * holes. Making them is plain C: ORC can neither look up a table nor scan. */

#pragma once

#include "effects/lines/operators.h"
#include "frame/image.h"

#define STYLIZE_FADE_STEPS 4096

typedef struct {
  const guint8 *data; /* NULL without a map */
  gssize stride;
  gint width, height;
  GstVideoFormat format;
  gboolean inverse;
  guint far; /* raw; 0 is the format's farthest */
} StylizeDepthMap;

/* 1 - min (z, 1) ^ power, by the top bits of a depth. */
typedef struct {
  guint8 visibility[STYLIZE_FADE_STEPS];
  gdouble power;
  guint16 far;
} StylizeFade;

typedef struct {
  const StylizeDepthMap *map;
  const StylizeWindow *window;
  const StylizeImage *image;
  StylizeRing map_rows, rows;
  StylizePeak peak;
  guint16 *sides[4], *strength, *zeros;
  guint16 *columns;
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
