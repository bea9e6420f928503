/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* One thread's share of a picture. It goes strip by strip, and knows how many
 * channels and lines each has, and which channels are subsampled. It applies
 * `mix` to each result, and stores it. A strip may be cut to a span. Whatever
 * gets no result comes out as it went in. If it is a picture's only band, its
 * output may be its input. */

#pragma once

#include "frame/log.h"
#include "frame/reader.h"
#include "frame/rows.h"
#include "frame/writer.h"

/* How much of the current strip is the effect's, where 255 is all. The rows
 * start at the picture's first pixel. */
typedef struct {
  const guint8 *lines[2]; /* for each pixel; NULL if it is the effect alone */
  gboolean is_flat; /* they hold one value, and at least 4 bytes a pixel */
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
  gboolean is_in_place; /* a strip that has been stored cannot be read again */
  const guint8 *opaque, *neutral; /* rows of 255, and of neutral chroma */
  StylizeReader reader;
  StylizeDivider divider; /* all stages share it: set it, then use it */

  /* The current strip. */
  gint y, n_lines;
  gint strip; /* its number */
  gint x, width; /* its pixels, which are all of them until it is cut */
  /* Each colour of the first line, then the second line's luma. */
  StylizeRow rows[4];
  gint n_rows;
  StylizeMix mix;
  StylizeStrip result; /* starts empty and opaque */

  /* private */
  StylizeWriter writer;
  StylizeImage kept; /* what stands in for a result */
  gint done; /* the strip's pixels before this one are stored */
  StylizeStrip source;
  gboolean has_source; /* `source` is the current strip's */
  guint8 *result_pixels, *unmixed_pixels; /* the first stands for `result` */
  guint8 *byte_mix; /* for each byte, if a pixel has four */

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

/* The current strip's pixels. */
static inline StylizeSpan
stylize_band_span (const StylizeBand *band)
{
  return (StylizeSpan){ band->x, band->x + band->width };
}

/* For a survey of the first field: the rows of squares that begin in the band.
 */
static inline StylizeSpan
stylize_band_square_rows (
    const StylizeBand *band, const StylizeFootprint *footprint)
{
  const gint shift = footprint->shift, n = band->in->n_fields;

  return (StylizeSpan){ GST_VIDEO_SUB_SCALE (shift, band->range.start * n),
    GST_VIDEO_SUB_SCALE (shift, band->range.end * n) };
}

/* Working rows as wide as the picture; see STYLIZE_SCRATCH_ROWS(). Take them
 * all before the walk. They are NULL if memory ran out, and then it has no
 * strips. */
#define STYLIZE_TAKE_ROWS(band, self, first) \
  STYLIZE_SCRATCH_ROWS (&(band)->scratch, self, first, (band)->width)

/* One colour, 0xRRGGBB. */
StylizeFill stylize_band_flat_fill (StylizeBand *band, guint color);

/* Whatever gets no result becomes that colour under an alpha of 0. The format
 * must have alpha. */
void stylize_band_hide_rest (StylizeBand *band, guint color);

gboolean stylize_band_next_strip (StylizeBand *band);

/* Starts the strip anew as a span of its pixels. Those must lie to the right of
 * any result so far. Its rows then begin at the span's first pixel. */
void stylize_band_cut (StylizeBand *band, StylizeSpan span);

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

gboolean stylize_band_is_opaque (StylizeBand *band);

/* TRUE if the band's reader has seen that all of those rows is opaque. */
gboolean stylize_band_is_known_opaque (
    const StylizeBand *band, StylizeSpan rows);

/* Where to make a row, which becomes part of the result. It may be in the
 * frame, whose memory can be uncached: write it once and never read it. */
guint8 *stylize_band_target (StylizeBand *band, const StylizeRow *row);

/* For a fast path on four bytes a pixel that leaves alpha as it is: the input's
 * row, and where to make the whole result, both as the frame has them. */
const guint8 *stylize_band_source_pixels (StylizeBand *band);
guint8 *stylize_band_target_pixels (StylizeBand *band);

/* Stores the result. */
void stylize_band_put (StylizeBand *band);

/* 255 * part / total for each of the row's samples. It lasts until the next
 * share, composite or put. */
const guint8 *stylize_band_share (
    StylizeBand *band, const StylizeRow *row, const StylizeLayers *layers);

/* The layers' straight colour. Call it for each of the strip's rows in turn. */
void stylize_band_composite (StylizeBand *band, const StylizeRow *row,
    const StylizeLayers *layers, guint8 *out);
