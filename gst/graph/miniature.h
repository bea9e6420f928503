/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The frame at a reduced size, as Y', Cb and Cr in Q_CODE_FULL whatever its
 * format. Each sample is the mean of its block. Translucent pixels lie on
 * a light ground, so that a keyed subject is the dark side of its own edge. */

#pragma once

#include "graph/resample.h"

typedef struct {
  StylizeSignal luma, chroma; /* the second has two parts */
} StylizeMiniature;

/* A ground is a grey, whose luma goes from 0 up to this. */
#define STYLIZE_WHITE_GROUND 1.0

/* Chroma is reduced on both axes. */
StylizeMiniature stylize_miniature (StylizeGraph *graph, StylizeLevel luma,
    StylizeLevel chroma, gdouble ground);

/* For that function: a format of three or four bytes a pixel. Chroma has half
 * the size, and luma has either that or all of it. */
StylizeMiniature stylize_miniature_of_packed (
    StylizeGraph *graph, gboolean halves_luma, gdouble ground);
