/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* One thread's share of a picture. It goes strip by strip, and knows how many
 * channels and lines each has, and which channels are subsampled. It applies
 * `mix` to each result, and stores it. */

#pragma once

#include "frame/log.h"
#include "frame/reader.h"
#include "frame/rows.h"
#include "frame/writer.h"

/* How much of the current strip is the effect's, where 255 is all. */
typedef struct {
  const guint8 *lines[2]; /* for each pixel; NULL if it is the effect alone */
  const guint8 *blocks; /* for each sample of subsampled chroma */
  const guint8 *bytes; /* for each byte, if a pixel has four */
} StylizeMix;

typedef struct {
  /* Set by the workers. */
  GstElement *element; /* for the log */
  const StylizeImage *in, *out;
  StylizeSpan range; /* of the picture's rows */
  gint index; /* among the picture's bands */
  StylizeScratch scratch;

  /* For the effect. */
  const StylizeFormat *format;
  gint width;
  const guint8 *opaque, *neutral; /* rows of 255, and of neutral chroma */
  StylizeReader reader;
  StylizeDivider divider; /* all stages share it: set it, then use it */

  /* The current strip. */
  gint y, n_lines;
  gint strip; /* its number */
  /* Each colour of the first line, then the second line's luma. */
  StylizeRow rows[4];
  gint n_rows;
  StylizeMix mix;
  StylizeStrip result; /* starts empty and opaque */

  /* private */
  StylizeWriter writer;
  StylizeStrip source;
  gboolean has_source; /* `source` is the current strip's */
  guint8 *result_pixels, *unmixed_pixels; /* the first stands for `result` */

  /* Working rows. */
  StylizeStripSpace unmixed; /* the targets, if there is a mix */
  guint8 *result_alpha[2], *mixed_alpha[2]; /* the first is times the mix */
  guint8 *block_part, *block_total, *share; /* see stylize_band_share() */
} StylizeBand;

/* Two strips, where `over` brings `part` of the alpha `total` on each line. */
typedef struct {
  const StylizeStrip *under, *over;
  const guint8 *part[2], *total[2];
} StylizeLayers;

/* The rows that band `index` of n takes. Some may be empty. */
StylizeSpan stylize_band_range (
    const StylizeImage *image, gint index, gint n_bands);

/* Call once the workers' fields are set, and before the effect runs. */
void stylize_band_begin (StylizeBand *band);

/* A whole row's pixels. */
static inline StylizeSpan
stylize_band_span (const StylizeBand *band)
{
  return (StylizeSpan){ 0, band->width };
}

/* Working rows as wide as the picture; see STYLIZE_SCRATCH_ROWS(). Take them
 * all before the walk. They are NULL if memory ran out, and then it has no
 * strips. */
#define STYLIZE_TAKE_ROWS(band, self, first) \
  STYLIZE_SCRATCH_ROWS (&(band)->scratch, self, first, (band)->width)

/* One colour, 0xRRGGBB. */
StylizeFill stylize_band_flat_fill (StylizeBand *band, guint color);

gboolean stylize_band_next_strip (StylizeBand *band);

/* The current strip's lines of pixels, and its rows of colour. */
#define STYLIZE_FOR_EACH_LINE(line, band) \
  for (gint line = 0; (line) < (band)->n_lines; (line)++)
#define STYLIZE_FOR_EACH_ROW(row, band) \
  for (const StylizeRow *(row) = (band)->rows; \
       (row) < (band)->rows + (band)->n_rows; (row)++)

/* The rows of colour in any one line, for a stage that runs ahead. */
#define STYLIZE_FOR_EACH_CHANNEL(row, band) \
  for (const StylizeRow *(row) = (band)->rows; \
       (row) < (band)->rows + (band)->format->n_colors; (row)++)

/* The input's strip, unpacked at most once. */
const StylizeStrip *stylize_band_source (StylizeBand *band);

/* Its alpha alone, which is cheaper if nothing else is needed. */
void stylize_band_source_alpha (StylizeBand *band, const guint8 *alpha[2]);

/* TRUE if the band's reader has seen that those rows are opaque. */
gboolean stylize_band_is_known_opaque (
    const StylizeBand *band, StylizeSpan rows);

/* Where to make a row, which becomes part of the result. It may be in the
 * frame, whose memory can be uncached: write it once and never read it. */
guint8 *stylize_band_target (StylizeBand *band, const StylizeRow *row);

/* For a fast path on four bytes a pixel that leaves alpha as it is: the input's
 * row, and where to make the whole result, both as the frame has them. */
const guint8 *stylize_band_source_pixels (StylizeBand *band);
guint8 *stylize_band_target_pixels (StylizeBand *band);

/* Makes the result the input's strip, with its colours copied to `space`, where
 * parts of them can be painted over. */
void stylize_band_copy_source (
    StylizeBand *band, const StylizeStripSpace *space);

/* Stores the result, or else the input's strip as it is. */
void stylize_band_put (StylizeBand *band);
void stylize_band_keep (StylizeBand *band);

/* 255 * part / total for each of the row's samples. It lasts until the next
 * share, composite or put. */
const guint8 *stylize_band_share (
    StylizeBand *band, const StylizeRow *row, const StylizeLayers *layers);

/* The layers' straight colour; `out` starts at pixel 0 even if the row is cut.
 * Call it for each of the strip's rows in turn. */
void stylize_band_composite (StylizeBand *band, const StylizeRow *row,
    const StylizeLayers *layers, guint8 *out);
