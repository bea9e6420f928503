/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/lines/window.h"

#include "orc/frame-rows-orc.h"
#include "orc/lines-orc.h"

/* Across the corners of what the input declares. A window that has no rows on
 * one side has no columns there either. */
static void
make_diagonals (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInput *in = stage->in;
  const gint left = in->above ? -stage->spread : 0,
             right = in->below ? stage->spread : 0;
  const guint16 *above = in->ends[0], *below = in->ends[1];

  stylize_orc_hypot (out, above + left, below + right, below + left,
      above + right, stage->width);
}

static void
make_words (const StylizeStage *stage, gint y, gpointer out)
{
  stylize_orc_widen (
      out, stage->in->row, Q_ONE (Q_CODE_FINE) << Q_CODE_FULL, stage->width);
}

StylizeSignal
stylize_window_diagonals (const StylizeWindow *window, StylizeSignal v)
{
  const StylizeSignal words = STYLIZE_STAGE (make_words, .in = { { v } });

  return STYLIZE_STAGE (make_diagonals, .spread = window->radius.x,
      .in = { stylize_window_input (window, words) });
}

/* Means of four samples in Q_CODE_FINE: the pixel's, and those a radius right
 * and down. They begin a radius before the picture. */
static void
make_boxes (const StylizeStage *stage, gint y, gpointer out)
{
  const gint r = stage->margin.x, width = stage->width,
             n_inside = MAX (width - r, 0);
  const guint8 *upper = stage->in->ends[0], *lower = stage->in->ends[1];
  guint16 *row = out;

  stylize_orc_box (row, upper, upper + r, lower, lower + r, n_inside);
  for (gint x = -r; x < width; x = x == -1 ? n_inside : x + 1) {
    const gint left = MAX (x, 0), right = MIN (x + r, width - 1);

    row[x] = (upper[left] + upper[right] + lower[left] + lower[right])
        << (Q_CODE_FINE - 2);
  }
}

/* Sobel's two kernels are the sum and the difference of the boxes' diagonals.
 */
StylizeSignal
stylize_window_sobel (const StylizeWindow *window, StylizeSignal v)
{
  const StylizeSize r = window->radius;
  const StylizeSignal boxes = STYLIZE_STAGE (
      make_boxes, .in = { { v, .below = r.y } }, .margin = r, .spread = r.x);

  return STYLIZE_STAGE (
      make_diagonals, .spread = r.x, .in = { { boxes, .above = r.y } });
}

static void
make_gradient (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeWindow *window = stage->data;
  const gint r = window->radius.x, width = stage->width;
  gint16 *sums = stage->spare[0], *differences = stage->spare[1];

  stylize_orc_gradient_columns (sums, differences, stage->in->ends[0],
      stage->in->row, stage->in->ends[1], window->corner, window->side, width);
  stylize_row_pad_words ((guint16 *) sums, width, r);
  stylize_row_pad_words ((guint16 *) differences, width, r);
  stylize_orc_gradient_length (out, sums - r, sums + r, differences - r,
      differences, differences + r, window->corner, window->side, width);
}

StylizeSignal
stylize_window_gradient (const StylizeWindow *window, StylizeSignal v)
{
  return STYLIZE_STAGE (make_gradient, .data = window,
      .in = { { v, .reach = window->radius.y } }, .spread = window->radius.x);
}

enum { PEAK, CENTER };

static void
make_below_peak (const StylizeStage *stage, gint y, gpointer out)
{
  stylize_orc_below_peak (
      out, stage->in[PEAK].row, stage->in[CENTER].row, stage->width);
}

StylizeSignal
stylize_window_below_peak (const StylizeWindow *window, StylizeSignal v)
{
  return STYLIZE_STAGE (make_below_peak,
      .in = {
          [PEAK] = { stylize_peak (v, window->radius) }, [CENTER] = { v } });
}

static void
make_strongest (const StylizeStage *stage, gint y, gpointer out)
{
  const guint16 *first = stage->in->row;
  const guint16 *second = stylize_input_part (stage->in, 1);

  stylize_orc_max_words (out, first, first, second, second,
      stylize_input_part (stage->in, stage->in->signal.n_parts - 1),
      stage->width);
}

StylizeSignal
stylize_window_strongest (const StylizeWindow *window, StylizeSignal v)
{
  return STYLIZE_STAGE (
      make_strongest, .in = { { window->edges (window, v) } }, .n_parts = 1);
}
