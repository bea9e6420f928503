/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The squared distance to an alpha silhouette, as rows of costs.
 *
 * Each pixel on or beside the silhouette is a seed, whose own cost says where
 * in it the edge lies. Seeds spread down columns and then along rows, in time
 * linear in the reach, and only in tiles where alpha changes nearby. */

#pragma once

#include "frame/band.h"
#include "frame/ring.h"

/* After reference-height has scaled it. */
#define STYLIZE_MAX_OUTLINE 1024
#define STYLIZE_TILE 64

typedef struct {
  gint start, end;
} StylizeSpan;

/* Distances matter up to `radius`, which is at least 1. */
typedef struct {
  gdouble scale; /* cost of a squared pixel */
  gint reach; /* a multiple of 3 */
  gint costs[STYLIZE_MAX_OUTLINE + 3]; /* of going 1, 2, ... pixels */
  gint linear, square, threshold;
  guint8 least_inside;
} StylizeDistancePlan;

typedef struct {
  gboolean saw_transparency;

  /* private */
  const StylizeDistancePlan *plan;
  StylizeBand *band;
  StylizeReader reader;
  StylizeRing alpha, seeds;
  gint n_tiles, next_seed_row;
  gint *last_change;
  guint8 *tile_alpha, *bytes[3];
  gint16 *missing, *rise;
  guint16 *columns, *costs;
  StylizeSpan *busy, *spans;
  gint n_busy;
} StylizeDistance;

void stylize_distance_prepare (
    StylizeDistancePlan *plan, gdouble radius, gdouble threshold);

void stylize_distance_init (
    StylizeDistance *self, const StylizeDistancePlan *plan, StylizeBand *band);

/* Moves on to the strip at y. Returns how many spans of it may be near an edge,
 * or translucent inside if `interiors`. Spans start on even pixels. */
gint stylize_distance_advance (StylizeDistance *self, gint y,
    gboolean interiors, const StylizeSpan **spans);

/* The costs of a row of that strip, valid within the spans. */
const guint16 *stylize_distance_costs (
    StylizeDistance *self, gint y, gint n_spans);

/* Clears `coverage` under the silhouette, but for a rim of two pixels. */
void stylize_distance_stencil (
    StylizeDistance *self, gint y, StylizeSpan span, guint8 *coverage);
