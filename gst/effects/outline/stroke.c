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
  plan->offset.x = whole_offset (
      settings->offset_x * image->scale * image->density.x, image->width);
  plan->offset.y = whole_offset (
      settings->offset_y * image->scale * image->density.y, image->height);
  plan->blurs = settings->blur > 0;
  if (plan->blurs)
    stylize_pyramid_prepare_alpha (
        &plan->blur, &(StylizeBlurShape){ settings->blur, 1 }, image);
  stylize_distance_prepare (&plan->distance, image, radius);

  const gint spread = plan->blurs ? stylize_pyramid_reach (&plan->blur) : 0;

  plan->across = GST_ROUND_UP_16 (plan->distance.across.reach + spread);
  plan->down = plan->distance.down.reach + 1 + spread;

  /* Beside a hard edge, the nth pixel costs (n - 1)^2 + radius - 1/4. */
  const gdouble unit = plan->distance.scale;

  plan->falloff = stylize_ramp ((solid * solid + radius - 0.25) * unit,
      (radius * radius - solid * solid) * unit, STYLIZE_RAMP_TOP);
}

typedef struct {
  const StylizeStrokePlan *plan;
  guint8 flat[2]; /* o outside the silhouette and inside, far from its edge */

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

/* Between the spans, o is all or nothing. Within them it comes from the values:
 * costs, or if `value` is set, the sharp stroke once blurred. */
enum { SPANS, SIDES, VALUES };

static void
make_stroke (const StylizeStage *stage, gint y, gpointer out)
{
  const Stroke *self = stage->data;
  const StylizeSpans *spans = stage->in[SPANS].row;
  const StylizeInput *values = &stage->in[VALUES];

  stylize_contour_fill_gaps (
      spans, stage->in[SIDES].row, stage->width, out, 1, self->flat);
  if (spans->n > 0)
    stylize_input_fetch (values, y);
  STYLIZE_FOR_EACH_SPAN (span, spans) {
    const gint x = span->start, n = span->end - x;

    if (stage->value) {
      stylize_glow_span (values, y, *span, Q_UNIT, &self->unrounded);
      stylize_row_narrow_alpha ((guint8 *) out + x, self->unrounded + x, n);
    } else {
      cover_span (
          self, (guint8 *) out + x, (const guint16 *) values->row + x, n);
    }
  }
}

const StylizeInput *
stylize_stroke_find (const StylizeStrokePlan *plan, const StylizeArea *area,
    StylizeSignal contour, gboolean along_edge)
{
  StylizeGraph *graph = contour.stage->graph;
  Stroke *self = STYLIZE_KEEP (
      graph, Stroke, plan, { 0, along_edge ? 0 : plan->opacity });
  const StylizeDistance distance = stylize_distance_find (
      &plan->distance, area, contour, along_edge);
  const StylizeInput sides = stylize_area_input (area, area->sides, 0);
  StylizeSignal stroke = STYLIZE_STAGE (make_stroke, .data = self,
      .in = { [SPANS] = { distance.spans },
          [SIDES] = sides,
          [VALUES] = { distance.costs, .sparse = TRUE } },
      .bytes = TRUE);

  STYLIZE_SCRATCH_ROWS (&graph->band->scratch, self, faded, area->size.x);
  if (plan->blurs) {
    const StylizeSignal spans = stylize_signal_part (
        stylize_contour_spans (contour, plan->down, plan->across),
        STYLIZE_WIDENED);
    const StylizeInput blurred = stylize_input_around (
        stylize_pyramid_blur_alpha (&plan->blur, stroke, STYLIZE_NO_SIGNAL), 0,
        TRUE);

    stroke = STYLIZE_STAGE (make_stroke, .data = self, .value = TRUE,
        .in = { [SPANS] = { spans }, [SIDES] = sides, [VALUES] = blurred },
        .bytes = TRUE);
  }
  return STYLIZE_OUTPUT (
      stroke, .offset = { MAX (-plan->offset.x, 0), MAX (-plan->offset.y, 0) });
}
