/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/outline/distance.h"

#include <string.h>

#include "orc/frame-rows-orc.h"
#include "orc/outline-orc.h"

/* Leaves 65535 beyond the outline's outer edge. */
#define LARGEST_COST 65000

static void
init_steps (StylizeSteps *steps, gdouble length, gdouble radius, gdouble scale)
{
  steps->reach = ((gint) MAX (radius / length + 0.5, 1) + 2) / 3 * 3;
  for (gint i = 1; i <= steps->reach; i++)
    steps->costs[i - 1] = stylize_unsigned_q (
        i * i * length * length * scale, Q_WHOLE);
}

void
stylize_distance_prepare (
    StylizeDistancePlan *plan, const StylizeImage *image, gdouble radius)
{
  const gdouble finest = stylize_image_finest_density (image);

  plan->scale = LARGEST_COST / (radius * radius + radius);
  init_steps (&plan->across, finest / image->density.x, radius, plan->scale);
  init_steps (&plan->down, finest / image->density.y, radius, plan->scale);

  /* A seed t outside the edge reaches radius - t, so it starts at a cost of
   * radius^2 - (radius - t)^2. The kernel doubles these. */
  plan->linear = stylize_unsigned_q (radius * plan->scale, Q_WHOLE);
  plan->square = stylize_unsigned_q (plan->scale / 2, Q_WHOLE);
}

/* The seeds on one side of the edge. The other side costs nothing. `rows` are
 * the alpha above, at and below the span's first pixel. */
static void
sow (StylizeDistance *self, guint16 *out, const guint8 *const rows[3],
    gboolean inner, gint n)
{
  const StylizeMattePlan *matte = self->area->matte->plan;
  /* The inside is the outside of 1 - a. */
  const gint flip = inner ? 255 : 0;
  const gint threshold = inner ? (255 << Q_CODE_FINE) - matte->threshold
                               : matte->threshold;

  (inner ? stylize_orc_min_bytes : stylize_orc_max_bytes) (
      self->peak, rows[0], rows[1] - 1, rows[1], rows[1] + 1, rows[2], n);
  stylize_orc_crossing_terms (
      self->missing, self->rise, rows[1], self->peak, flip, threshold, n);
  stylize_divider_set (&self->divider, self->rise, n);
  stylize_divider_apply (&self->divider, self->missing, n);
  stylize_orc_seed (out, self->missing, self->peak, flip, self->plan->linear,
      self->plan->square,
      inner ? 256 - matte->least_inside : matte->least_inside, n);
}

static gconstpointer
make_seeds (gpointer data, gint y, gpointer space)
{
  StylizeDistance *self = data;
  guint16 *seeds = space;

  stylize_contour_find (&self->contour, y - 1, y + 1, 0, &self->busy);

  const guint8 *above = stylize_area_row (self->area, y - 1).alpha;
  const StylizeMatteRow row = stylize_area_row (self->area, y);
  const guint8 *below = stylize_area_row (self->area, y + 1).alpha;

  STYLIZE_FOR_EACH_GAP (gap, &self->busy, self->area->width)
    memset (seeds + gap.start,
        row.sides[gap.start] && !self->to_edge ? 0 : 0xff,
        (gap.end - gap.start) * sizeof (guint16));

  STYLIZE_FOR_EACH_SPAN (span, &self->busy) {
    const gint x = span->start, n = span->end - x;
    const guint8 *const rows[] = { above + x, row.alpha + x, below + x };

    sow (self, self->to_edge ? self->outer : seeds + x, rows, FALSE, n);
    if (self->to_edge) {
      sow (self, self->inner, rows, TRUE, n);
      stylize_orc_max_words (seeds + x, self->outer, self->inner, self->inner,
          self->inner, self->inner, n);
    }
  }
  return seeds;
}

void
stylize_distance_init (StylizeDistance *self, StylizeScratch *scratch)
{
  const gint width = self->area->width, n_rows = 2 * self->plan->down.reach + 1;

  stylize_contour_init (&self->contour, self->area, scratch);
  self->seeds = (StylizeRing){ make_seeds, self, 0, self->area->height - 1 };
  stylize_ring_init (&self->seeds, scratch, n_rows, width * sizeof (guint16));
  self->rows = stylize_scratch_take (scratch, n_rows * sizeof (gpointer));
  self->spans = stylize_spans_take (scratch, width);
  self->busy = stylize_spans_take (scratch, width);
  self->divider = stylize_divider_take (scratch, width);
  self->peak = stylize_scratch_bytes (scratch, width);
  self->missing = stylize_scratch_words (scratch, width);
  self->rise = stylize_scratch_words (scratch, width);
  self->outer = stylize_scratch_words (scratch, width);
  self->inner = stylize_scratch_words (scratch, width);
  self->columns = stylize_scratch_words (
      scratch, width + 2 * self->plan->across.reach);
  self->costs = stylize_scratch_words (scratch, width);
}

static void
spread_down (StylizeDistance *self, guint16 *columns, StylizeSpan span)
{
  const StylizeSteps *down = &self->plan->down;
  const gint x = span.start;

  for (gint step = 0; step < down->reach; step += 3) {
    const guint16 **a = self->rows + down->reach - step;
    const guint16 **b = self->rows + down->reach + step;
    const gint *k = down->costs + step;

    stylize_orc_spread (columns + x, a[-1] + x, b[1] + x, a[-2] + x, b[2] + x,
        a[-3] + x, b[3] + x, k[0], k[1], k[2], span.end - x);
  }
}

static void
spread_across (StylizeDistance *self, const guint16 *columns, StylizeSpan span)
{
  const StylizeSteps *across = &self->plan->across;
  const gint x = span.start, n = span.end - x;

  memcpy (self->costs + x, columns + x, n * sizeof (guint16));
  for (gint step = 0; step < across->reach; step += 3) {
    const guint16 *a = columns + x - step, *b = columns + x + step;
    const gint *k = across->costs + step;

    stylize_orc_spread (self->costs + x, a - 1, b + 1, a - 2, b + 2, a - 3,
        b + 3, k[0], k[1], k[2], n);
  }
}

const guint16 *
stylize_distance_row (StylizeDistance *self, gint y)
{
  const gint width = self->area->width, across = self->plan->across.reach,
             down = self->plan->down.reach;
  const gint rows = stylize_distance_rows (self->plan);
  guint16 *columns = self->columns + across;

  stylize_contour_find (&self->contour, y - rows, y + rows,
      GST_ROUND_UP_16 (across), &self->spans);
  if (self->spans.n == 0)
    return self->costs;

  for (gint i = 0; i <= 2 * down; i++)
    self->rows[i] = stylize_ring_get (&self->seeds, y - down + i);
  stylize_contour_find (&self->contour, y - rows, y + rows, 0, &self->busy);
  memcpy (columns, self->rows[down], width * sizeof (guint16));
  STYLIZE_FOR_EACH_SPAN (span, &self->busy)
    spread_down (self, columns, *span);
  stylize_row_pad_words (columns, width, across);

  STYLIZE_FOR_EACH_SPAN (span, &self->spans)
    spread_across (self, columns, *span);
  return self->costs;
}
