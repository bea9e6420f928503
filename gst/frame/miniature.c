/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/miniature.h"

#include "orc/frame-resample-orc.h"
#include "orc/frame-rows-orc.h"

/* Leaves every channel at full width. */
static void
lay_on_white (StylizeMiniature *self, const StylizeBand *band, gint line,
    const guint8 *rows[STYLIZE_N_CHANNELS])
{
  const guint8 *alpha = rows[STYLIZE_ALPHA] ? rows[STYLIZE_ALPHA]
                                            : band->opaque;

  for (gint c = 0; c < 3; c++) {
    stylize_row_lerp (self->on_white.rows[c][line],
        self->white.strip.rows[c][0],
        stylize_row_at_full_width (
            band->format, c, rows[c], band->width, self->wide),
        alpha, band->width);
    rows[c] = self->on_white.rows[c][line];
  }
}

static void
halve_bytes (guint16 *out, const guint8 *upper, const guint8 *lower, gint width)
{
  stylize_orc_halve_to_words (out, upper, lower, width / 2);
  if (width % 2)
    out[width / 2] = (upper[width - 1] + lower[width - 1]) << (Q_CODE_FULL - 1);
}

/* At full size or half of it; luma alone, or all three channels. */
static void
make_first (const StylizeStage *stage, gint y, gpointer out)
{
  StylizeMiniature *self = stage->data;
  const StylizeBand *band = stage->graph->band;
  const StylizeFormat *format = band->format;
  const gint last = stage->level > 0 ? 1 : 0; /* of a block's lines */
  const guint8 *rows[2][STYLIZE_N_CHANNELS] = { { NULL } };

  for (gint line = 0; line <= last; line++)
    stylize_reader_line (&self->readers[line],
        MIN ((y << stage->level) + line, band->in->height - 1), rows[line]);

  const gboolean translucent = rows[0][STYLIZE_ALPHA] ||
      rows[last][STYLIZE_ALPHA];

  for (gint line = 0; translucent && line <= last; line++)
    lay_on_white (self, band, line, rows[line]);

  for (gint c = 0; c < (format->is_rgb ? 3 : stage->n_parts); c++) {
    guint16 *means = format->is_rgb ? self->rgb[c]
                                    : stylize_stage_part (stage, out, c);

    if (last == 0 || (stylize_format_is_subsampled (format, c) && !translucent))
      stylize_orc_mean_to_words (
          means, rows[0][c], rows[last][c], stage->width);
    else
      halve_bytes (means, rows[0][c], rows[1][c], band->width);
  }

  for (gint c = 0; format->is_rgb && c < stage->n_parts; c++)
    stylize_orc_from_rgb (stylize_stage_part (stage, out, c),
        c == 0 ? self->rgb[1] : stage->graph->biased_zero, self->rgb[0],
        self->rgb[1], self->rgb[2],
        stylize_signed_q (format->rgb_to_ycbcr[c][0], Q_UNIT),
        stylize_signed_q (format->rgb_to_ycbcr[c][2], Q_UNIT), stage->width);
}

/* Fast path for opaque 4:2:0, whose chroma is at half size already. */
static void
make_half_luma (const StylizeStage *stage, gint y, gpointer out)
{
  StylizeMiniature *self = stage->data;
  const StylizeImage *image = stage->graph->band->in;
  const guint8 *luma[2];

  for (gint line = 0; line < 2; line++)
    luma[line] = stylize_reader_luma (&self->readers[line],
        MIN (2 * y + line, image->height - 1), self->on_white.rows[0][line]);
  halve_bytes (out, luma[0], luma[1], image->width);
}

static void
make_quarter_chroma (const StylizeStage *stage, gint y, gpointer out)
{
  StylizeMiniature *self = stage->data;
  const StylizeImage *image = stage->graph->band->in;
  const guint8 *rows[2][STYLIZE_N_CHANNELS];

  for (gint line = 0; line < 2; line++)
    stylize_reader_line (&self->readers[line],
        MIN (4 * y + 2 * line, image->height - 1), rows[line]);
  for (gint c = 1; c < 3; c++)
    halve_bytes (stylize_stage_part (stage, out, c - 1), rows[0][c], rows[1][c],
        (image->width + 1) / 2);
}

void
stylize_miniature_init (StylizeMiniature *self, StylizeGraph *graph,
    StylizeReduction luma, StylizeReduction chroma)
{
  const gint luma_level = stylize_reduction_least (luma);
  StylizeBand *band = graph->band;
  StylizeSignal *channels = self->channels;

  if (band->format->y_shift && !band->format->has_alpha && luma_level > 0 &&
      stylize_reduction_least (chroma) > 1) {
    channels[0] = STYLIZE_STAGE (graph, make_half_luma, self, .shift = 1);
    channels[1] = STYLIZE_STAGE (
        graph, make_quarter_chroma, self, .shift = 2, .n_parts = 2);
  } else {
    channels[0] = STYLIZE_STAGE (
        graph, make_first, self, .shift = 1, .n_parts = 3);
    channels[1] = stylize_signal_part (channels[0], 1);
    if (luma_level == 0)
      channels[0] = STYLIZE_STAGE (graph, make_first, self);
  }
  channels[2] = stylize_signal_part (channels[1], channels[1].part + 1);

  for (gint c = 0; c < 3; c++) {
    channels[c] = stylize_signal_reduce (channels[c], c == 0 ? luma : chroma);
    self->rgb[c] = stylize_band_words (band);
  }
  stylize_band_init_reader (band, &self->readers[0]);
  stylize_band_init_reader (band, &self->readers[1]);
  self->white = stylize_band_flat_fill (band, 0xffffff);
  self->on_white = stylize_band_strip_space (band);
  self->wide = stylize_band_bytes (band);
}
