/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/sketch/pencil-response.h"

#include <string.h>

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

/* What a valley leaves out: a share of its sides' luma, and one of white. */
#define SHALLOW_OF_SIDES 0.2
#define SHALLOW_OF_WHITE 0.02
/* In coarse samples at a size of 1, from a valley's middle to its sides. */
#define VALLEY_REACH 3
/* The share of a valley's depth that s gets, and the share of that in r. */
#define VALLEY_SUPPORT 0.15
#define VALLEY_RESPONSE 0.3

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
  gint bands[N_BANDS]; /* their weights, in Q_FRACTION */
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

enum { COARSE, BLURRED, BROAD, VALLEY, WARMTH };

static void
make_surround (const StylizeStage *stage, gint y, gpointer out)
{
  const Survey *self = stage->data;
  const StylizeInput *in = stage->in;

  stylize_orc_surround (out, in[COARSE].row, in[BLURRED].row, in[BROAD].row,
      in[VALLEY].row, in[WARMTH].row, self->bands[0], self->bands[1],
      self->bands[2], (gint) (VALLEY_RESPONSE * Q_ONE (Q_FRACTION)),
      self->least_warmth, stage->width);
}

enum { FINE, SURROUND };

static void
make_response (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInput *surround = &stage->in[SURROUND];

  stylize_orc_below_surround (out, surround->row,
      stylize_input_far (surround, y), stage->in[FINE].row, stage->value,
      stage->width);
}

/* Makes no row, but copies one to its plane. */
static void
keep_tone (const StylizeStage *stage, gint y, gpointer out)
{
  memcpy (stylize_plane_row (stage->data, stage->band, y), stage->in->row,
      stage->width * sizeof (guint16));
}

static StylizeResponse
respond (gconstpointer data, StylizeGraph *graph)
{
  const Survey *self = data;
  const gdouble weight = self->sketch->luma_weight,
                size = self->asked.asked_size;
  const StylizeLevel level = self->sketch->response.level;
  const StylizeMiniature in = stylize_miniature (
      graph, level, stylize_level_add (level, 1));
  const StylizeSignal fine = stylize_blur (in.luma, self->asked.passes);
  const StylizeSignal coarse = stylize_halve (fine);
  const StylizeSignal blurred = stylize_blur (coarse, 1);
  const StylizeSignal broad = stylize_halve (blurred);
  const StylizeSignal blueness = stylize_blur (
      stylize_flow_blueness (in.chroma), 1);
  const StylizeSignal broad_blueness = stylize_halve (blueness);

  const gint reach = MAX ((gint) lround (VALLEY_REACH * size), VALLEY_REACH);
  const StylizeSignal valley = STYLIZE_STAGE (make_valley, .data = data,
      .value = stylize_unsigned_q (VALLEY_SUPPORT * weight, Q_FRACTION),
      .in = { [SIDES] = { blurred, .reach = reach, .sideways = reach },
          [MIDDLE] = { coarse } });
  const StylizeSignal surround = STYLIZE_STAGE (make_surround, .data = data,
      .in = {
          [COARSE] = { coarse },
          [BLURRED] = { blurred },
          [BROAD] = { self->bands[2] ? stylize_enlarge (broad, level.y + 1)
                                     : blurred },
          [VALLEY] = { valley },
          [WARMTH] = { stylize_sketch_darkness (
              blueness, self->chroma_weight) },
      });
  const StylizeFlow flow = stylize_flow_find (coarse, weight, broad_blueness,
      BLUENESS_WEIGHT * self->chroma_weight,
      (StylizeFlowReach){
          .axial = size < 1.3 ? 2 : 3, .diagonal = size < 0.8 ? 1 : 2 });

  if (self->asked.tone)
    STYLIZE_STAGE (keep_tone, .data = self->asked.tone, .in = { { blurred } },
        .has_state = TRUE);
  return (StylizeResponse){ flow,
    .response = STYLIZE_STAGE (make_response, .value = self->bands[0],
        .in = { [FINE] = { fine },
            [SURROUND] = { stylize_widen (surround), .reach = 1 } }),
    .support = stylize_sketch_support (&flow, self->support_scale, valley),
    .luma = broad, .blueness = broad_blueness,
    .hue = stylize_blur (stylize_halve (in.chroma), 1) };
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
    .shallow = stylize_unsigned_q (
        SHALLOW_OF_WHITE * white - SHALLOW_OF_SIDES * format->zero[0],
        Q_CODE_FULL),
    .least_warmth = stylize_unsigned_q (LEAST_WARMTH * white, Q_CODE_FULL) };

  /* Halved, they give a step about STYLIZE_SKETCH_PEAK. Below the first band,
   * its weight goes on rising. */
  for (gint band = 0; band < N_BANDS; band++) {
    const gdouble away = band == 0 ? peak : fabs (band - peak);
    const gdouble weight = sketch->luma_weight *
        fmax (1 - TENT_SLOPE * away, 0) / 2;

    survey.bands[band] = (band == 0 ? stylize_unsigned_q : stylize_signed_q) (
        weight, Q_FRACTION);
  }
  stylize_sketch_survey (sketch, context, respond, &survey);
}
