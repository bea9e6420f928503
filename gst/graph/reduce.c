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
  const gconstpointer *rows = stage->in->ends;

  if (stage->shift.x)
    stylize_orc_halve_means (out, rows[0], rows[1], stage->width);
  else
    stylize_orc_blur_3 (out, rows[0], rows[1], rows[0], stage->width);
}

StylizeSignal
stylize_reduce (StylizeSignal in, StylizeLevel to)
{
  while (in.stage->level.x < to.x || in.stage->level.y < to.y)
    in = STYLIZE_STAGE (make_halved,
        .in = { { in, .sideways = in.stage->width % 2 } },
        .shift = { in.stage->level.x < to.x, in.stage->level.y < to.y });
  return in;
}

StylizeSignal
stylize_halve (StylizeSignal in)
{
  return stylize_reduce (in, stylize_level_add (in.stage->level, 1));
}

static void
make_halved_sizes (const StylizeStage *stage, gint y, gpointer out)
{
  stylize_orc_halve_sizes (
      out, stage->in->ends[0], stage->in->ends[1], stage->width);
}

StylizeSignal
stylize_halve_sizes (StylizeSignal in)
{
  return STYLIZE_STAGE (make_halved_sizes,
      .in = { { in, .sideways = in.stage->width % 2 } }, .shift = { 1, 1 });
}

static void
make_lower (const StylizeStage *stage, gint y, gpointer out)
{
  const gint x = -stage->margin.x;
  const gint16 *top = stage->in->ends[0], *upper = stage->in->row;
  const gint16 *lower = stylize_input_row (stage->in, 2 * y + 1),
               *bottom = stage->in->ends[1];

  stylize_orc_reduce_rows ((gint16 *) out + x, top + x, upper + x, lower + x,
      bottom + x, stage->length);
}

/* The kernel takes the pairs (2x - 1, 2x) and (2x + 1, 2x + 2). */
static void
make_narrower (const StylizeStage *stage, gint y, gpointer out)
{
  const gint16 *in = (const gint16 *) stage->in->row - 2 * MARGIN;

  stylize_orc_reduce_columns (
      (gint16 *) out - MARGIN, in - 1, in + 1, stage->width + 2 * MARGIN);
}

StylizeSignal
stylize_shrink (StylizeSignal in, StylizeLevel to)
{
  while (in.stage->level.y < to.y)
    in = STYLIZE_STAGE (make_lower, .in = { { in, .reach = 1 } },
        .shift = { 0, 1 }, .margin = { in.stage->margin.x, MARGIN },
        .zeros = STYLIZE_ZEROS_OF_INPUTS);
  while (in.stage->level.x < to.x)
    in = STYLIZE_STAGE (make_narrower,
        .in = { { in, .sideways = MARGIN + 2, .odd = TRUE } },
        .shift = { 1, 0 }, .margin = in.stage->margin,
        .zeros = STYLIZE_ZEROS_OF_INPUTS);
  return in;
}
