/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/person/fit.h"

#include "graph/resample.h"
#include "orc/person-orc.h"

/* A window is this many passes of blur, where the shorter side has that many
 * windows. It grows with their number, to cover the same part of a face. */
#define PASSES 2.3
#define WINDOWS_DOWN 90.0
/* Added to the variance of luma and of chroma: smaller differences of colour do
 * not move the edge. The second is 10 units of Q_FRACTION, of which rounding
 * can take 4. */
#define LUMA_FLOOR 0.004
#define CHROMA_FLOOR 0.00015
/* A least-squares fit is too flat by the share of the chance that colour does
 * not explain. This much of that is made up for. */
#define STEEPENING 0.55
/* A person has more colours than the wall beside them, which would wear their
 * side of the edge away. This much is added where colour explains all of the
 * chance. */
#define LEANING 0.12
/* So that an offset stays within Q_FIT. */
#define STEEPEST 9

/* The inputs of both stages: three channels, and then these. */
enum { CHANCE = 3, PRODUCTS };

/* The parts of the products: each channel times each later input, or itself. */
static const gint factors[][2] = { { 0, 0 }, { 0, 1 }, { 0, 2 }, { 1, 1 },
  { 1, 2 }, { 2, 2 }, { 0, CHANCE }, { 1, CHANCE }, { 2, CHANCE } };
#define N_PRODUCTS ((gint) G_N_ELEMENTS (factors))

static void
make_products (const StylizeStage *stage, gint y, gpointer out)
{
  for (gint i = 0; i < N_PRODUCTS; i++)
    stylize_orc_centered_product (stylize_part (stage, out, i),
        stage->in[factors[i][0]].row, stage->in[factors[i][1]].row,
        stage->width);
}

static gdouble
centered (gconstpointer row, gint x)
{
  return (((const guint16 *) row)[x] - STYLIZE_BIAS) /
      (gdouble) Q_ONE (Q_FRACTION);
}

/* Solves for the first three columns against the fourth. The floors keep the
 * matrix positive, so it needs no pivoting. */
static void
solve (gdouble m[3][4], gdouble x[3])
{
  for (gint i = 0; i < 2; i++) {
    for (gint row = i + 1; row < 3; row++) {
      const gdouble share = m[i][row] / m[i][i];

      for (gint column = row; column < 4; column++)
        m[row][column] -= share * m[i][column];
    }
  }
  x[2] = m[2][3] / m[2][2];
  x[1] = (m[1][3] - m[1][2] * x[2]) / m[1][1];
  x[0] = (m[0][3] - m[0][2] * x[2] - m[0][1] * x[1]) / m[0][0];
}

static void
fit_window (
    const StylizeStage *stage, gint x, gdouble terms[STYLIZE_FIT_N_TERMS])
{
  gdouble mean[4], covariance[3][4], shared[3], explained = 0;

  for (gint i = 0; i <= CHANCE; i++)
    mean[i] = centered (stage->in[i].row, x);
  for (gint i = 0; i < N_PRODUCTS; i++)
    covariance[factors[i][0]][factors[i][1]] =
        centered (stylize_input_part (&stage->in[PRODUCTS], i), x) -
        mean[factors[i][0]] * mean[factors[i][1]];
  for (gint c = 0; c < 3; c++) {
    covariance[c][c] += c ? CHROMA_FLOOR : LUMA_FLOOR;
    shared[c] = covariance[c][CHANCE];
  }
  solve (covariance, terms);

  /* Of the variance that a hard edge would have. */
  for (gint c = 0; c < 3; c++)
    explained += terms[c] * shared[c] / (0.25 - mean[CHANCE] * mean[CHANCE]);
  explained = CLAMP (explained, 0, 1);

  const gdouble steepest = MAX (
      MAX (fabs (terms[0]), fabs (terms[1])), fabs (terms[2]));
  const gdouble scale = 1 /
      MAX (1 - STEEPENING * (1 - explained), steepest / STEEPEST);

  terms[STYLIZE_FIT_OFFSET] = mean[CHANCE] + 0.5 + LEANING * explained;
  for (gint c = 0; c < 3; c++) {
    terms[c] *= scale;
    terms[STYLIZE_FIT_OFFSET] -= terms[c] * mean[c];
  }
}

/* Plain C, for the few windows that have an edge. */
static void
make_terms (const StylizeStage *stage, gint y, gpointer out)
{
  const guint16 *mean = stage->in[CHANCE].row;
  guint16 *parts[STYLIZE_FIT_N_TERMS];
  gdouble terms[STYLIZE_FIT_N_TERMS];

  for (gint i = 0; i < STYLIZE_FIT_N_TERMS; i++)
    parts[i] = stylize_part (stage, out, i);
  for (gint x = 0; x < stage->width; x++) {
    if (stylize_fit_has_edge (mean[x])) {
      fit_window (stage, x, terms);
      for (gint i = 0; i < STYLIZE_FIT_N_TERMS; i++)
        parts[i][x] = (guint16) (terms[i] * Q_ONE (Q_FIT) + STYLIZE_BIAS + 0.5);
    } else {
      parts[0][x] = parts[1][x] = parts[2][x] = STYLIZE_BIAS;
      parts[STYLIZE_FIT_OFFSET][x] = STYLIZE_BIAS +
          (mean[x] >= STYLIZE_BIAS) * Q_ONE (Q_FIT);
    }
  }
}

static StylizeInput
window_mean (StylizeSignal in)
{
  const StylizeSignal half = stylize_halve (in);
  const gdouble size = MIN (half.stage->width, half.stage->height) /
      WINDOWS_DOWN;

  return (StylizeInput){ stylize_blur (
      half, (gint) MAX (lround (PASSES * size * size), 1)) };
}

StylizeFit
stylize_fit_colors (StylizeGraph *graph, const StylizePlane picture[3],
    const StylizePlane *chance)
{
  StylizeInput in[CHANCE + 1] = { 0 }, means[PRODUCTS + 1];

  for (gint i = 0; i <= CHANCE; i++) {
    in[i].signal = stylize_plane_read (
        i == CHANCE ? chance : &picture[i], graph);
    means[i] = window_mean (in[i].signal);
  }
  means[PRODUCTS] = window_mean (STYLIZE_STAGE (make_products,
      .in = { in[0], in[1], in[2], in[CHANCE] }, .n_parts = N_PRODUCTS));
  return (StylizeFit){
    STYLIZE_STAGE (make_terms,
        .in = { means[0], means[1], means[2], means[CHANCE], means[PRODUCTS] },
        .n_parts = STYLIZE_FIT_N_TERMS),
    means[CHANCE].signal
  };
}
