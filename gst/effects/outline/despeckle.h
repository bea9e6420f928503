/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Takes the specks out of rows of sides, which are 0 and 255: first those of
 * the inside, and then those of the outside, which are the pinholes.
 *
 * A pixel is of a speck if no run through it, across, down or diagonally, is
 * longer than a speck. That spares thin strokes and sharp corners, which an
 * opening by a square would take too. */

#pragma once

#include "graph/stage.h"

/* Pixels, after reference-height has scaled them. */
#define STYLIZE_MAX_SPECK 64

/* The speck is the largest, from 1 pixel up. Sides are bytes, and need a margin
 * of STYLIZE_MAX_SPECK that stylize_sieve_pad() has filled. */
StylizeSignal stylize_despeckle (StylizeSignal sides, StylizeSize speck);

/* No run may go on beyond the frame. */
void stylize_sieve_pad (guint8 *row, gint width, guint8 side);
