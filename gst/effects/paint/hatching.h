/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The strokes of hatching. They lie along x + y, and their pressure changes
 * with x - y. A kernel mixes each row from the tracks here; see noise.h. */

#pragma once

#include "frame/image.h"

/* How many places in its track a row's tooth can begin at. */
#define STYLIZE_TOOTH_OFFSETS 4096

typedef enum {
  STYLIZE_SHADE_STYLE_RULED,
  STYLIZE_SHADE_STYLE_PENCIL,
} StylizeShadeStyle;

/* The first three tracks have a byte for each diagonal of the frame. */
typedef struct {
  StylizeShadeStyle style;
  gdouble scale; /* that it is prepared for; 0 until it is */
  /* Across the strokes. Ruled ones are signed, and highest in their middle. The
   * pencil's is the depth of the gaps between them. */
  guint8 profile[2 * STYLIZE_MAX_SIZE];
  guint8 phase[2 * STYLIZE_MAX_SIZE]; /* of each stroke's pressure */
  guint8 travel[2 * STYLIZE_MAX_SIZE]; /* along them; 256 is one period */
  /* The paper's roughness, which only the pencil's strokes show. */
  guint8 tooth[STYLIZE_MAX_SIZE + STYLIZE_TOOTH_OFFSETS];
} StylizeHatching;

/* A byte for each pixel of a row, from x on. */
typedef struct {
  const guint8 *profile, *phase, *travel, *tooth;
} StylizeHatchingTracks;

void stylize_hatching_prepare (
    StylizeHatching *self, StylizeShadeStyle style, const StylizeImage *image);

StylizeHatchingTracks stylize_hatching_tracks (
    const StylizeHatching *self, const StylizeImage *image, gint x, gint y);
