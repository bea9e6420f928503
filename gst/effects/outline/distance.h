/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The squared distance to a silhouette, or to its edge, as rows of costs.
 *
 * Each pixel beside the edge is a seed, whose own cost says where in it the
 * edge lies. Seeds spread down columns and then along rows, in time linear in
 * the reach, and only in tiles that have an edge nearby. */

#pragma once

#include "effects/outline/contour.h"

/* After reference-height has scaled it. */
#define STYLIZE_MAX_OUTLINE 1024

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
} StylizeDistancePlan;

typedef struct {
  StylizeSignal spans; /* all else is out of reach of an edge */
  StylizeSignal costs; /* valid within those */
} StylizeDistance;

void stylize_distance_prepare (
    StylizeDistancePlan *plan, const StylizeImage *image, gdouble radius);

/* `contour` is the area's. Unless `to_edge`, all of the inside costs nothing.
 */
StylizeDistance stylize_distance_find (const StylizeDistancePlan *plan,
    const StylizeArea *area, StylizeSignal contour, gboolean to_edge);
