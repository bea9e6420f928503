/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Takes the specks on one side out of rows of sides, which are 0 and 255. Those
 * on the outside are the pinholes.
 *
 * A pixel is of a speck if no run through it, across, down or diagonally, is
 * longer than a speck. That spares thin strokes and sharp corners, which an
 * opening by a square would take too. */

#pragma once

#include "frame/ring.h"
#include "frame/tiles.h"

/* Pixels, after reference-height has scaled them. */
#define STYLIZE_MAX_SPECK 64

/* The largest speck, in pixels: 1 or more. */
typedef struct {
  gint across, down;
} StylizeSpeck;

typedef struct {
  StylizeSpeck speck;
  gint width;
  guint8 side;
  /* Both hold a speck's height either side of a row. */
  StylizeRing *in, out;

  /* private */
  StylizeSpans suspects; /* where the row has short runs */
  const guint8 *rows[2 * STYLIZE_MAX_SPECK + 1]; /* the input's, around it */
  const guint8 *beyond; /* a row all on the other side */
  guint8 *specks; /* 255 while a pixel's runs have all been short */
  guint8 *before, *after; /* the lengths of a run either side of a pixel */
} StylizeSieve;

/* Call once the first four fields are set. */
void stylize_sieve_init (StylizeSieve *self, StylizeScratch *scratch);

/* Each row of its input needs this: no run may go on beyond the frame. */
void stylize_sieve_pad (guint8 *row, gint width, guint8 side);
