/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/premultiplied.h"

#include "frame/tiles.h"
#include "orc/frame-rows-orc.h"

typedef struct {
  guint8 *block_alpha;
  gpointer spans;
} Rows;

static void
divide_strip (StylizeBand *band, const Rows *rows)
{
  const StylizeStrip *source = stylize_band_source (band);
  const guint8 *alpha = NULL;

  band->result = *source;
  STYLIZE_FOR_EACH_ROW (row, band) {
    if (row->grid_rows) {
      alpha = stylize_row_sample (
          row, source->rows[STYLIZE_ALPHA], rows->block_alpha);
      stylize_divider_set_bytes (&band->divider, alpha, row->n_samples);
    }
    stylize_orc_unpremultiply (stylize_band_target (band, row),
        STYLIZE_ROW (source, row), alpha, band->divider.scale,
        band->divider.inverse, band->format->zero[row->channel],
        row->n_samples);
  }
  stylize_band_put (band);
}

static void
straighten_band (gpointer data, StylizeBand *band)
{
  const guint8 *alpha[2];
  Rows rows;

  STYLIZE_TAKE_ROWS (band, &rows, block_alpha);
  while (stylize_band_next_strip (band)) {
    StylizeSpans *spans = stylize_spans_place (rows.spans);

    stylize_band_source_alpha (band, alpha);
    STYLIZE_FOR_EACH_TILE (tile, alpha[0] ? band->width : 0) {
      if (!stylize_lines_are (alpha, tile, 0) &&
          !stylize_lines_are (alpha, tile, 255))
        stylize_spans_add (spans, tile);
    }
    STYLIZE_FOR_EACH_SPAN (span, spans) {
      stylize_band_cut (band, *span);
      divide_strip (band, &rows);
    }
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
