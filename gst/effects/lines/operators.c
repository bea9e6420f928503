/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/lines/operators.h"

#include "frame/rows.h"
#include "orc/frame-rows-orc.h"
#include "orc/lines-orc.h"

#define PEAK_TAPS 5

/* Whole weights, and the largest `scale` at which Gx and Gy fit 16 bits. Those
 * without weights take differences across two diagonals. */
typedef struct {
  gint corner, side, scale;
} Operator;

static const Operator operators[] = {
  [STYLIZE_OPERATOR_SOBEL] = { .scale = 128 },
  [STYLIZE_OPERATOR_PREWITT] = { 1, 1, 32 },
  [STYLIZE_OPERATOR_SCHARR] = { 3, 10, 8 },
  [STYLIZE_OPERATOR_DIAGONAL] = { .scale = 128 },
  [STYLIZE_OPERATOR_ROBERTS] = { .scale = 128 },
};

void
stylize_peak_init (StylizePeak *peak, const StylizeWindow *window,
    gsize sample_size, StylizeScratch *scratch)
{
  peak->sample_size = sample_size;
  for (gint i = 0; i < 2; i++)
    peak->work[i] = stylize_scratch_take (
        scratch, (window->width + 2 * window->x_radius) * sample_size);
}

static void
peak_of (const StylizePeak *peak, gpointer out, gconstpointer in[], gint n)
{
  if (peak->sample_size == 1)
    stylize_orc_max_bytes (out, in[0], in[1], in[2], in[3], in[4], n);
  else
    stylize_orc_max_words (out, in[0], in[1], in[2], in[3], in[4], n);
}

gconstpointer
stylize_peak_row (
    StylizePeak *peak, const StylizeWindow *window, StylizeRing *source, gint y)
{
  const gint radius = window->x_radius, width = window->width;
  const gint last = MIN (y + window->y_radius, window->height - 1);
  const gsize size = peak->sample_size;
  gconstpointer in[PEAK_TAPS];
  gint row = MAX (y - window->y_radius, 0), turn = 0;

  in[0] = stylize_ring_get (source, row);
  do {
    for (gint i = 1; i < PEAK_TAPS; i++) {
      row = MIN (row + 1, last);
      in[i] = stylize_ring_get (source, row);
    }
    turn ^= 1;
    peak_of (peak, peak->work[turn] + radius * size, in, width);
    in[0] = peak->work[turn] + radius * size;
  } while (row < last);

  if (size == 1)
    stylize_row_pad_bytes (peak->work[turn] + radius, width, radius);
  else
    stylize_row_pad_words (
        (guint16 *) peak->work[turn] + radius, width, radius);

  /* Each pass makes the run that a sample covers five times as long. */
  for (gint run = 1, wanted = 2 * radius + 1; run < wanted; turn ^= 1) {
    const gint longer = MIN (run * PEAK_TAPS, wanted);

    for (gint i = 0; i < PEAK_TAPS; i++)
      in[i] = peak->work[turn] + MIN (i * run, longer - run) * size;
    peak_of (peak, peak->work[turn ^ 1], in, width + wanted - longer);
    run = longer;
  }
  return peak->work[turn];
}

static gconstpointer
make_widened (gpointer data, gint y, gpointer space)
{
  StylizeEdges *edges = data;
  const StylizeWindow *window = edges->window;
  guint16 *row = (guint16 *) space + GST_ROUND_UP_16 (window->x_radius);

  stylize_orc_widen (row, stylize_ring_get (edges->source, y),
      operators[window->op].scale << Q_CODE_FULL, window->width);
  stylize_row_pad_words (row, window->width, window->x_radius);
  return row;
}

/* Sobel's two kernels are the sum and the difference of the diagonals over
 * these boxes: means of four samples, the pixel's and those a radius right and
 * down.
 */
static gconstpointer
make_boxes (gpointer data, gint y, gpointer space)
{
  StylizeEdges *edges = data;
  const gint r = edges->window->x_radius, width = edges->window->width;
  const gint n_inside = MAX (width - r, 0);
  const guint8 *upper = stylize_ring_get (edges->source, y);
  const guint8 *lower = stylize_ring_get (
      edges->source, y + edges->window->y_radius);
  guint16 *row = (guint16 *) space + GST_ROUND_UP_16 (r);

  stylize_orc_box (row, upper, upper + r, lower, lower + r, n_inside);
  for (gint x = -r; x < width; x = x == -1 ? n_inside : x + 1) {
    const gint left = MAX (x, 0), right = MIN (x + r, width - 1);

    row[x] = (upper[left] + upper[right] + lower[left] + lower[right])
        << (Q_CODE_FINE - 2);
  }
  return row;
}

void
stylize_edges_init (StylizeEdges *edges, const StylizeWindow *window,
    StylizeRing *source, StylizeScratch *scratch)
{
  const gint padded = window->width + 2 * GST_ROUND_UP_16 (window->x_radius);

  edges->window = window;
  edges->source = source;

  if (window->op == STYLIZE_OPERATOR_EXTRACT) {
    stylize_peak_init (&edges->peak, window, 1, scratch);
  } else if (operators[window->op].side) {
    edges->sums = stylize_scratch_words (scratch, padded);
    edges->differences = stylize_scratch_words (scratch, padded);
  } else {
    const gboolean is_sobel = window->op == STYLIZE_OPERATOR_SOBEL;
    const gint r = window->y_radius;

    edges->corners = is_sobel
        ? (StylizeCorners){ .left = -window->x_radius, .top = -r }
        : stylize_window_corners (window);
    edges->widened = (StylizeRing){ is_sobel ? make_boxes : make_widened, edges,
      is_sobel ? -r : 0, window->height - 1 };
    stylize_ring_init (&edges->widened, scratch,
        edges->corners.bottom - edges->corners.top + 1,
        padded * sizeof (guint16));
  }
}

static void
gradient_row (StylizeEdges *edges, gint y, guint16 *out)
{
  const gint r = edges->window->x_radius, width = edges->window->width;
  const Operator *op = &operators[edges->window->op];
  const gint corner = op->corner * op->scale, side = op->side * op->scale;
  const guint8 *above = stylize_ring_get (
      edges->source, y - edges->window->y_radius);
  const guint8 *center = stylize_ring_get (edges->source, y);
  const guint8 *below = stylize_ring_get (
      edges->source, y + edges->window->y_radius);
  gint16 *sums = edges->sums + GST_ROUND_UP_16 (r);
  gint16 *differences = edges->differences + GST_ROUND_UP_16 (r);

  stylize_orc_gradient_columns (
      sums, differences, above, center, below, corner, side, width);
  stylize_row_pad_words ((guint16 *) sums, width, r);
  stylize_row_pad_words ((guint16 *) differences, width, r);
  stylize_orc_gradient_length (out, sums - r, sums + r, differences - r,
      differences, differences + r, corner, side, width);
}

static void
corners_row (StylizeEdges *edges, gint y, guint16 *out)
{
  const StylizeCorners to = edges->corners;
  const guint16 *above = stylize_ring_get (&edges->widened, y + to.top);

  /* Unused, but a ring with a memory has to see each of the band's rows. */
  stylize_ring_get (&edges->widened, y);

  const guint16 *below = stylize_ring_get (&edges->widened, y + to.bottom);

  stylize_orc_hypot (out, above + to.left, below + to.right, below + to.left,
      above + to.right, edges->window->width);
}

void
stylize_edges_row (StylizeEdges *edges, gint y, guint16 *out)
{
  const StylizeWindow *window = edges->window;

  if (window->op == STYLIZE_OPERATOR_EXTRACT) {
    const guint8 *peak = stylize_peak_row (
        &edges->peak, window, edges->source, y);

    stylize_orc_below_peak (
        out, peak, stylize_ring_get (edges->source, y), window->width);
  } else if (operators[window->op].side) {
    gradient_row (edges, y, out);
  } else {
    corners_row (edges, y, out);
  }
}

gdouble
stylize_edges_unit (StylizeOperator op)
{
  /* stylize_orc_below_peak() repeats its byte in both halves of the word. */
  if (op == STYLIZE_OPERATOR_EXTRACT)
    return 0x0101;

  const gdouble unit = operators[op].scale * STYLIZE_HYPOT_GAIN;

  if (operators[op].side)
    return unit * (2 * operators[op].corner + operators[op].side) / 4;
  /* A box's diagonals are half as long as the window's. */
  return unit / (op == STYLIZE_OPERATOR_SOBEL ? 4 : 2) / G_SQRT2;
}
