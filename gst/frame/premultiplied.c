/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/premultiplied.h"

#include "frame/tiles.h"
#include "orc/frame-rows-orc.h"

static void
find_translucent_spans (StylizeBand *band, StylizeSpans *spans)
{
  const guint8 *alpha[2];

  stylize_band_source_alpha (band, alpha);
  spans->n = 0;
  for (gint i = 0; alpha[0] && i < stylize_count_tiles (band->width); i++) {
    const StylizeSpan tile = stylize_tile (i, band->width);

    if (!stylize_lines_are (alpha, tile, 0) &&
        !stylize_lines_are (alpha, tile, 255))
      stylize_spans_add (spans, tile);
  }
}

static void
divide_span (StylizeBand *band, StylizeSpan span, const StylizeStripSpace *out,
    guint8 *block_alpha)
{
  const StylizeStrip *source = stylize_band_source (band);
  const guint8 *alpha = NULL;

  STYLIZE_FOR_EACH_ROW (row, band) {
    const StylizeRow cut = stylize_row_cut (*row, span);
    const gint x = cut.x >> cut.shift;

    if (row->grid_rows) {
      alpha = stylize_row_sample (
          &cut, source->rows[STYLIZE_ALPHA], block_alpha);
      stylize_divider_set_bytes (&band->divider, alpha, cut.n_samples);
    }
    stylize_orc_unpremultiply (STYLIZE_ROW (out, row) + x,
        STYLIZE_ROW (source, row) + x, alpha, band->divider.scale,
        band->divider.inverse, band->format->zero[row->channel], cut.n_samples);
  }
}

static void
straighten_band (gpointer data, StylizeBand *band)
{
  StylizeStripSpace straight;
  guint8 *block_alpha = stylize_band_bytes (band);
  StylizeSpans spans = stylize_spans_take (&band->scratch, band->width);

  STYLIZE_TAKE_ROWS (band, straight);
  while (stylize_band_next_strip (band)) {
    find_translucent_spans (band, &spans);
    if (spans.n == 0) {
      stylize_band_keep (band);
      continue;
    }

    stylize_band_copy_source (band, &straight);
    STYLIZE_FOR_EACH_SPAN (span, &spans)
      divide_span (band, *span, &straight, block_alpha);
    stylize_band_put (band);
  }
}

gboolean
stylize_image_straighten (StylizeImage *image, StylizeScratch *memory,
    StylizeWorkers *workers, GError **error)
{
  const StylizeImage in = *image;
  const gboolean is_packed = in.format->layout == STYLIZE_LAYOUT_PACKED_4;

  stylize_scratch_rewind (memory);
  for (gint c = 0; c < (is_packed ? 1 : STYLIZE_N_CHANNELS); c++) {
    const gint plane = in.format->plane[c];

    image->stride[plane] = GST_ROUND_UP_64 (is_packed
            ? 4 * in.width
            : stylize_format_samples (in.format, c, in.width));
    image->data[plane] = stylize_scratch_take (
        memory, image->stride[plane] * (gsize) (in.last_row[plane] + 1));
  }
  return stylize_scratch_check (memory, "a straight copy", error) &&
      stylize_workers_run (workers, &in, image, straighten_band, NULL, error);
}
