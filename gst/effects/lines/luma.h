/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* L, the signal that lines are found in: premultiplied luma, smoothed in space
 * and then in time. Rows are bytes in the format's luma range. */

#pragma once

#include "effects/lines/operators.h"
#include "effects/lines/stability.h"

#define STYLIZE_MAX_DENOISE 4

typedef struct _StylizeLuma StylizeLuma;

typedef struct {
  StylizeLuma *luma;
  StylizeRing *source; /* the stage before */
  StylizeRing ring;
  gint dx, dy; /* 1 if it smooths along that axis, or else 0 */
} StylizeLumaStage;

struct _StylizeLuma {
  StylizeRing *rows; /* L */

  /* private */
  const StylizeBand *band;
  StylizeReader *reader;
  StylizeLumaStage stages[STYLIZE_MAX_DENOISE + 1];
  StylizeAverage average;
  StylizeRing stable;
  guint8 *black; /* a row of its code */
  guint8 *straight; /* luma before alpha is applied */
  guint8 *columns; /* smoothed down the columns only, and inverted */
};

/* The band must ask for every one of its own rows, and for none again after it
 * has left the window. */
void stylize_luma_init (StylizeLuma *luma, StylizeBand *band,
    StylizeReader *reader, const StylizeWindow *window, gint denoise,
    const StylizeStability *stability);
