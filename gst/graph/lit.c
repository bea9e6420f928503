/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graph/lit.h"

#include <string.h>

#include "orc/frame-rows-orc.h"

/* So that a piece of the walk starts on a run. */
#define RUN_LEVEL STYLIZE_LEAST_SQUARE
#define TAPS 5

/* Each byte is 0 only if it is in all the rows and parts. */
static const guint8 *
fold (const StylizeStage *stage, gint y, gint before, gint n_bytes)
{
  const StylizeInput *in = stage->in;
  const gint n_parts = in->signal.n_parts, top = y * in->scale - in->reach;
  const gint n = (in->scale + 2 * in->reach) * n_parts;
  const guint8 *rows[TAPS] = { NULL };

  for (gint i = 0, turn = 0; i < n; turn ^= 1) {
    for (gint tap = i > 0; tap < TAPS; tap++, i++) {
      const gint at = MIN (i, n - 1);

      rows[tap] = (const guint8 *) stylize_part (in->signal.stage,
                      stylize_input_row (in, top + at / n_parts),
                      at % n_parts) -
          before;
    }
    stylize_orc_max_bytes (stage->spare[turn], rows[0], rows[1], rows[2],
        rows[3], rows[4], n_bytes);
    rows[0] = stage->spare[turn];
  }
  return rows[0];
}

static void
make_lit (const StylizeStage *stage, gint y, gpointer out)
{
  const gint size = stage->in->signal.stage->sample_size;
  const gint margin = stage->in->sideways * size, run = size << RUN_LEVEL;
  const gint n = stylize_span_length (stylize_stage_pixels (stage)) * size;
  const guint8 *folded = fold (stage, y, margin, n + 2 * margin);
  guint8 *lit = out;

  for (gint x = 0; x < n; x += run) {
    const gint length = MIN (n - x, run) + 2 * margin;

    *lit++ = folded[x] != 0 || !stylize_row_is_flat (folded + x, length);
  }
}

StylizeSignal
stylize_lit_find (StylizeInput in, gint level)
{
  return STYLIZE_STAGE (make_lit, .in = { in }, .n_parts = 1,
      .shift = { RUN_LEVEL, level - in.signal.stage->level.y }, .bytes = TRUE);
}

StylizeSpan
stylize_lit_next (const StylizeInput *lit, gint x, gint width)
{
  const guint8 *runs = lit->row,
               *end = runs + GST_VIDEO_SUB_SCALE (RUN_LEVEL, width);
  const guint8 *from = runs + GST_VIDEO_SUB_SCALE (RUN_LEVEL, x);
  const guint8 *first = memchr (from, TRUE, end - from);

  if (!first)
    return (StylizeSpan){ width, width };

  const guint8 *after = memchr (first, FALSE, end - first);

  return (StylizeSpan){ (gint) (first - runs) << RUN_LEVEL,
    after ? (gint) (after - runs) << RUN_LEVEL : width };
}
