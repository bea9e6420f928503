/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graph/miniature.h"

#include "graph/source.h"
#include "orc/graph-orc.h"

/* Working rows. */
typedef struct {
  guint8 *space[2][STYLIZE_N_CHANNELS]; /* for the reader, by line */
  guint8 *on_ground[2], *wide; /* one channel, at one sample a pixel */
} Rows;

static void
halve_bytes (guint16 *out, const guint8 *upper, const guint8 *lower, gint width)
{
  stylize_orc_halve_to_words (out, upper, lower, width / 2);
  if (width % 2)
    out[width / 2] = (upper[width - 1] + lower[width - 1]) << (Q_CODE_FULL - 1);
}

/* At full size, or at half of that. */
static void
make_luma (const StylizeStage *stage, gint y, gpointer out)
{
  if (stage->level.y)
    halve_bytes (out, stage->in->ends[0], stage->in->ends[1],
        stylize_span_length (stylize_stage_pixels (stage)));
  else
    stylize_orc_to_words (out, stage->in->row, stage->width);
}

static const guint8 *
lay_on_ground (const StylizeStage *stage, const guint8 *const line[], gint c,
    gint width, guint8 *out)
{
  const StylizeBand *band = stage->band;
  const guint8 *alpha = line[STYLIZE_ALPHA];

  stylize_row_lerp (out, band->neutral,
      stylize_row_at_full_width (
          band->format, c, line[c], width, ((const Rows *) stage->data)->wide),
      alpha ? alpha : band->opaque, width);
  return out;
}

/* At half size, or for opaque 4:2:0 at a quarter. `value` is FALSE if one line
 * has all the chroma. */
static void
make_chroma (const StylizeStage *stage, gint y, gpointer out)
{
  const Rows *rows = stage->data;
  StylizeBand *band = stage->band;
  const StylizeSpan span = stylize_stage_pixels (stage);
  const gint width = stylize_span_length (span), last = stage->value ? 1 : 0;
  const guint8 *lines[2][STYLIZE_N_CHANNELS] = { 0 };

  for (gint i = 0; i <= last; i++)
    stylize_reader_line (&band->reader,
        MIN ((2 * y + i) << (stage->level.y - 1), band->in->height - 1), span,
        rows->space[i], lines[i]);

  for (gint c = 1; c < 3; c++) {
    guint16 *means = stylize_part (stage, out, c - 1);

    if (lines[0][STYLIZE_ALPHA] || lines[1][STYLIZE_ALPHA])
      halve_bytes (means,
          lay_on_ground (stage, lines[0], c, width, rows->on_ground[0]),
          lay_on_ground (stage, lines[1], c, width, rows->on_ground[1]), width);
    else if (stage->level.x > band->format->x_shift)
      halve_bytes (means, lines[0][c], lines[last][c],
          stylize_format_samples (band->format, c, width));
    else
      stylize_orc_mean_to_words (
          means, lines[0][c], lines[last][c], stage->width);
  }
}

static StylizeMiniature
miniature_of_planes (StylizeGraph *graph, gboolean halves_luma,
    gboolean quarters_chroma, gdouble ground)
{
  const StylizeFormat *format = graph->band->format;
  /* Then the chroma is at half size already. */
  const gboolean is_opaque_420 = format->y_shift && !format->has_alpha;
  const gint level = 1 + (is_opaque_420 && quarters_chroma);
  Rows *rows = STYLIZE_KEEP (graph, Rows, 0);

  STYLIZE_TAKE_ROWS (graph->band, rows, space);
  return (StylizeMiniature){
    STYLIZE_STAGE (make_luma, .in = { { stylize_source_luma (graph, ground) } },
        .shift = { halves_luma, halves_luma }),
    STYLIZE_STAGE (make_chroma, .reads_frame = TRUE, .data = rows,
        .value = !is_opaque_420 || level > 1, .graph = graph,
        .shift = { level, level }, .n_parts = 2)
  };
}

StylizeMiniature
stylize_miniature (
    StylizeGraph *graph, StylizeLevel luma, StylizeLevel chroma, gdouble ground)
{
  const gboolean halves_luma = MIN (luma.x, luma.y) > 0;
  const gboolean is_packed = graph->band->format->step[0] > 2;
  const StylizeMiniature first = is_packed
      ? stylize_miniature_of_packed (graph, halves_luma, ground)
      : miniature_of_planes (
            graph, halves_luma, MIN (chroma.x, chroma.y) > 1, ground);

  STYLIZE_LOG (graph->band, "miniature at level %d,%d, from %s", luma.x, luma.y,
      is_packed ? "packed pixels" : "the planes");
  return (StylizeMiniature){ stylize_reduce (first.luma, luma),
    stylize_reduce (first.chroma, chroma) };
}
