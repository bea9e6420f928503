/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/ink/flow.h"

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
  const guint16 *cb = stylize_input_row (stage->in, y);

  stylize_orc_blueness (
      out, cb, stylize_input_part (stage->in, y, 1), stage->width);
}

enum { PICTURE, SUMS };

/* Two parts, which add a picture's gradients to the sums so far. Without those,
 * the data is a row to start from. */
static void
make_sums (const StylizeStage *stage, gint y, gpointer out)
{
  const guint16 *before[2] = { stage->data, stage->data };
  const guint16 *above = stylize_input_row (&stage->in[PICTURE], y - 1);
  const guint16 *center = stylize_input_row (&stage->in[PICTURE], y);
  const guint16 *below = stylize_input_row (&stage->in[PICTURE], y + 1);

  for (gint i = 0; i < 2 && stage->in[SUMS].signal.stage; i++)
    before[i] = stylize_input_part (&stage->in[SUMS], y, i);
  stylize_orc_orient (out, stylize_stage_part (stage, out, 1), before[0],
      before[1], center - 1, center + 1, above, below, stage->value,
      stage->width);
}

static StylizeSignal
add_gradients (StylizeSignal sums, StylizeSignal in, gdouble weight)
{
  return STYLIZE_STAGE (make_sums,
      .data = sums.stage ? NULL : stylize_graph_biased_zeros (in.stage->graph),
      .value = stylize_unsigned_q (GRADIENT_SCALE * weight, Q_FRACTION),
      .in = { [PICTURE] = { in, .reach = 1, .sideways = 1 },
          [SUMS] = { sums } },
      .n_parts = 2);
}

/* Three parts: the two shares, and the coherence. */
static void
make_shares (const StylizeStage *stage, gint y, gpointer out)
{
  StylizeDivider *divider = &stage->graph->band->divider;
  const guint16 *axial = stylize_input_row (stage->in, y);
  const guint16 *diagonal = stylize_input_part (stage->in, y, 1);
  gint16 *second = stylize_stage_part (stage, out, 1);
  gint16 *coherence = stylize_stage_part (stage, out, 2);

  stylize_orc_coherence (out, second, coherence, axial, diagonal, stage->width);
  stylize_divider_set (divider, coherence, stage->width);
  stylize_divider_apply (divider, out, stage->width);
  stylize_divider_apply (divider, second, stage->width);
}

StylizeFlow
stylize_flow_find (
    StylizeSignal luma, gdouble luma_weight, StylizeSignal chroma)
{
  const StylizeSignal blueness = STYLIZE_STAGE (
      make_blueness, .in = { { chroma } }, .n_parts = 1);
  const StylizeSignal of_luma = add_gradients (
      (StylizeSignal){ NULL }, luma, luma_weight);
  const StylizeSignal sums = add_gradients (
      of_luma, blueness, 2 * BLUENESS_WEIGHT);
  const StylizeSignal shares = STYLIZE_STAGE (make_shares,
      .in = { { stylize_signal_blur (stylize_signal_halve (sums), 1) } },
      .n_parts = 3);

  return (StylizeFlow){ blueness, stylize_signal_part (shares, 2),
    { shares.stage, .n_parts = 2 } };
}

enum { SAMPLES, AXIAL_SHARE, DIAGONAL_SHARE };

static void
make_smoothed (const StylizeStage *stage, gint y, gpointer out)
{
  const gint a = AXIAL_REACH, d = DIAGONAL_REACH;
  const gint row = y >>
      (stage->in[AXIAL_SHARE].signal.stage->level.y - stage->level.y);
  const gint16 *axial = stylize_input_row (&stage->in[AXIAL_SHARE], row);
  const gint16 *diagonal = stylize_input_row (&stage->in[DIAGONAL_SHARE], row);
  const guint16 *rows[2 * AXIAL_REACH + 1], **at = rows + a;
  guint16 *between = stage->graph->spare[0];

  for (gint dy = -a; dy <= a; dy++)
    at[dy] = stylize_input_row (&stage->in[SAMPLES], y + dy);
  stylize_orc_flow (between, at[0], at[0], at[-a], at[a], at[0] - a, at[0] + a,
      axial, stage->width);
  stylize_orc_flow (out, between, at[0], at[-d] + d, at[d] - d, at[-d] - d,
      at[d] + d, diagonal, stage->width);
}

StylizeSignal
stylize_flow_smooth (const StylizeFlow *self, StylizeSignal in)
{
  const StylizeSignal shares = stylize_signal_repeat (
      self->shares, in.stage->level.x);

  return STYLIZE_STAGE (make_smoothed,
      .in = {
          [SAMPLES] = { in, .reach = AXIAL_REACH, .sideways = AXIAL_REACH },
          [AXIAL_SHARE] = { stylize_signal_part (shares, 0) },
          [DIAGONAL_SHARE] = { stylize_signal_part (shares, 1) },
      });
}
