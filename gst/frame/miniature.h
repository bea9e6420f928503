/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The input at a reduced size, as Y', Cb and Cr in Q_CODE_FULL whatever its
 * format. Each sample is the mean of its block. Translucent pixels lie on
 * white, so that a keyed subject is the dark side of its own edge. */

#pragma once

#include "frame/resample.h"

typedef struct {
  StylizeSignal channels[3];

  /* private */
  StylizeReader readers[2]; /* for a block's upper and lower line */
  StylizeFill white;
  StylizeStripSpace on_white;
  guint8 *wide; /* a subsampled channel at one sample a pixel */
  guint16 *rgb[3]; /* Q_CODE_FULL */
} StylizeMiniature;

/* Chroma is reduced on both axes. */
void stylize_miniature_init (StylizeMiniature *self, StylizeGraph *graph,
    StylizeReduction luma, StylizeReduction chroma);
