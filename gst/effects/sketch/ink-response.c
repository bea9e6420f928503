/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/sketch/ink-response.h"

#include "graph/miniature.h"
#include "orc/sketch-ink-orc.h"

/* Of white. Colours this close to grey, such as skin and a wall, count most. */
#define CHROMA_KNEE 0.07
/* Chroma's slope beyond its knee, and what is added to that within. */
#define CHROMA_SLOPE 0.6
#define CHROMA_EXTRA_SLOPE 1.4
/* In coarse samples, from a valley's middle to its sides. */
#define VALLEY_REACH 4
/* How much Cb - Cr counts beside luma, in the flow. */
#define BLUENESS_WEIGHT 0.6

typedef struct {
  const StylizeSketch *sketch;
  gint passes;
  gint knee, slope, extra_slope; /* see stylize_orc_compress_chroma() */
} Survey;

static void
make_darkness (const StylizeStage *stage, gint y, gpointer out)
{
  const guint16 *row = stylize_stage_blur_columns (stage);

  stylize_orc_darkness (
      out, row - 1, row, row + 1, stage->in->row, stage->value, stage->width);
}

/* weight * D (in) */
static StylizeSignal
darkness (StylizeSignal in, gdouble weight)
{
  return STYLIZE_STAGE (make_darkness,
      .value = stylize_signed_q (weight, Q_UNIT), .in = { { in, .reach = 1 } },
      .spread = 1);
}

/* Shading on a vivid shirt changes its chroma more than skin differs from a
 * wall. So chroma counts most near grey. */
static void
make_compressed (const StylizeStage *stage, gint y, gpointer out)
{
  const Survey *self = stage->data;

  stylize_orc_compress_chroma (out, stage->in->row, self->knee, -self->knee,
      self->slope, self->extra_slope, stage->width);
}

static void
make_valley (const StylizeStage *stage, gint y, gpointer out)
{
  const guint16 *center = stage->in->row;

  stylize_orc_valley (out, center, center - VALLEY_REACH, center + VALLEY_REACH,
      stage->in->ends[0], stage->in->ends[1], stage->value, stage->width);
}

enum { SOFT_LUMA, SOFT_CHROMA, SOFT_ENVELOPE, SOFT_VALLEY };

static void
make_soft (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInput *in = stage->in;

  stylize_orc_soft_response (out, in[SOFT_LUMA].row, in[SOFT_CHROMA].row,
      stylize_input_part (&in[SOFT_CHROMA], 1), in[SOFT_ENVELOPE].row,
      in[SOFT_VALLEY].row, stage->width);
}

enum { SUM_SHARP, SUM_SOFT };

static void
make_sum (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInput *soft = &stage->in[SUM_SOFT];

  stylize_orc_add_between (out, soft->row, stylize_input_far (soft, y),
      stage->in[SUM_SHARP].row, stage->width);
}

static StylizeResponse
respond (gconstpointer data, StylizeGraph *graph)
{
  const Survey *self = data;
  const gdouble weight = self->sketch->luma_weight;
  const StylizeLevel level = self->sketch->response.level;
  const StylizeMiniature in = stylize_miniature (
      graph, level, stylize_level_add (level, 1), self->sketch->ground);
  const StylizeSignal chroma = stylize_blur (
      STYLIZE_STAGE (make_compressed, .data = data, .in = { { in.chroma } }),
      2);
  const StylizeSignal fine = stylize_blur (in.luma, self->passes);
  const StylizeSignal halved = stylize_halve (fine);
  const StylizeSignal luma = stylize_blur (halved, 1);
  const StylizeSignal blueness = stylize_flow_blueness (chroma);
  const StylizeFlow flow = stylize_flow_find (
      (StylizeFlowGuide){ halved, blueness, weight, BLUENESS_WEIGHT,
          .axial_reach = 3, .diagonal_reach = 2 });

  const StylizeSignal sharp = darkness (fine, weight);
  const StylizeSignal valley = STYLIZE_STAGE (make_valley,
      .value = stylize_unsigned_q (STYLIZE_SKETCH_PEAK * weight, Q_FRACTION),
      .in = { { luma, .reach = VALLEY_REACH, .sideways = VALLEY_REACH } });
  const StylizeSignal soft = STYLIZE_STAGE (make_soft,
      .in = {
          [SOFT_LUMA] = { darkness (luma, weight) },
          [SOFT_CHROMA] = { darkness (chroma, 1) },
          [SOFT_ENVELOPE] = { stylize_blur (stylize_halve_sizes (sharp), 1) },
          [SOFT_VALLEY] = { valley },
      });

  return (StylizeResponse){
    .response = stylize_flow_smooth (&flow,
        STYLIZE_STAGE (make_sum,
            .in = { [SUM_SHARP] = { sharp },
                [SUM_SOFT] = { stylize_widen (soft), .reach = 1 } })),
    .support = stylize_sketch_support (&flow, 1, stylize_halve (valley)),
    .luma = stylize_halve (luma),
    .blueness = stylize_halve (blueness),
    .hue = stylize_flow_smooth (&flow, stylize_blur (in.chroma, 2)),
    .noise_spacing = 2
  };
}

void
stylize_ink_survey (StylizeSketch *sketch, const StylizeContext *context,
    gint passes, gdouble white)
{
  const StylizeFormat *format = context->image->format;
  const gdouble chroma = sketch->chroma_weight * format->span /
      format->chroma_span;
  const Survey survey = { sketch, passes,
    .knee = stylize_signed_q (
        CHROMA_KNEE * white * format->chroma_span, Q_CODE_FULL),
    .slope = stylize_signed_q (CHROMA_SLOPE * chroma, Q_RATIO),
    .extra_slope = stylize_signed_q (CHROMA_EXTRA_SLOPE * chroma, Q_RATIO) };

  stylize_sketch_survey (sketch, context, respond, &survey);
}
