/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graph/resample.h"
#include "orc/frame-rows-orc.h"
#include "orc/graph-orc.h"

#define PEAK_TAPS 5

const guint16 *
stylize_stage_blur_columns (const StylizeStage *stage, gint y)
{
  const guint16 *above = stylize_input_row (stage->in, y - 1);
  const guint16 *center = stylize_input_row (stage->in, y);
  const guint16 *below = stylize_input_row (stage->in, y + 1);
  guint16 *row = stage->graph->spare[0];

  stylize_orc_blur_3 (row, above, center, below, stage->width);
  stylize_row_pad_words (row, stage->width, 1);
  return row;
}

static void
make_blurred (const StylizeStage *stage, gint y, gpointer out)
{
  const guint16 *row = stylize_stage_blur_columns (stage, y);

  stylize_orc_blur_3 (out, row - 1, row, row + 1, stage->width);
}

static void
make_blurred_twice (const StylizeStage *stage, gint y, gpointer out)
{
  const guint16 *in[5];
  guint16 *row = stage->graph->spare[0];

  for (gint i = 0; i < 5; i++)
    in[i] = stylize_input_row (stage->in, y - 2 + i);
  stylize_orc_blur_5 (row, in[0], in[1], in[2], in[3], in[4], stage->width);
  stylize_row_pad_words (row, stage->width, 2);
  stylize_orc_blur_5 (
      out, row - 2, row - 1, row, row + 1, row + 2, stage->width);
}

StylizeSignal
stylize_signal_blur (StylizeSignal in, gint passes)
{
  for (; passes >= 2; passes -= 2)
    in = STYLIZE_STAGE (make_blurred_twice, .in = { { in, .reach = 2 } });
  return passes ? STYLIZE_STAGE (make_blurred, .in = { { in, .reach = 1 } })
                : in;
}

/* The taps lie `value` apart along the row, and the reach apart down the
 * column. At 0, that half of the pass only inverts. */
static void
make_blurred_bytes (const StylizeStage *stage, gint y, gpointer out)
{
  const guint8 *above = stylize_input_row (stage->in, y - stage->in->reach);
  const guint8 *center = stylize_input_row (stage->in, y);
  const guint8 *below = stylize_input_row (stage->in, y + stage->in->reach);
  guint8 *row = (guint8 *) stage->graph->spare[0];

  stylize_orc_smooth_invert (row, above, center, below, stage->width);
  stylize_row_pad_bytes (row, stage->width, 1);
  stylize_orc_smooth_invert (
      out, row - stage->value, row, row + stage->value, stage->width);
}

StylizeSignal
stylize_signal_blur_bytes (StylizeSignal in, StylizeSize passes)
{
  for (gint i = 0; i < MAX (passes.x, passes.y); i++)
    in = STYLIZE_STAGE (make_blurred_bytes, .value = i < passes.x,
        .in = { { in, .reach = i < passes.y } }, .bytes = TRUE);
  return in;
}

static void
peak_of (const StylizeStage *stage, gpointer out, gconstpointer in[], gint n)
{
  if (stage->bytes)
    stylize_orc_max_bytes (out, in[0], in[1], in[2], in[3], in[4], n);
  else
    stylize_orc_max_words (out, in[0], in[1], in[2], in[3], in[4], n);
}

/* Each pass reads one spare row, and writes the other. */
static void
make_peak (const StylizeStage *stage, gint y, gpointer out)
{
  const gint radius = stage->value, width = stage->width,
             wanted = 2 * radius + 1;
  const gsize size = stage->bytes ? 1 : 2;
  guint16 **work = stage->graph->spare;
  gconstpointer rows[2 * STYLIZE_MAX_PEAK_RADIUS + 1], in[PEAK_TAPS];
  const gint top = y - stage->in->reach, n_rows = 2 * stage->in->reach + 1;
  gint turn = 0;

  in[0] = stylize_input_row (stage->in, top);
  for (gint i = 1; i < n_rows; i++)
    rows[i] = stylize_input_row (stage->in, top + i);

  for (gint next = 1; next < n_rows; in[0] = work[turn]) {
    for (gint i = 1; i < PEAK_TAPS; i++, next++)
      in[i] = rows[MIN (next, n_rows - 1)];
    turn ^= 1;
    peak_of (stage, work[turn], in, width);
  }

  if (stage->bytes)
    stylize_row_pad_bytes ((guint8 *) work[turn], width, radius);
  else
    stylize_row_pad_words (work[turn], width, radius);

  /* Each pass makes the run that a sample covers five times as long. */
  const guint8 *from = (guint8 *) work[turn] - radius * size;

  for (gint run = 1; run < wanted; turn ^= 1) {
    const gint longer = MIN (run * PEAK_TAPS, wanted);
    gpointer to = longer == wanted ? out : work[turn ^ 1];

    for (gint i = 0; i < PEAK_TAPS; i++)
      in[i] = from + MIN (i * run, longer - run) * size;
    peak_of (stage, to, in, width + wanted - longer);
    from = to;
    run = longer;
  }
}

StylizeSignal
stylize_signal_peak (StylizeSignal in, StylizeSize radius)
{
  return STYLIZE_STAGE (make_peak, .value = radius.x,
      .in = { { in, .reach = radius.y } }, .bytes = in.stage->bytes);
}

static void
make_rounded (const StylizeStage *stage, gint y, gpointer out)
{
  stylize_orc_round_words (out, stylize_input_row (stage->in, y), stage->width);
}

StylizeSignal
stylize_signal_round (StylizeSignal in)
{
  return STYLIZE_STAGE (make_rounded, .in = { { in } }, .bytes = TRUE);
}

const guint16 *
stylize_graph_biased_zeros (StylizeGraph *graph)
{
  StylizeBand *band = graph->band;
  guint16 *row = stylize_band_words (band);

  if (!band->scratch.exhausted)
    stylize_orc_mean_to_words (row, band->neutral, band->neutral, band->width);
  return row;
}
