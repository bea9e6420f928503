/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/sketch/flow.h"

#include "orc/sketch-orc.h"

/* Gradients are taken in Q_CODE, so that their sums fit. */
#define GRADIENT_SCALE 0.25

static void
make_blueness (const StylizeStage *stage, gint y, gpointer out)
{
  stylize_orc_blueness (
      out, stage->in->row, stylize_input_part (stage->in, 1), stage->width);
}

StylizeSignal
stylize_flow_blueness (StylizeSignal chroma)
{
  return STYLIZE_STAGE (make_blueness, .in = { { chroma } }, .n_parts = 1);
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

enum { MEANS, FIRMNESS };

/* Three parts: the two shares, and the coherence. */
static void
make_shares (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInput *means = &stage->in[MEANS],
                     *firmness = &stage->in[FIRMNESS];
  StylizeDivider *divider = &stage->band->divider;
  gint16 *second = stylize_part (stage, out, 1);
  gint16 *coherence = stylize_part (stage, out, 2), *divisor = coherence;

  stylize_orc_coherence (out, second, coherence, means->row,
      stylize_input_part (means, 1), stage->width);
  if (firmness->signal.stage) {
    divisor = stage->spare[0];
    stylize_orc_add_firmness (divisor, coherence, firmness->row, stage->width);
  }
  stylize_divider_set (divider, divisor, stage->width);
  stylize_divider_apply (divider, out, stage->width);
  stylize_divider_apply (divider, second, stage->width);
}

StylizeFlow
stylize_flow_find (StylizeFlowGuide guide)
{
  const StylizeSignal of_luma = add_gradients (
      (StylizeSignal){ NULL }, guide.luma, guide.luma_weight);
  const StylizeSignal sums = add_gradients (
      stylize_reduce (of_luma, guide.blueness.stage->level), guide.blueness,
      2 * guide.blueness_weight);
  const StylizeSignal halved = stylize_reduce (
      sums, stylize_level_add (guide.luma.stage->level, 1));
  const StylizeSignal shares = STYLIZE_STAGE (make_shares,
      .in = { [MEANS] = { stylize_blur (halved, 1) },
          [FIRMNESS] = { guide.firmness } },
      .n_parts = 3);

  return (StylizeFlow){ stylize_signal_part (shares, 2),
    { shares.stage, .n_parts = 2 }, guide.axial_reach, guide.diagonal_reach };
}

enum { SAMPLES, AXIAL_SHARE, DIAGONAL_SHARE };

static void
make_smoothed (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInput *in = &stage->in[SAMPLES];
  const gint a = in->reach, d = stage->value;
  const guint16 *center = in->row, *above = stylize_input_row (in, y - d),
                *below = stylize_input_row (in, y + d);

  stylize_orc_flow (stage->spare[0], center, in->ends[0], in->ends[1],
      center - a, center + a, stage->in[AXIAL_SHARE].row, stage->width);
  stylize_orc_flow_further (out, stage->spare[0], center, above + d, below - d,
      above - d, below + d, stage->in[DIAGONAL_SHARE].row, stage->width);
}

StylizeSignal
stylize_flow_smooth (const StylizeFlow *self, StylizeSignal in)
{
  const StylizeSignal shares = stylize_repeat (self->shares, in.stage->level.x);

  return STYLIZE_STAGE (make_smoothed, .value = self->diagonal_reach,
      .in = {
          [SAMPLES] = { in, .reach = self->axial_reach,
              .sideways = self->axial_reach },
          [AXIAL_SHARE] = { stylize_signal_part (shares, 0) },
          [DIAGONAL_SHARE] = { stylize_signal_part (shares, 1) },
      });
}
