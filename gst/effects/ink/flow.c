/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/ink/flow.h"

#include "orc/frame-rows-orc.h"
#include "orc/ink-orc.h"

/* Gradients are taken in Q_CODE, so that their sums fit. */
#define GRADIENT_SCALE 0.25
/* How much Cb - Cr counts beside luma. */
#define BLUENESS_WEIGHT 0.6

/* In samples, from the centre to the taps: about the same length both ways. */
#define AXIAL_REACH 3
#define DIAGONAL_REACH 2

static void
make_blueness (const StylizeStage *stage, gint y, gpointer out)
{
  const guint16 *cb = stylize_stage_input (stage, 0, y);

  stylize_orc_blueness (
      out, cb, stylize_stage_input (stage, 1, y), stage->width);
}

/* Two parts, which add one signal's gradients to any sums so far. */
static void
make_sums (const StylizeStage *stage, gint y, gpointer out)
{
  const guint16 *before[2] = { stage->graph->biased_zero,
    stage->graph->biased_zero };
  const guint16 *above = stylize_stage_input (stage, 0, y - 1);
  const guint16 *center = stylize_stage_input (stage, 0, y);
  const guint16 *below = stylize_stage_input (stage, 0, y + 1);

  for (gint i = 0; i < 2 && stage->in[1].signal.stage; i++)
    before[i] = stylize_signal_row (
        stylize_signal_part (stage->in[1].signal, i), y);
  stylize_orc_orient (out, stylize_stage_part (stage, out, 1), before[0],
      before[1], center - 1, center + 1, above, below,
      GPOINTER_TO_INT (stage->data), stage->width);
}

static StylizeSignal
add_gradients (StylizeSignal sums, StylizeSignal in, gdouble weight)
{
  return STYLIZE_STAGE (in.stage->graph, make_sums,
      GINT_TO_POINTER (
          stylize_unsigned_q (GRADIENT_SCALE * weight, Q_FRACTION)),
      { { in, 1, TRUE }, { sums } }, .n_parts = 2);
}

/* Three parts: the two shares, and the coherence. */
static void
make_shares (const StylizeStage *stage, gint y, gpointer out)
{
  StylizeDivider *divider = &stage->graph->band->divider;
  const guint16 *axial = stylize_stage_input (stage, 0, y);
  const guint16 *diagonal = stylize_stage_input (stage, 1, y);
  gint16 *second = stylize_stage_part (stage, out, 1);
  gint16 *coherence = stylize_stage_part (stage, out, 2);

  stylize_orc_coherence (out, second, coherence, axial, diagonal, stage->width);
  stylize_divider_set (divider, coherence, stage->width);
  stylize_divider_apply (divider, out, stage->width);
  stylize_divider_apply (divider, second, stage->width);
}

void
stylize_flow_init (StylizeFlow *self, gdouble luma_weight, StylizeSignal luma,
    const StylizeSignal chroma[2])
{
  StylizeGraph *graph = luma.stage->graph;
  const StylizeSignal blueness = self->blueness = STYLIZE_STAGE (
      graph, make_blueness, .in = { { chroma[0] }, { chroma[1] } });
  const StylizeSignal of_luma = add_gradients (
      (StylizeSignal){ NULL }, luma, luma_weight);
  const StylizeSignal sums = add_gradients (
      of_luma, blueness, 2 * BLUENESS_WEIGHT);
  const StylizeSignal axial = stylize_signal_blur (
      stylize_signal_halve (sums), 1);
  const StylizeSignal diagonal = stylize_signal_blur (
      stylize_signal_halve (stylize_signal_part (sums, 1)), 1);

  self->shares = STYLIZE_STAGE (
      graph, make_shares, .in = { { axial }, { diagonal } }, .n_parts = 3);
  self->coherence = stylize_signal_part (self->shares, 2);
}

static void
make_repeated (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeSignal in = stage->in[0].signal;

  for (gint i = 0; i < 2; i++)
    stylize_orc_repeat_words (stylize_stage_part (stage, out, i),
        stylize_signal_row (stylize_signal_part (in, i), y), in.stage->width);
}

static void
make_smoothed (const StylizeStage *stage, gint y, gpointer out)
{
  const gint a = AXIAL_REACH, d = DIAGONAL_REACH;
  const StylizeSignal shares = stage->in[1].signal;
  const gint row = y >> (shares.stage->level - stage->level);
  const gint16 *axial = stylize_signal_row (shares, row);
  const gint16 *diagonal = stylize_signal_row (
      stylize_signal_part (shares, 1), row);
  const guint16 *rows[2 * AXIAL_REACH + 1], **at = rows + a;

  for (gint dy = -a; dy <= a; dy++)
    at[dy] = stylize_stage_input (stage, 0, y + dy);
  stylize_orc_flow (stage->graph->spare, at[0], at[0], at[-a], at[a], at[0] - a,
      at[0] + a, axial, stage->width);
  stylize_orc_flow (out, stage->graph->spare, at[0], at[-d] + d, at[d] - d,
      at[-d] - d, at[d] + d, diagonal, stage->width);
}

StylizeSignal
stylize_flow_smooth (const StylizeFlow *self, StylizeSignal in)
{
  StylizeGraph *graph = in.stage->graph;
  StylizeSignal shares = self->shares;

  while (shares.stage->x_level > in.stage->x_level)
    shares = STYLIZE_STAGE (graph, make_repeated, .in = { { shares } },
        .x_shift = -1, .n_parts = 2);
  return STYLIZE_STAGE (
      graph, make_smoothed, .in = { { in, AXIAL_REACH, TRUE }, { shares } });
}
