/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Hands out any format's pixels as planar rows: pointers into the frame where
 * it can, unpacked copies elsewhere. Those go to the `space` that a call is
 * given. Each call is for a span of row y, whose first pixel its rows start at.
 */

#pragma once

#include "frame/image.h"
#include "frame/scratch.h"

typedef struct {
  const StylizeImage *image;
  guint8 *aligned; /* a row of the frame, where kernels can read it */
  guint8 *neutral; /* a row of STYLIZE_NEUTRAL_CHROMA */
  StylizeSpan *known_opaque; /* by row */
  gint luma_weights[3]; /* see stylize_orc_luma_words() */

  /* Working rows. */
  guint8 *rows[2][STYLIZE_N_CHANNELS]; /* a strip, by line and channel */
  guint16 *halves[2]; /* two channels, still interleaved */
  guint8 *least, *least_alpha; /* of a row that is folded on itself */
  gint16 *unrounded; /* chroma from RGB, in Q_CODE */
} StylizeReader;

void stylize_reader_init (
    StylizeReader *reader, const StylizeImage *image, StylizeScratch *scratch);

/* Every channel of the strip that holds the row, until the next strip. */
void stylize_reader_strip (
    StylizeReader *reader, gint y, StylizeSpan span, StylizeStrip *strip);

/* Every channel of the row alone. */
void stylize_reader_line (StylizeReader *reader, gint y, StylizeSpan span,
    guint8 *const space[STYLIZE_N_CHANNELS],
    const guint8 *rows[STYLIZE_N_CHANNELS]);

/* The pixels of a packed format without subsampling, at four bytes each. If it
 * has three, the fourth is anything. They last until the reader's next call. */
const guint8 *stylize_reader_pixels (
    StylizeReader *reader, gint y, StylizeSpan span);

/* The same as two rows of words, which kernels take twice as many of at once.
 * The low and high bytes of the first and the low one of the second are the
 * colours, in the format's `order`. The last is alpha or padding. TRUE if the
 * pixels are opaque. */
gboolean stylize_reader_halves (
    StylizeReader *reader, gint y, StylizeSpan span, guint16 *const halves[2]);

/* Luma alone, in the format's range. */
const guint8 *stylize_reader_luma (
    StylizeReader *reader, gint y, StylizeSpan span, guint8 *space);

/* Cb or Cr, one a pixel, of the rows that stylize_reader_line() gave. */
const guint8 *stylize_reader_chroma (StylizeReader *reader,
    const guint8 *const rows[], gint channel, gint width, guint8 *space);

/* Alpha alone, or NULL if it is opaque. */
const guint8 *stylize_reader_alpha (
    StylizeReader *reader, gint y, StylizeSpan span, guint8 *space);

/* The same of n pixels of four bytes, which need not be in the frame. */
const guint8 *stylize_reader_pick_alpha (
    const StylizeReader *reader, const guint8 *pixels, gint n, guint8 *space);

gboolean stylize_reader_is_opaque (
    StylizeReader *reader, gint y, StylizeSpan span);

/* The same from what has been read already, so FALSE may be wrong. */
gboolean stylize_reader_knows_opaque (
    const StylizeReader *reader, gint y, StylizeSpan span);
