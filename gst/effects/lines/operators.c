/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/lines/operators.h"

#include "graph/source.h"

static void
prepare_window (
    gpointer state, const StylizeSearch *search, const StylizeContext *context)
{
  const StylizeStrengthSettings *settings = search->settings;
  const gboolean needs_luma = settings->luma_weight > 0 || search->needs.luma;

  stylize_stability_prepare (
      state, context, needs_luma ? settings->stability : 0, search);
}

/* A blur's width goes with the root of its passes. */
static gint
count_passes (const StylizeImage *image, gdouble density, guint denoise)
{
  const gdouble share = density / stylize_image_finest_density (image);

  return denoise ? (gint) MAX (round (denoise * share * share), 1) : 0;
}

/* L is luma times alpha, smoothed in space and then in time. */
static StylizeFindings
find_in_window (
    gconstpointer state, const StylizeSearch *search, StylizeGraph *graph)
{
  const StylizeStrengthSettings *settings = search->settings;
  const StylizeWindow *window = search->window;
  const StylizeImage *image = graph->band->in;
  const gdouble white = search->exposure->dim_white;
  const guint denoise = settings->denoise;
  const StylizeSize passes = { count_passes (image, image->density.x, denoise),
    count_passes (image, image->density.y, denoise) };
  const StylizeSignal luma = stylize_stability_average (
      state, stylize_blur_bytes (stylize_source_luma (graph, 0), passes));

  return (StylizeFindings){
    .main = { window->edges (window, luma), settings->luma_weight,
        window->unit * image->format->span * white },
    .chroma = { stylize_window_strongest (
                    window, stylize_source_chroma (graph)),
        image->format->n_colors == 3 ? settings->chroma_weight : 0,
        window->unit * image->format->chroma_span * white },
    .luma = luma,
  };
}

static const StylizeMethod in_window = { prepare_window, find_in_window,
  .may_skip_strength = TRUE };
static const StylizeMethod ink = { stylize_ink_prepare, stylize_ink_find };
static const StylizeMethod pencil = { stylize_pencil_prepare,
  stylize_pencil_find };

/* Whatever its weights, a gradient gives the E of one whose side sums to 4. */
#define GRADIENT(corner, side) \
  stylize_window_gradient, (2 * (corner) + (side)) * STYLIZE_HYPOT_GAIN / 4, \
      corner, side
/* The diagonals are taken of words in Q_CODE_FINE. */
#define DIAGONAL_UNIT (Q_ONE (Q_CODE_FINE) * STYLIZE_HYPOT_GAIN / 2 / G_SQRT2)
#define DIAGONALS stylize_window_diagonals, DIAGONAL_UNIT, .corner = 1
/* The diagonals between Sobel's boxes are half as long as its window's. */
#define SOBEL stylize_window_sobel, DIAGONAL_UNIT / 2, .corner = 1, .side = 2

const StylizeOperatorEntry stylize_operators[] = {
  [STYLIZE_OPERATOR_SOBEL] = { &in_window, { SOBEL } },
  [STYLIZE_OPERATOR_PREWITT] = { &in_window, { GRADIENT (1 * 32, 1 * 32) } },
  [STYLIZE_OPERATOR_SCHARR] = { &in_window, { GRADIENT (3 * 8, 10 * 8) } },
  [STYLIZE_OPERATOR_DIAGONAL] = { &in_window, { DIAGONALS } },
  [STYLIZE_OPERATOR_ROBERTS] = { &in_window,
      { DIAGONALS, .is_one_sided = TRUE } },
  /* Its kernel repeats a byte in both halves of the word. */
  [STYLIZE_OPERATOR_EXTRACT] = { &in_window,
      { stylize_window_below_peak, 0x0101 } },
  [STYLIZE_OPERATOR_INK] = { &ink, { SOBEL } },
  [STYLIZE_OPERATOR_PENCIL] = { &pencil, { SOBEL } },
};
