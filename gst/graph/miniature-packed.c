/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include <string.h>

#include "graph/miniature.h"
#include "graph/source.h"
#include "orc/frame-pack-orc.h"
#include "orc/graph-orc.h"

typedef struct {
  gint from_rgb[3][2]; /* the weights of R - G and B - G, in Q_UNIT */

  /* Working rows. */
  guint16 *ground[2]; /* as halves */
  guint16 *translucent, *alpha; /* one half, and its share for each byte */
  guint16 *rgb[3]; /* Q_CODE_FULL */
} Converter;

static void
lay_on_ground (const Converter *self, guint16 *const halves[2], gint n)
{
  guint8 *copy = (guint8 *) self->translucent, *alpha = (guint8 *) self->alpha;

  stylize_orc_last_of_2 (copy, (guint8 *) halves[1], n);
  stylize_orc_merge (alpha, copy, copy, n);
  for (gint i = 0; i < 2; i++)
    stylize_row_lerp ((guint8 *) halves[i], (guint8 *) self->ground[i],
        memcpy (copy, halves[i], n * sizeof (guint16)), alpha, 2 * n);
}

/* Two parts; see stylize_reader_halves(). */
static void
make_halves (const StylizeStage *stage, gint y, gpointer out)
{
  const Converter *self = stage->data;
  StylizeBand *band = stage->band;
  const StylizeSpan span = stylize_stage_pixels (stage);

  STYLIZE_FOR_EACH_PIECE (
      piece, band->in->visible, stylize_image_squares (band->in, y), span) {
    guint16 *first = (guint16 *) out + (piece.span.start - span.start);
    guint16 *const halves[] = { first, stylize_part (stage, first, 1) };
    const gint n = stylize_span_length (piece.span);

    if (piece.is_empty) {
      for (gint i = 0; i < 2; i++)
        memcpy (halves[i], self->ground[i], n * sizeof *first);
    } else if (!stylize_reader_halves (&band->reader, y, piece.span, halves)) {
      lay_on_ground (self, halves, n);
    }
  }
}

static void
make_luma (const StylizeStage *stage, gint y, gpointer out)
{
  const gint *k = stage->band->reader.luma_weights;

  if (stage->band->format->is_rgb)
    stylize_orc_luma_words (out, stage->in->row,
        stylize_input_part (stage->in, 1), k[0], k[1], k[2], stage->width);
  else /* AYUV */
    stylize_orc_luma_words (out, stage->in->row,
        stylize_input_part (stage->in, 1), 0, 0, G_MAXUINT16, stage->width);
}

/* Three parts, at half size. */
static void
make_converted (const StylizeStage *stage, gint y, gpointer out)
{
  const Converter *self = stage->data;
  const StylizeFormat *format = stage->band->format;
  const StylizeStage *halves = stage->in->signal.stage;
  const gconstpointer *lines = stage->in->ends;
  guint16 *const parts[] = STYLIZE_PARTS (stage, out);
  guint16 *const *means = format->is_rgb ? self->rgb : parts;
  const gint (*k)[2] = self->from_rgb;

  stylize_orc_halve_halves (means[format->order[0]], means[format->order[1]],
      means[format->order[2]], lines[0], lines[1],
      stylize_part (halves, lines[0], 1), stylize_part (halves, lines[1], 1),
      stage->width);
  if (format->is_rgb)
    stylize_orc_from_rgb (parts[0], parts[1], parts[2], means[0], means[1],
        means[2], k[0][0], k[0][1], k[1][0], k[1][1], k[2][0], k[2][1],
        stage->width);
}

StylizeMiniature
stylize_miniature_of_packed (
    StylizeGraph *graph, gboolean halves_luma, gdouble ground)
{
  StylizeBand *band = graph->band;
  const StylizeFormat *format = band->format;
  Converter *self = STYLIZE_KEEP (graph, Converter, 0);
  const guint8 *codes[3];

  STYLIZE_TAKE_ROWS (band, self, ground);
  for (gint c = 0; c < 3; c++) {
    codes[c] = stylize_source_ground (graph, format->order[c], ground);
    for (gint i = 0; i < 2; i++)
      self->from_rgb[c][i] = stylize_signed_q (
          format->rgb_to_ycbcr[c][2 * i], Q_UNIT);
  }
  if (!band->scratch.exhausted) {
    stylize_orc_merge (
        (guint8 *) self->ground[0], codes[0], codes[1], band->width);
    stylize_orc_merge (
        (guint8 *) self->ground[1], codes[2], band->opaque, band->width);
  }

  const StylizeSignal halves = STYLIZE_STAGE (make_halves, .reads_frame = TRUE,
      .data = self, .graph = graph, .n_parts = 2);
  const StylizeSignal half = STYLIZE_STAGE (make_converted, .data = self,
      .in = { { halves, .sideways = band->width % 2 } }, .shift = { 1, 1 },
      .n_parts = 3);

  return (StylizeMiniature){ halves_luma
        ? stylize_signal_part (half, 0)
        : STYLIZE_STAGE (make_luma, .in = { { halves } }, .n_parts = 1),
    { half.stage, .part = 1, .n_parts = 2 } };
}
