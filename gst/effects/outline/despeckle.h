/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Takes the specks on one side out of rows of sides, which are 0 and 255. Those
 * on the outside are the pinholes.
 *
 * A pixel is of a speck if no run through it, across, down or diagonally, is
 * longer than a speck. That spares thin strokes and sharp corners, which an
 * opening by a square would take too. */

#pragma once

#include "graph/stage.h"

/* Pixels, after reference-height has scaled them. */
#define STYLIZE_MAX_SPECK 64

/* The speck is the largest, from 1 pixel up. Sides are bytes, and need a margin
 * of STYLIZE_MAX_SPECK that stylize_sieve_pad() has filled. The result has such
 * a margin, ready for a sieve of the other side. */
StylizeSignal stylize_sieve (
    StylizeSignal sides, StylizeSize speck, guint8 side);

/* No run may go on beyond the frame. */
void stylize_sieve_pad (guint8 *row, gint width, guint8 side);
