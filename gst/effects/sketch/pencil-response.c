/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/sketch/pencil-response.h"

#include "graph/miniature.h"
#include "orc/sketch-pencil-orc.h"

/* Each band is about this much wider than the one before. */
#define BAND_RATIO 1.5
#define N_BANDS 3
/* What a band's weight loses for each band that it lies from the lines' size.
 */
#define TENT_SLOPE 0.6
/* In bands: how far below the first the size can go. */
#define FINEST (-0.6)

/* Lines this small bend too tightly for a long diagonal reach. */
#define SMALL_SIZE 0.8

/* What a valley leaves out: a share of its sides' luma, and one of white. */
#define SHALLOW_OF_SIDES 0.2
#define SHALLOW_OF_WHITE 0.02
/* In coarse samples at a size of 1, from a valley's middle to its sides. */
#define VALLEY_REACH 3
/* The share of a valley's depth that s gets, and the share of that in r. */
#define VALLEY_SUPPORT 0.15
#define VALLEY_RESPONSE 0.65

/* Of white. Less warmth is mostly the blocks of compressed chroma. */
#define LEAST_WARMTH 0.0015
/* How much Cb - Cr counts beside luma, in the flow. */
#define BLUENESS_WEIGHT 0.6

/* A gradient's share in s, over ink's. Larger lines have gentler gradients, by
 * about this power of their size. */
#define SUPPORT_SCALE 0.25
#define SUPPORT_POWER 0.6

typedef struct {
  const StylizeSketch *sketch;
  StylizePencilSurvey asked;
  gdouble chroma_weight, support_scale;
  gint bands[N_BANDS]; /* their weights, as the kernels take them */
  gint shallow, least_warmth; /* in Q_CODE_FULL */
} Survey;

enum { SIDES, MIDDLE };

static void
make_valley (const StylizeStage *stage, gint y, gpointer out)
{
  const Survey *self = stage->data;
  const StylizeInput *sides = &stage->in[SIDES];
  const guint16 *center = sides->row;

  stylize_orc_deep_valley (out, stage->in[MIDDLE].row, center - sides->reach,
      center + sides->reach, sides->ends[0], sides->ends[1],
      (gint) (SHALLOW_OF_SIDES * Q_ONE (Q_FRACTION)), self->shallow,
      stage->value, stage->width);
}

static void
make_warmth (const StylizeStage *stage, gint y, gpointer out)
{
  const Survey *self = stage->data;
  const guint16 *row = stylize_stage_blur_columns (stage);

  stylize_orc_warmth (out, row - 1, row, row + 1, stage->in->row, stage->value,
      self->least_warmth, stage->width);
}

enum { COARSE, BLURRED, BROAD, VALLEY, WARMTH };

static void
make_coarse_response (const StylizeStage *stage, gint y, gpointer out)
{
  const Survey *self = stage->data;
  const StylizeInput *in = stage->in;

  stylize_orc_coarse_response (out, in[COARSE].row, in[BLURRED].row,
      in[BROAD].row, in[VALLEY].row, in[WARMTH].row, self->bands[1],
      self->bands[2], (gint) (VALLEY_RESPONSE * Q_ONE (Q_FRACTION)),
      stage->value, stage->width);
}

enum { LUMA, REST };

/* All of r but for the fine luma, so that only one signal is enlarged. */
static void
make_surround (const StylizeStage *stage, gint y, gpointer out)
{
  stylize_orc_surround (out, stage->in[REST].row, stage->in[LUMA].row,
      stage->value, stage->width);
}

static void
make_response (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInput *surround = &stage->in[REST];

  stylize_orc_below_surround (out, surround->row,
      stylize_input_far (surround, y), stage->in[LUMA].row, stage->value,
      stage->width);
}

static StylizeSignal
add_first_band (const Survey *self, StylizeSignal rest, StylizeSignal fine,
    StylizeSignal coarse)
{
  const StylizeSignal surround = STYLIZE_STAGE (make_surround,
      .value = self->bands[0],
      .in = { [LUMA] = { coarse }, [REST] = { rest } });

  return STYLIZE_STAGE (make_response, .value = self->bands[0],
      .in = { [LUMA] = { fine },
          [REST] = { stylize_widen (surround), .reach = 1 } });
}

static StylizeResponse
respond (gconstpointer data, StylizeGraph *graph)
{
  const Survey *self = data;
  const gdouble weight = self->sketch->luma_weight,
                size = self->asked.asked_size;
  const gboolean is_large = size >= STYLIZE_PENCIL_LARGE;
  const StylizeLevel level = self->sketch->response.level;
  const StylizeMiniature in = stylize_miniature (graph, level,
      stylize_level_add (level, 1 + is_large), self->sketch->ground);
  const StylizeSignal fine = stylize_blur (in.luma, self->asked.passes);
  const StylizeSignal coarse = stylize_halve (fine);
  const StylizeSignal blurred = stylize_blur (coarse, 1);
  const StylizeSignal broad = stylize_halve (blurred);
  const StylizeSignal blueness = stylize_blur (
      stylize_flow_blueness (in.chroma), 1);
  const StylizeSignal broad_blueness = stylize_reduce (
      blueness, broad.stage->level);
  const gint reach = MAX ((gint) lround (VALLEY_REACH * size), VALLEY_REACH);
  const StylizeSignal valley = STYLIZE_STAGE (make_valley, .data = data,
      .value = stylize_unsigned_q (VALLEY_SUPPORT * weight, Q_FRACTION),
      .in = { [SIDES] = { blurred, .reach = reach, .sideways = reach },
          [MIDDLE] = { coarse } });
  const StylizeSignal broad_valley = stylize_halve (valley);
  const StylizeFlow flow = stylize_flow_find ((StylizeFlowGuide){ coarse,
      broad_blueness, weight, BLUENESS_WEIGHT * self->chroma_weight,
      .firmness = broad_valley, .axial_reach = 2,
      .diagonal_reach = is_large || size < SMALL_SIZE ? 1 : 2 });
  const StylizeSignal warmth = STYLIZE_STAGE (make_warmth, .data = data,
      .value = stylize_unsigned_q (self->chroma_weight, Q_FRACTION),
      .in = { { blueness, .reach = 1 } }, .spread = 1);
  const StylizeSignal rest = STYLIZE_STAGE (make_coarse_response, .data = data,
      .value = stylize_unsigned_q (weight / 2, Q_FRACTION),
      .in = {
          [COARSE] = { coarse },
          [BLURRED] = { blurred },
          [BROAD] = { self->bands[2] ? stylize_enlarge (broad, level.y + 1)
                                     : blurred },
          [VALLEY] = { valley },
          [WARMTH] = { stylize_enlarge (warmth, level.y + 1) },
      });
  const StylizeSignal response = is_large
      ? add_first_band (self, stylize_flow_smooth (&flow, rest), fine, coarse)
      : stylize_flow_smooth (&flow, add_first_band (self, rest, fine, coarse));

  if (self->asked.tone)
    stylize_plane_write (self->asked.tone, blurred);
  return (StylizeResponse){ .response = response,
    .support = stylize_sketch_support (
        &flow, self->support_scale, broad_valley),
    .noise_spacing = is_large ? 8 : 4,
    .luma = broad,
    .blueness = broad_blueness,
    .hue = stylize_flow_smooth (&flow,
        stylize_blur (stylize_reduce (in.chroma, broad.stage->level), 1)) };
}

static gdouble
tent (gdouble away)
{
  return fmax (1 - TENT_SLOPE * fabs (away), 0);
}

void
stylize_pencil_survey (StylizeSketch *sketch, const StylizeContext *context,
    StylizePencilSurvey asked)
{
  const StylizeFormat *format = context->image->format;
  const gdouble white = asked.white * format->span;
  const gdouble peak = CLAMP (
      log (asked.size) / log (BAND_RATIO), FINEST, N_BANDS - 1);
  Survey survey = { sketch, asked,
    sketch->chroma_weight * format->span / format->chroma_span,
    .support_scale = SUPPORT_SCALE * pow (BAND_RATIO, SUPPORT_POWER * peak),
    .shallow = stylize_signed_q (
        SHALLOW_OF_WHITE * white - SHALLOW_OF_SIDES * format->zero[0],
        Q_CODE_FULL),
    .least_warmth = stylize_unsigned_q (LEAST_WARMTH * white, Q_CODE_FULL) };

  /* Halved, they give a step about STYLIZE_SKETCH_PEAK. */
  const gdouble half = sketch->luma_weight / 2;

  /* The outer bands stand in for those that are not made. On a soft edge, the
   * fourth would be about twice the third. */
  survey.bands[0] = stylize_unsigned_q (
      half * (tent (peak) + 2 * TENT_SLOPE * fmax (-peak, 0)), Q_FRACTION);
  survey.bands[1] = stylize_signed_q (half * tent (peak - 1), Q_FRACTION);
  survey.bands[2] = stylize_signed_q (
      half * (tent (peak - 2) + 2 * tent (peak - 3)), Q_UNIT);
  stylize_sketch_survey (sketch, context, respond, &survey);
}
