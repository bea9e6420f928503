/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Hands out any format's pixels as planar rows: pointers into the frame where
 * it can, unpacked copies elsewhere. Rows last until the reader's next call. */

#pragma once

#include "frame/image.h"
#include "frame/scratch.h"

typedef struct {
  const StylizeImage *image;
  guint8 *rows[STYLIZE_N_CHANNELS][2];
  guint8 *pairs[2];
  guint8 *aligned;
  guint8 *neutral;
  guint8 *known_opaque; /* by row; readers of one image may share it */
  gint luma_weights[2]; /* of an RGB pixel's even and odd bytes */
} StylizeReader;

void stylize_reader_init (
    StylizeReader *reader, const StylizeImage *image, StylizeScratch *scratch);

/* Every channel of the strip that holds row y. */
void stylize_reader_strip (StylizeReader *reader, gint y, StylizeStrip *strip);

/* Every channel of row y alone. */
void stylize_reader_line (
    StylizeReader *reader, gint y, const guint8 *rows[STYLIZE_N_CHANNELS]);

/* Luma alone, in the format's range: a row of the frame, or `luma` filled. */
const guint8 *stylize_reader_luma (StylizeReader *reader, gint y, guint8 *luma);

/* Alpha alone, or NULL if the row is opaque. */
const guint8 *stylize_reader_alpha (StylizeReader *reader, gint y);
