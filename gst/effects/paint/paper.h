/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* olkline's background: background-color with a grain, or a picture on it. */

#pragma once

#include "effects/paint/painter.h"

/* How many places along its tracks a row of grain can start at. */
#define STYLIZE_GRAIN_OFFSETS 8192

/* A picture of paper: planes of codes, each as large as the frame, with the
 * stride rounded up to even. */
typedef struct {
  guint8 *planes[STYLIZE_N_CHANNELS]; /* alpha is NULL if opaque */
} StylizeSheet;

/* Two tracks of noise, from 0 for clean paper to 255 for the darkest. */
typedef struct {
  gdouble strength; /* paper-grain */
  gint length; /* of the tracks; 0 until they are prepared */
  guint8 fibre[STYLIZE_MAX_SIZE + STYLIZE_GRAIN_OFFSETS];
  guint8 speckle[STYLIZE_MAX_SIZE + STYLIZE_GRAIN_OFFSETS];
} StylizeGrain;

typedef struct {
  StylizeBand *band;
  const StylizeFill *color;
  const StylizeSheet *sheet; /* NULL for grain */

  /* private */
  StylizeFill fill;
  guint8 *fibre[3], *speckle[3]; /* the tracks, as each channel's codes */

  /* Working rows. */
  StylizeStripSpace space; /* for the fill's rows */
  StylizeStripSpace grain; /* at one sample a pixel */
  guint8 *sheet_color, *sheet_alpha; /* a translucent sheet's, subsampled */
} StylizePaper;

void stylize_grain_prepare (
    StylizeGrain *grain, const StylizeImage *image, gdouble strength);

/* Call once the public fields are set. */
void stylize_paper_init (StylizePaper *self, const StylizeGrain *grain);
const StylizeFill *stylize_paper_strip (StylizePaper *self);
