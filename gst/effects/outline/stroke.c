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
    const StylizeStrokeSettings *settings, const StylizeImage *image,
    gdouble scale)
{
  const gdouble size = MIN (
      settings->size * scale * stylize_image_finest_density (image),
      STYLIZE_MAX_OUTLINE);
  /* Less than a pixel is one pixel, partly covered. */
  const gdouble radius = MAX (size, 1);
  const gdouble solid = MAX (radius * (1 - settings->softness) - 1, 0);

  plan->softness = settings->softness;
  plan->opacity = stylize_byte (255 * settings->opacity * size / radius);
  plan->offset_x = whole_offset (
      settings->offset_x * scale * image->density.x, image->width);
  plan->offset_y = whole_offset (
      settings->offset_y * scale * image->density.y, image->height);
  plan->blurs = settings->blur > 0;
  if (plan->blurs)
    stylize_alpha_blur_prepare (&plan->blur,
        &(StylizeBlurShape){ settings->blur, 1 }, image->density, scale);
  stylize_distance_prepare (&plan->distance, image, radius);

  const gint spread = plan->blurs ? stylize_pyramid_reach (&plan->blur) : 0;

  plan->across = GST_ROUND_UP_16 (plan->distance.across.reach + spread);
  plan->down = stylize_distance_rows (&plan->distance) + spread;

  /* Beside a hard edge, the nth pixel costs (n - 1)^2 + radius - 1/4. */
  const gdouble unit = plan->distance.scale;

  plan->falloff = stylize_ramp ((solid * solid + radius - 0.25) * unit,
      (radius * radius - solid * solid) * unit, STYLIZE_RAMP_TOP);
}

static void
cover_span (StylizeStroke *self, guint8 *out, const guint16 *costs, gint n)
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

/* Far from the edge, o is all or nothing. */
static void
cover_gaps (StylizeStroke *self, guint8 *out, gint y, const StylizeSpans *spans)
{
  const guint8 *sides = stylize_area_row (&self->area, y).sides;
  const guint8 within = self->distance.to_edge ? 0 : self->plan->opacity;

  STYLIZE_FOR_EACH_GAP (gap, spans, self->area.width)
    memset (out + gap.start, sides[gap.start] & within, gap.end - gap.start);
}

static gconstpointer
make_sharp (gpointer data, gint y, gpointer space)
{
  StylizeStroke *self = data;
  const guint16 *costs = stylize_distance_row (&self->distance, y);
  const StylizeSpans *spans = &self->distance.spans;
  guint8 *out = space;

  cover_gaps (self, out, y, spans);
  STYLIZE_FOR_EACH_SPAN (span, spans)
    cover_span (
        self, out + span->start, costs + span->start, span->end - span->start);
  return out;
}

static gconstpointer
make_blurred (gpointer data, gint y, gpointer space)
{
  StylizeStroke *self = data;
  const StylizeStrokePlan *plan = self->plan;
  guint8 *out = space;

  stylize_contour_find (&self->contour, y - plan->down, y + plan->down,
      plan->across, &self->spans);
  cover_gaps (self, out, y, &self->spans);
  STYLIZE_FOR_EACH_SPAN (span, &self->spans) {
    stylize_alpha_blur_row (&self->blur, y, *span, self->unrounded);
    stylize_row_narrow_alpha (out + span->start, self->unrounded + span->start,
        span->end - span->start);
  }
  return out;
}

void
stylize_stroke_init (StylizeStroke *self, const StylizeStrokePlan *plan,
    StylizeMatte *matte, gboolean along_edge, StylizeBand *band)
{
  StylizeScratch *scratch = &band->scratch;
  const gint width = band->width + ABS (plan->offset_x);
  const gint height = band->in->height + ABS (plan->offset_y);

  self->plan = plan;
  self->area = (StylizeArea){ matte, MIN (-plan->offset_x, 0),
    MIN (-plan->offset_y, 0), width, height };
  self->distance = (StylizeDistance){ &plan->distance, &self->area,
    along_edge };
  stylize_distance_init (&self->distance, scratch);

  self->faded = stylize_scratch_bytes (scratch, width);
  self->linear = stylize_scratch_bytes (scratch, width);
  self->easing = stylize_scratch_bytes (scratch, width);
  self->sharp = (StylizeRing){ make_sharp, self, 0, height - 1 };
  stylize_ring_init (&self->sharp, scratch, 2, width);
  if (!plan->blurs)
    return;

  self->blur = (StylizeAlphaBlur){ &self->sharp, width };
  stylize_alpha_blur_init (&self->blur, &plan->blur, scratch);
  stylize_contour_init (&self->contour, &self->area, scratch);
  self->spans = stylize_spans_take (scratch, width);
  self->unrounded = stylize_scratch_words (scratch, width);
  self->blurred = (StylizeRing){ make_blurred, self, 0, height - 1 };
  stylize_ring_init (&self->blurred, scratch, 2, width);
}

const guint8 *
stylize_stroke_row (StylizeStroke *self, gint y)
{
  const StylizeStrokePlan *plan = self->plan;
  const guint8 *row = stylize_ring_get (
      plan->blurs ? &self->blurred : &self->sharp,
      y + MAX (-plan->offset_y, 0));

  return row + MAX (-plan->offset_x, 0);
}
