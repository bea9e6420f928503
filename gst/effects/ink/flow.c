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
  stylize_orc_blueness (
      out, stage->in->row, stylize_input_part (stage->in, 1), stage->width);
}

enum { PICTURE, SUMS };

/* Two parts, which add a picture's gradients to the sums so far. Without those,
 * the data is a row to start from. */
static void
make_sums (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInput *in = &stage->in[PICTURE], *sums = &stage->in[SUMS];
  const guint16 *center = in->row, *zeros = stage->data;

  stylize_orc_orient (out, stylize_part (stage, out, 1),
      zeros ? zeros : sums->row, zeros ? zeros : stylize_input_part (sums, 1),
      center - 1, center + 1, in->ends[0], in->ends[1], stage->value,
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
  StylizeDivider *divider = &stage->band->divider;
  gint16 *second = stylize_part (stage, out, 1);
  gint16 *coherence = stylize_part (stage, out, 2);

  stylize_orc_coherence (out, second, coherence, stage->in->row,
      stylize_input_part (stage->in, 1), stage->width);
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
      .in = { { stylize_blur (stylize_halve (sums), 1) } }, .n_parts = 3);

  return (StylizeFlow){ blueness, stylize_signal_part (shares, 2),
    { shares.stage, .n_parts = 2 } };
}

enum { SAMPLES, AXIAL_SHARE, DIAGONAL_SHARE };

static void
make_smoothed (const StylizeStage *stage, gint y, gpointer out)
{
  const gint a = AXIAL_REACH, d = DIAGONAL_REACH;
  const StylizeInput *in = &stage->in[SAMPLES];
  const guint16 *center = in->row, *above = stylize_input_row (in, y - d),
                *below = stylize_input_row (in, y + d);

  stylize_orc_flow (stage->spare[0], center, center, in->ends[0], in->ends[1],
      center - a, center + a, stage->in[AXIAL_SHARE].row, stage->width);
  stylize_orc_flow (out, stage->spare[0], center, above + d, below - d,
      above - d, below + d, stage->in[DIAGONAL_SHARE].row, stage->width);
}

StylizeSignal
stylize_flow_smooth (const StylizeFlow *self, StylizeSignal in)
{
  const StylizeSignal shares = stylize_repeat (self->shares, in.stage->level.x);

  return STYLIZE_STAGE (make_smoothed,
      .in = {
          [SAMPLES] = { in, .reach = AXIAL_REACH, .sideways = AXIAL_REACH },
          [AXIAL_SHARE] = { stylize_signal_part (shares, 0) },
          [DIAGONAL_SHARE] = { stylize_signal_part (shares, 1) },
      });
}
