/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* One thread's share of a picture: the rows it owes, and the means to read and
 * write them. Effects make strips; the band applies `mix` and stores them. */

#pragma once

#include "frame/reader.h"
#include "frame/rows.h"
#include "frame/writer.h"

typedef struct {
  const StylizeImage *in, *out;
  gint first_row, end_row; /* first_row starts a strip */
  gint index;
  guint8 mix;
  StylizeScratch scratch;

  /* private */
  StylizeReader reader;
  StylizeWriter writer;
  StylizeStrip source;
  gint source_row;
  guint8 *unmixed[STYLIZE_N_CHANNELS][2];
  guint8 *mix_row, *opaque;
  guint8 *part[2], *total[2], *share, *halved[2];
  StylizeDivider divider;
} StylizeBand;

/* The rows that band `index` of n takes. Some may be empty. */
void stylize_band_rows (const StylizeImage *image, gint index, gint n_bands,
    gint *first_row, gint *end_row);

/* Call once the public fields are set, before an effect takes scratch rows. */
void stylize_band_begin (StylizeBand *band);

/* Another reader of the input, for a stage that runs ahead of the output. */
void stylize_band_init_reader (StylizeBand *band, StylizeReader *reader);

#define STYLIZE_FOR_EACH_STRIP(y, band) \
  for (gint y = (band)->first_row; (y) < (band)->end_row; \
       (y) += 1 << (band)->in->format->y_shift)

/* The input's strip at y, unpacked at most once. */
const StylizeStrip *stylize_band_source (StylizeBand *band, gint y);

/* Its alpha alone, which is cheaper if nothing else is needed. */
void stylize_band_source_alpha (
    StylizeBand *band, gint y, const guint8 *alpha[2]);

/* Where to make a row of the result; see stylize_writer_target(). */
guint8 *stylize_band_target (
    StylizeBand *band, gint channel, gint y, gint line);

/* The targets of every colour row of the strip, in `out` and in `result`. */
void stylize_band_targets (
    StylizeBand *band, gint y, guint8 *out[][2], StylizeStrip *result);

/* An opaque strip of one colour, 0xRRGGBB, in the band's scratch. */
StylizeStrip stylize_band_flat_strip (StylizeBand *band, guint color);

void stylize_band_put (StylizeBand *band, gint y, const StylizeStrip *result);

/* Stores the input's strip as it is. */
void stylize_band_keep (StylizeBand *band, gint y);

/* 255 * part / total over each 2x2 block, from pixel x on. */
void stylize_band_halve_share (StylizeBand *band, guint8 *out,
    const guint8 *const part[2], const guint8 *const total[2], gint x,
    gint width);

/* Straight colour of `over` laid with `under`, where `over` brings `part` of
 * the alpha `total`. Writes pixels x to x + width, x being even, of every
 * colour row in `out`; all rows are indexed from pixel 0. */
typedef struct {
  const StylizeStrip *under, *over;
  const guint8 *part[2], *total[2];
} StylizeLayers;

void stylize_band_composite (StylizeBand *band, gint y,
    const StylizeLayers *layers, guint8 *out[][2], gint x, gint width);
