/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Where an effect shows, and how much:
 *
 *   S = blur (the frame's mask, or else its boxes)
 *   R = 1, S or 1 - S
 *   output = P + (result - P) * R * mix
 */

#pragma once

#include "effects/blur/pyramid.h"
#include "graph/context.h"

typedef enum {
  STYLIZE_REGION_FRAME,
  STYLIZE_REGION_SUBJECT,
  STYLIZE_REGION_BACKGROUND,
} StylizeRegionKind;

typedef struct {
  StylizeRegionKind kind;
  gdouble feather; /* pixels, before reference-height scales them */
} StylizeRegionSettings;

/* What all bands of a picture share. */
typedef struct {
  StylizeRegionSettings settings;
  guint8 mix; /* 255 is the effect alone */
  const StylizeMaps *maps;
  StylizePyramidPlan feather;
  StylizeFootprint footprint; /* of R */
} StylizeRegion;

/* Sets the context's region. */
void stylize_region_prepare (StylizeRegion *self,
    const StylizeRegionSettings *settings, gdouble mix,
    StylizeContext *context);

/* Sets the graph's region and its mix, and confines it, before an effect adds
 * to it. */
void stylize_region_apply (const StylizeRegion *self, StylizeGraph *graph);
