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
/* Pixels along a row that are tracked together. */
#define STYLIZE_TILE 64

/* Along one axis. */
typedef struct {
  gint reach; /* pixels; a multiple of 3 */
  gint costs[STYLIZE_MAX_OUTLINE + 3]; /* of going 1, 2, ... pixels */
} StylizeSteps;

/* Distances are in pixels of the finer axis. They matter up to `radius`, which
 * is at least 1. */
typedef struct {
  gdouble scale; /* cost of a squared pixel */
  StylizeSteps across, down;
  gint linear, square; /* a seed's own cost; see stylize_orc_seed() */
  gint threshold; /* the alpha on the edge, in Q_CODE_FINE */
  guint8 least_inside; /* that, rounded up to a code */
} StylizeDistancePlan;

typedef struct {
  gboolean saw_transparency; /* in any row so far */

  /* private */
  const StylizeDistancePlan *plan;
  StylizeBand *band;
  StylizeReader reader;
  StylizeRing alpha, seeds;
  gint next_seed_row;
  gint n_tiles;
  gint *last_change; /* by tile: the last row where its alpha was not even */
  guint8 *tile_alpha; /* by tile: its alpha since then */
  StylizeSpan *busy; /* the tiles that changed within reach */
  gint n_busy;
  StylizeSpan *spans; /* those, widened by the reach */
  guint8 *peak; /* the most alpha among a pixel and its four neighbours */
  gint16 *missing, *rise; /* see stylize_orc_crossing_terms() */
  guint16 *columns, *costs; /* spread down columns, and then along the row */
  guint8 *least_of_3, *least_of_5, *least; /* alpha: columns, then window */
} StylizeDistance;

void stylize_distance_prepare (StylizeDistancePlan *plan,
    const StylizeImage *image, gdouble radius, gdouble threshold);

void stylize_distance_init (
    StylizeDistance *self, const StylizeDistancePlan *plan, StylizeBand *band);

/* Moves on to the strip at y. Returns how many spans of it may be near an edge,
 * or translucent inside if `interiors`. */
gint stylize_distance_advance (StylizeDistance *self, gint y,
    gboolean interiors, const StylizeSpan **spans);

/* The costs of a row of that strip, valid within the spans. */
const guint16 *stylize_distance_costs (
    StylizeDistance *self, gint y, gint n_spans);

/* Clears `coverage` under the silhouette, but for a rim of two pixels. */
void stylize_distance_stencil (
    StylizeDistance *self, gint y, StylizeSpan span, guint8 *coverage);
