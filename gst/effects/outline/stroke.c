/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/outline/stroke.h"

#include <string.h>

#include "orc/frame-rows-orc.h"

/* The work grows with the offset, and by then the silhouette has left. */
static gint
whole_offset (gdouble pixels, gint length)
{
  return (gint) lround (CLAMP (pixels, -length, length));
}

void
stylize_stroke_prepare (StylizeStrokePlan *plan,
    const StylizeStrokeSettings *settings, const StylizeImage *image)
{
  const gdouble size = MIN (
      settings->size * image->scale * stylize_image_finest_density (image),
      STYLIZE_MAX_OUTLINE);
  /* Less than a pixel is one pixel, partly covered. */
  const gdouble radius = MAX (size, 1);
  const gdouble solid = MAX (radius * (1 - settings->softness) - 1, 0);

  plan->softness = settings->softness;
  plan->opacity = stylize_byte (255 * settings->opacity * size / radius);
  plan->offset_x = whole_offset (
      settings->offset_x * image->scale * image->density.x, image->width);
  plan->offset_y = whole_offset (
      settings->offset_y * image->scale * image->density.y, image->height);
  plan->blurs = settings->blur > 0;
  if (plan->blurs)
    stylize_pyramid_prepare_alpha (
        &plan->blur, &(StylizeBlurShape){ settings->blur, 1 }, image);
  stylize_distance_prepare (&plan->distance, image, radius);

  const gint spread = plan->blurs ? stylize_pyramid_reach (&plan->blur) : 0;

  plan->across = GST_ROUND_UP_16 (plan->distance.across.reach + spread);
  plan->down = stylize_distance_rows (&plan->distance) + spread;

  /* Beside a hard edge, the nth pixel costs (n - 1)^2 + radius - 1/4. */
  const gdouble unit = plan->distance.scale;

  plan->falloff = stylize_ramp ((solid * solid + radius - 0.25) * unit,
      (radius * radius - solid * solid) * unit, STYLIZE_RAMP_TOP);
}

typedef struct {
  const StylizeStrokePlan *plan;
  guint8 within; /* o inside the silhouette, far from its edge */

  /* Working rows. */
  /* For one span. If it is soft, o is `linear` times `easing`. */
  guint8 *faded, *linear, *easing;
  gint16 *unrounded; /* a blurred row, in Q_UNIT */
} Stroke;

static void
cover_span (const Stroke *self, guint8 *out, const guint16 *costs, gint n)
{
  const StylizeStrokePlan *plan = self->plan;
  const gboolean is_soft = plan->softness > 0;

  stylize_ramp_to_bytes (&plan->falloff, self->faded, costs, n);
  stylize_row_between (
      is_soft ? self->linear : out, self->faded, plan->opacity, 0, n);
  if (!is_soft)
    return;

  /* Linear in the squared distance, a wide fade would bulge. */
  stylize_row_between (
      self->easing, self->faded, 255, 255 * (1 - plan->softness), n);
  stylize_orc_multiply (out, self->linear, self->easing, n);
}

/* The spans are those where o is not flat. */
enum { SPANS, SIDES, VALUES };

/* Between the spans, o is all or nothing. Returns them. */
static const StylizeSpans *
cover_gaps (const StylizeStage *stage, guint8 *out)
{
  const Stroke *self = stage->data;
  const StylizeSpans *spans = stage->in[SPANS].row;
  const guint8 *sides = stage->in[SIDES].row;

  STYLIZE_FOR_EACH_GAP (gap, spans, stage->width)
    memset (
        out + gap.start, sides[gap.start] & self->within, gap.end - gap.start);
  return spans;
}

static void
make_sharp (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeSpans *spans = cover_gaps (stage, out);

  STYLIZE_FOR_EACH_SPAN (span, spans) {
    const guint16 *costs = stylize_input_row (&stage->in[VALUES], y);

    cover_span (stage->data, (guint8 *) out + span->start, costs + span->start,
        span->end - span->start);
  }
}

static void
make_blurred (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeSpans *spans = cover_gaps (stage, out);
  gint16 *row = ((const Stroke *) stage->data)->unrounded;

  STYLIZE_FOR_EACH_SPAN (span, spans) {
    stylize_input_fetch (&stage->in[VALUES], y);
    stylize_glow_span (&stage->in[VALUES], y, *span, Q_UNIT, &row);
    stylize_row_narrow_alpha ((guint8 *) out + span->start, row + span->start,
        span->end - span->start);
  }
}

StylizeArea
stylize_stroke_area (const StylizeStrokePlan *plan, StylizeArea frame)
{
  return (StylizeArea){ frame.plan, frame.matte,
    { MIN (-plan->offset_x, 0), MIN (-plan->offset_y, 0) },
    { frame.size.x + ABS (plan->offset_x),
        frame.size.y + ABS (plan->offset_y) } };
}

const StylizeInput *
stylize_stroke_find (const StylizeStrokePlan *plan, const StylizeArea *area,
    StylizeSignal contour, gboolean along_edge)
{
  StylizeGraph *graph = contour.stage->graph;
  Stroke *self = STYLIZE_KEEP (
      graph, Stroke, plan, along_edge ? 0 : plan->opacity);
  const StylizeDistance distance = stylize_distance_find (
      &plan->distance, area, contour, along_edge);
  StylizeSignal stroke = STYLIZE_STAGE (make_sharp, .data = self,
      .in = {
        [SPANS] = { distance.spans },
        [SIDES] = stylize_area_input (area, STYLIZE_MATTE_SIDES, 0),
        [VALUES] = { distance.costs, .sparse = TRUE },
      }, .bytes = TRUE);

  STYLIZE_SCRATCH_ROWS (&graph->band->scratch, self, faded, area->size.x);
  if (plan->blurs) {
    const StylizeSignal blurred = stylize_pyramid_blur_alpha (
        &plan->blur, stroke);

    stroke = STYLIZE_STAGE (make_blurred, .data = self,
        .in = {
          [SPANS] = { stylize_contour_spans (contour, plan->down, plan->across) },
          [SIDES] = stylize_area_input (area, STYLIZE_MATTE_SIDES, 0),
          [VALUES] = stylize_input_around (blurred, 0, TRUE),
        }, .bytes = TRUE);
  }
  return STYLIZE_OUTPUT (
      stroke, .offset = { MAX (-plan->offset_x, 0), MAX (-plan->offset_y, 0) });
}
