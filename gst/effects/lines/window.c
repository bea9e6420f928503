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
  const gint left = in->above ? -stage->value : 0,
             right = in->below ? stage->value : 0;
  const guint16 *above = stylize_input_row (in, y - in->above);
  const guint16 *below = stylize_input_row (in, y + in->below);

  stylize_orc_hypot (out, above + left, below + right, below + left,
      above + right, stage->width);
}

static void
make_words (const StylizeStage *stage, gint y, gpointer out)
{
  stylize_orc_widen (out, stylize_input_row (stage->in, y),
      Q_ONE (Q_CODE_FINE) << Q_CODE_FULL, stage->width);
}

StylizeSignal
stylize_window_diagonals (const StylizeWindow *window, StylizeSignal v)
{
  const StylizeSignal words = STYLIZE_STAGE (make_words, .in = { { v } });

  return STYLIZE_STAGE (make_diagonals, .value = window->radius.x,
      .in = { stylize_window_input (window, words) });
}

/* Means of four samples in Q_CODE_FINE: the pixel's, and those a radius right
 * and down. They begin a radius before the picture. */
static void
make_boxes (const StylizeStage *stage, gint y, gpointer out)
{
  const gint r = stage->margin.x, width = stage->width,
             n_inside = MAX (width - r, 0);
  const guint8 *upper = stylize_input_row (stage->in, y);
  const guint8 *lower = stylize_input_row (stage->in, y + stage->in->below);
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
      make_boxes, .in = { { v, .below = r.y } }, .margin = r);

  return STYLIZE_STAGE (
      make_diagonals, .value = r.x, .in = { { boxes, .above = r.y } });
}

static void
make_gradient (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeWindow *window = stage->data;
  const gint r = window->radius.x, width = stage->width;
  const guint8 *above = stylize_input_row (stage->in, y - window->radius.y);
  const guint8 *center = stylize_input_row (stage->in, y);
  const guint8 *below = stylize_input_row (stage->in, y + window->radius.y);
  gint16 *sums = (gint16 *) stage->graph->spare[0];
  gint16 *differences = (gint16 *) stage->graph->spare[1];

  stylize_orc_gradient_columns (sums, differences, above, center, below,
      window->corner, window->side, width);
  stylize_row_pad_words ((guint16 *) sums, width, r);
  stylize_row_pad_words ((guint16 *) differences, width, r);
  stylize_orc_gradient_length (out, sums - r, sums + r, differences - r,
      differences, differences + r, window->corner, window->side, width);
}

StylizeSignal
stylize_window_gradient (const StylizeWindow *window, StylizeSignal v)
{
  return STYLIZE_STAGE (make_gradient, .data = window,
      .in = { { v, .reach = window->radius.y } });
}

enum { PEAK, CENTER };

static void
make_below_peak (const StylizeStage *stage, gint y, gpointer out)
{
  const guint8 *peak = stylize_input_row (&stage->in[PEAK], y);

  stylize_orc_below_peak (
      out, peak, stylize_input_row (&stage->in[CENTER], y), stage->width);
}

StylizeSignal
stylize_window_below_peak (const StylizeWindow *window, StylizeSignal v)
{
  return STYLIZE_STAGE (make_below_peak,
      .in = { [PEAK] = { stylize_signal_peak (v, window->radius) },
          [CENTER] = { v } });
}

static void
make_strongest (const StylizeStage *stage, gint y, gpointer out)
{
  const guint16 *first = stylize_input_row (stage->in, y);
  const guint16 *second = stylize_input_part (stage->in, y, 1);

  stylize_orc_max_words (out, first, first, second, second,
      stylize_input_part (stage->in, y, stage->in->signal.n_parts - 1),
      stage->width);
}

StylizeSignal
stylize_window_strongest (const StylizeWindow *window, StylizeSignal v)
{
  return STYLIZE_STAGE (
      make_strongest, .in = { { window->edges (window, v) } }, .n_parts = 1);
}
