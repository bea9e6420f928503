/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graph/resample.h"
#include "orc/graph-orc.h"

#define MARGIN STYLIZE_MARGIN

StylizeLevel
stylize_level_for (const StylizeImage *image, gdouble size, gint max_level)
{
  const gint skew = (gint) lround (log2 (image->density.x / image->density.y));
  const gdouble pixels = size * stylize_image_finest_density (image);
  gint level = 0;

  while (level < max_level && pixels >= STYLIZE_LEVEL_LIMIT * (1 << level))
    level++;
  return (StylizeLevel){ CLAMP (level + skew, 0, level),
    CLAMP (level - skew, 0, level) };
}

static void
make_halved (const StylizeStage *stage, gint y, gpointer out)
{
  const gint top = y << stage->shift.y;
  const guint16 *upper = stylize_input_row (stage->in, top);
  const guint16 *lower = stylize_input_row (stage->in, top + stage->shift.y);

  if (stage->shift.x)
    stylize_orc_halve_means (out, upper, lower, stage->width);
  else
    stylize_orc_blur_3 (out, upper, lower, upper, stage->width);
}

StylizeSignal
stylize_signal_reduce (StylizeSignal in, StylizeLevel to)
{
  while (in.stage->level.x < to.x || in.stage->level.y < to.y)
    in = STYLIZE_STAGE (make_halved,
        .in = { { in, .sideways = in.stage->width % 2 } },
        .shift = { in.stage->level.x < to.x, in.stage->level.y < to.y });
  return in;
}

StylizeSignal
stylize_signal_halve (StylizeSignal in)
{
  return stylize_signal_reduce (in, stylize_level_add (in.stage->level, 1));
}

static void
make_halved_sizes (const StylizeStage *stage, gint y, gpointer out)
{
  const gint16 *upper = stylize_input_row (stage->in, 2 * y);

  stylize_orc_halve_sizes (
      out, upper, stylize_input_row (stage->in, 2 * y + 1), stage->width);
}

StylizeSignal
stylize_signal_halve_sizes (StylizeSignal in)
{
  return STYLIZE_STAGE (make_halved_sizes,
      .in = { { in, .sideways = in.stage->width % 2 } }, .shift = { 1, 1 });
}

static void
make_lower (const StylizeStage *stage, gint y, gpointer out)
{
  const gint margin = stage->margin.x;
  const gint16 *in[4];

  for (gint i = 0; i < 4; i++)
    in[i] = (const gint16 *) stylize_input_row (stage->in, 2 * y - 1 + i) -
        margin;
  stylize_orc_reduce_rows ((gint16 *) out - margin, in[0], in[1], in[2], in[3],
      stage->width + 2 * margin);
}

/* The kernel takes the pairs (2x - 1, 2x) and (2x + 1, 2x + 2). */
static void
make_narrower (const StylizeStage *stage, gint y, gpointer out)
{
  const gint16 *in = (const gint16 *) stylize_input_row (stage->in, y) -
      2 * MARGIN;

  stylize_orc_reduce_columns (
      (gint16 *) out - MARGIN, in - 1, in + 1, stage->width + 2 * MARGIN);
}

StylizeSignal
stylize_signal_shrink (StylizeSignal in, StylizeLevel to)
{
  while (in.stage->level.y < to.y)
    in = STYLIZE_STAGE (make_lower, .in = { { in, .reach = 1 } },
        .shift = { 0, 1 }, .margin = { in.stage->margin.x, MARGIN });
  while (in.stage->level.x < to.x)
    in = STYLIZE_STAGE (make_narrower,
        .in = { { in, .sideways = MARGIN + 2, .odd = TRUE } },
        .shift = { 1, 0 }, .margin = in.stage->margin);
  return in;
}
