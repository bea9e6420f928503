/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Hands out any format's pixels as planar rows: pointers into the frame where
 * it can, unpacked copies elsewhere. Those go to the `space` that a call is
 * given. */

#pragma once

#include "frame/image.h"
#include "frame/scratch.h"
#include "frame/strip.h"

typedef struct {
  const StylizeImage *image;
  guint8 *aligned; /* a row of the frame, where kernels can read it */
  guint8 *neutral; /* a row of STYLIZE_NEUTRAL_CHROMA */
  guint8 *known_opaque; /* by row */
  gint luma_weights[2]; /* see stylize_orc_luma_of_4() */

  /* Working rows. */
  guint8 *rows[2][STYLIZE_N_CHANNELS]; /* a strip, by line and channel */
  guint8 *pairs[2]; /* half unpacked: two channels, still interleaved */
  gint16 *unrounded; /* chroma from RGB, in Q_CODE */
} StylizeReader;

void stylize_reader_init (
    StylizeReader *reader, const StylizeImage *image, StylizeScratch *scratch);

/* Every channel of the strip that holds row y, until the next strip. */
void stylize_reader_strip (StylizeReader *reader, gint y, StylizeStrip *strip);

/* Every channel of row y alone. */
void stylize_reader_line (StylizeReader *reader, gint y,
    guint8 *const space[STYLIZE_N_CHANNELS],
    const guint8 *rows[STYLIZE_N_CHANNELS]);

/* Row y as it is, of a format with four bytes a pixel. It lasts until the
 * reader's next call. */
const guint8 *stylize_reader_pixels (StylizeReader *reader, gint y);

/* Luma alone, in the format's range. */
const guint8 *stylize_reader_luma (
    StylizeReader *reader, gint y, guint8 *space);

/* Cb or Cr, one a pixel, of the rows that stylize_reader_line() gave. */
const guint8 *stylize_reader_chroma (StylizeReader *reader,
    const guint8 *const rows[], gint channel, guint8 *space);

/* Alpha alone, or NULL if the row is opaque. */
const guint8 *stylize_reader_alpha (
    StylizeReader *reader, gint y, guint8 *space);
