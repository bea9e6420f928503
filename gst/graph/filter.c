/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graph/resample.h"
#include "orc/frame-rows-orc.h"
#include "orc/graph-orc.h"

#define PEAK_TAPS 5

const guint16 *
stylize_stage_blur_columns (const StylizeStage *stage)
{
  const StylizeInput *in = stage->in;

  stylize_orc_blur_3 (
      stage->spare[0], in->ends[0], in->row, in->ends[1], stage->width);
  stylize_row_pad_words (stage->spare[0], stage->width, 1);
  return stage->spare[0];
}

static void
make_blurred (const StylizeStage *stage, gint y, gpointer out)
{
  const guint16 *row = stylize_stage_blur_columns (stage);

  stylize_orc_blur_3 (out, row - 1, row, row + 1, stage->width);
}

static void
make_blurred_twice (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInput *in = stage->in;
  guint16 *row = stage->spare[0];

  stylize_orc_blur_5 (row, in->ends[0], stylize_input_row (in, y - 1), in->row,
      stylize_input_row (in, y + 1), in->ends[1], stage->width);
  stylize_row_pad_words (row, stage->width, 2);
  stylize_orc_blur_5 (
      out, row - 2, row - 1, row, row + 1, row + 2, stage->width);
}

StylizeSignal
stylize_blur (StylizeSignal in, gint passes)
{
  for (; passes >= 2; passes -= 2)
    in = STYLIZE_STAGE (
        make_blurred_twice, .in = { { in, .reach = 2 } }, .spread = 2);
  return passes
      ? STYLIZE_STAGE (make_blurred, .in = { { in, .reach = 1 } }, .spread = 1)
      : in;
}

/* The taps lie `spread` apart along the row, and the reach apart down the
 * column. At 0, that half of the pass only inverts. */
static void
make_blurred_bytes (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInput *in = stage->in;
  guint8 *row = stage->spare[0];

  stylize_orc_smooth_invert (
      row, in->ends[0], in->row, in->ends[1], stage->width);
  stylize_row_pad_bytes (row, stage->width, 1);
  stylize_orc_smooth_invert (
      out, row - stage->spread, row, row + stage->spread, stage->width);
}

StylizeSignal
stylize_blur_bytes (StylizeSignal in, StylizeSize passes)
{
  for (gint i = 0; i < MAX (passes.x, passes.y); i++)
    in = STYLIZE_STAGE (make_blurred_bytes, .spread = i < passes.x,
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
  const gint radius = stage->spread, width = stage->width,
             wanted = 2 * radius + 1;
  const gsize size = stage->bytes ? 1 : 2;
  const gint last = y + stage->in->reach;
  const gpointer *work = stage->spare;
  gconstpointer in[PEAK_TAPS] = { stage->in->ends[0] };
  gint turn = 0;

  for (gint row = y - stage->in->reach; row < last; in[0] = work[turn]) {
    for (gint i = 1; i < PEAK_TAPS; i++)
      in[i] = ++row < last ? stylize_input_row (stage->in, row)
                           : stage->in->ends[1];
    turn ^= 1;
    peak_of (stage, work[turn], in, width);
  }

  if (stage->bytes)
    stylize_row_pad_bytes (work[turn], width, radius);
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
stylize_peak (StylizeSignal in, StylizeSize radius)
{
  return STYLIZE_STAGE (make_peak, .spread = radius.x,
      .in = { { in, .reach = radius.y } }, .bytes = in.stage->bytes);
}

static void
make_product (const StylizeStage *stage, gint y, gpointer out)
{
  stylize_orc_multiply (out, stage->in[0].row, stage->in[1].row, stage->width);
}

StylizeSignal
stylize_multiply (StylizeSignal a, StylizeSignal b)
{
  return STYLIZE_STAGE (make_product, .in = { { a }, { b } }, .bytes = TRUE);
}

static void
make_rounded (const StylizeStage *stage, gint y, gpointer out)
{
  stylize_orc_round_words (out, stage->in->row, stage->width);
}

StylizeSignal
stylize_round (StylizeSignal in)
{
  return STYLIZE_STAGE (make_rounded, .in = { { in } }, .bytes = TRUE);
}

const guint16 *
stylize_graph_biased_zeros (StylizeGraph *graph)
{
  StylizeBand *band = graph->band;
  guint16 *row = stylize_scratch_words (&band->scratch, band->width);

  if (!band->scratch.exhausted)
    stylize_orc_to_words (row, band->neutral, band->width);
  return row;
}
