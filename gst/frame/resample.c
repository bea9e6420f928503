/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/resample.h"

#include "orc/frame-pack-orc.h"
#include "orc/frame-resample-orc.h"

StylizeReduction
stylize_reduction_for (const StylizeImage *image, gdouble size, gint max_level)
{
  const gint skew = (gint) lround (log2 (image->density.x / image->density.y));
  const gdouble pixels = size * stylize_image_finest_density (image);
  gint level = 0;

  while (level < max_level && pixels >= STYLIZE_LEVEL_LIMIT * (1 << level))
    level++;
  return (StylizeReduction){ CLAMP (level + skew, 0, level),
    CLAMP (level - skew, 0, level) };
}

const guint16 *
stylize_stage_blur_columns (const StylizeStage *stage, gint y)
{
  const guint16 *above = stylize_stage_input (stage, 0, y - 1);
  const guint16 *center = stylize_stage_input (stage, 0, y);
  const guint16 *below = stylize_stage_input (stage, 0, y + 1);
  guint16 *row = stage->graph->spare;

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
  guint16 *row = stage->graph->spare;

  for (gint i = 0; i < 5; i++)
    in[i] = stylize_stage_input (stage, 0, y - 2 + i);
  stylize_orc_blur_5 (row, in[0], in[1], in[2], in[3], in[4], stage->width);
  stylize_row_pad_words (row, stage->width, 2);
  stylize_orc_blur_5 (
      out, row - 2, row - 1, row, row + 1, row + 2, stage->width);
}

StylizeSignal
stylize_signal_blur (StylizeSignal in, gint passes)
{
  StylizeGraph *graph = in.stage->graph;

  for (; passes >= 2; passes -= 2)
    in = STYLIZE_STAGE (graph, make_blurred_twice, .in = { { in, 2 } });
  return passes ? STYLIZE_STAGE (graph, make_blurred, .in = { { in, 1 } }) : in;
}

static void
make_halved (const StylizeStage *stage, gint y, gpointer out)
{
  const gint top = y << stage->shift;
  const guint16 *upper = stylize_stage_input (stage, 0, top);
  const guint16 *lower = stylize_stage_input (stage, 0, top + stage->shift);

  if (stage->shift + stage->x_shift > 0)
    stylize_orc_halve_means (out, upper, lower, stage->width);
  else
    stylize_orc_blur_3 (out, upper, lower, upper, stage->width);
}

static StylizeSignal
halve_axes (StylizeSignal in, gboolean width, gboolean height)
{
  return STYLIZE_STAGE (in.stage->graph, make_halved,
      .in = { { in, .sideways = in.stage->width % 2 } }, .shift = height,
      .x_shift = width - height);
}

StylizeSignal
stylize_signal_halve (StylizeSignal in)
{
  return halve_axes (in, TRUE, TRUE);
}

StylizeSignal
stylize_signal_reduce (StylizeSignal in, StylizeReduction to)
{
  while (in.stage->x_level < to.x || in.stage->level < to.y)
    in = halve_axes (in, in.stage->x_level < to.x, in.stage->level < to.y);
  return in;
}

static void
make_halved_sizes (const StylizeStage *stage, gint y, gpointer out)
{
  const gint16 *upper = stylize_stage_input (stage, 0, 2 * y);

  stylize_orc_halve_sizes (
      out, upper, stylize_stage_input (stage, 0, 2 * y + 1), stage->width);
}

StylizeSignal
stylize_signal_halve_sizes (StylizeSignal in)
{
  return STYLIZE_STAGE (in.stage->graph, make_halved_sizes,
      .in = { { in, .sideways = in.stage->width % 2 } }, .shift = 1);
}

/* Bytes come out inverted, as make_doubled() inverts them again: then the two
 * round in opposite directions. */
static void
make_widened (const StylizeStage *stage, gint y, gpointer out)
{
  const gint n = stage->in[0].signal.stage->width;
  const guint16 *words = stylize_stage_input (stage, 0, y);
  const guint8 *bytes = (const guint8 *) words;

  if (stage->bytes)
    stylize_orc_expand_columns_invert (out, bytes - 1, bytes, bytes + 1, n);
  else
    stylize_orc_expand_columns (out, words - 1, words, words + 1, n);
}

StylizeInput
stylize_signal_widen (StylizeSignal in)
{
  return (StylizeInput){ STYLIZE_STAGE (in.stage->graph, make_widened,
                             .in = { { in, .sideways = TRUE } }, .x_shift = -1,
                             .bytes = in.stage->bytes),
    1 };
}

static void
make_doubled (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeBetween in = stylize_signal_between (stage->in[0].signal, y);

  if (stage->bytes)
    stylize_orc_expand_rows_invert (out, in.near, in.far, stage->width);
  else
    stylize_orc_expand_rows (out, in.near, in.far, stage->width);
}

static StylizeSignal
double_height (StylizeSignal in)
{
  return STYLIZE_STAGE (in.stage->graph, make_doubled, .in = { { in, 1 } },
      .shift = -1, .x_shift = 1, .bytes = in.stage->bytes);
}

StylizeSignal
stylize_signal_enlarge (StylizeSignal in, gint level)
{
  while (in.stage->level > level)
    in = double_height (stylize_signal_widen (in).signal);
  return in;
}

static void
make_inverted (const StylizeStage *stage, gint y, gpointer out)
{
  const guint8 *row = stylize_stage_input (stage, 0, y);

  stylize_orc_expand_rows_invert (out, row, row, stage->width);
}

StylizeSignal
stylize_signal_square (StylizeSignal in)
{
  const gint skew = in.stage->x_level - in.stage->level;

  for (gint i = 0; i < ABS (skew); i++)
    in = skew > 0 ? stylize_signal_widen (in).signal : double_height (in);
  /* Each of those has inverted bytes. */
  if (in.stage->bytes && skew % 2)
    in = STYLIZE_STAGE (
        in.stage->graph, make_inverted, .in = { { in } }, .bytes = TRUE);
  return in;
}

static void
make_heightened (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeBetween in = stylize_signal_between (stage->in[0].signal, y);

  stylize_orc_expand_rows (out, (const guint16 *) in.near - 1,
      (const guint16 *) in.far - 1, stage->width + 2);
}

StylizeSignal
stylize_signal_heighten (StylizeSignal in)
{
  return STYLIZE_STAGE (in.stage->graph, make_heightened,
      .in = { { in, 1, TRUE } }, .shift = -1, .x_shift = 1);
}

static void
make_repeated (const StylizeStage *stage, gint y, gpointer out)
{
  const guint8 *row = stylize_stage_input (stage, 0, y);

  stylize_orc_merge (out, row, row, stage->in[0].signal.stage->width);
}

StylizeSignal
stylize_signal_spread (StylizeSignal in, gint shift)
{
  in = stylize_signal_enlarge (stylize_signal_square (in), 1);
  if (shift == 0)
    in = STYLIZE_STAGE (in.stage->graph, make_repeated, .in = { { in } },
        .x_shift = -1, .bytes = TRUE);
  return stylize_signal_output (in);
}

static void
make_rounded (const StylizeStage *stage, gint y, gpointer out)
{
  stylize_orc_round_words (
      out, stylize_stage_input (stage, 0, y), stage->width);
}

StylizeSignal
stylize_signal_round (StylizeSignal in)
{
  return STYLIZE_STAGE (
      in.stage->graph, make_rounded, .in = { { in } }, .bytes = TRUE);
}
