/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/outline/distance.h"

#include <string.h>

#include "orc/frame-rows-orc.h"
#include "orc/outline-orc.h"

/* Leaves 65535 beyond the outline's outer edge. */
#define LARGEST_COST 65000

G_STATIC_ASSERT (STYLIZE_MAX_OUTLINE + 3 <= STYLIZE_SPARE_PAD);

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

typedef struct {
  const StylizeDistancePlan *plan;
  const StylizeMattePlan *matte;
  gboolean to_edge;
  const guint16 **around; /* the rows of seeds that a row of costs reads */

  /* Working rows. */
  guint8 *peak; /* the most or least alpha of a pixel and its four neighbours */
  gint16 *missing, *rise; /* see stylize_orc_crossing_terms() */
  guint16 *outer, *inner; /* seeds on either side of the edge */
  StylizeDivider divider;
} Distance;

/* The seeds on one side of the edge. The other side costs nothing. `rows` are
 * the alpha above, at and below the span's first pixel. */
static void
sow (Distance *self, guint16 *out, const guint8 *const rows[3], gboolean inner,
    gint n)
{
  const StylizeMattePlan *matte = self->matte;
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

enum { EDGE_SPANS, SIDES, ALPHA };

static void
make_seeds (const StylizeStage *stage, gint y, gpointer out)
{
  Distance *self = (Distance *) stage->data;
  const StylizeSpans *spans = stage->in[EDGE_SPANS].row;
  const StylizeInput *in = &stage->in[ALPHA];
  const guint8 *above = in->ends[0], *alpha = in->row, *below = in->ends[1];
  guint16 *seeds = out;

  stylize_contour_fill_gaps (spans, stage->in[SIDES].row, stage->width, out,
      sizeof *seeds, (guint8[]){ 0xff, self->to_edge ? 0xff : 0 });
  STYLIZE_FOR_EACH_SPAN (span, spans) {
    const gint x = span->start, n = span->end - x;
    const guint8 *const rows[] = { above + x, alpha + x, below + x };

    sow (self, self->to_edge ? self->outer : seeds + x, rows, FALSE, n);
    if (self->to_edge) {
      sow (self, self->inner, rows, TRUE, n);
      stylize_orc_max_words (seeds + x, self->outer, self->inner, self->inner,
          self->inner, self->inner, n);
    }
  }
}

static void
spread_down (const Distance *self, guint16 *columns, StylizeSpan span)
{
  const StylizeSteps *down = &self->plan->down;
  const gint x = span.start;

  for (gint step = 0; step < down->reach; step += 3) {
    const guint16 **a = self->around + down->reach - step;
    const guint16 **b = self->around + down->reach + step;
    const gint *k = down->costs + step;

    stylize_orc_spread (columns + x, a[-1] + x, b[1] + x, a[-2] + x, b[2] + x,
        a[-3] + x, b[3] + x, k[0], k[1], k[2], span.end - x);
  }
}

static void
spread_across (const Distance *self, guint16 *costs, const guint16 *columns,
    StylizeSpan span)
{
  const StylizeSteps *across = &self->plan->across;
  const gint x = span.start, n = span.end - x;

  memcpy (costs + x, columns + x, n * sizeof (guint16));
  for (gint step = 0; step < across->reach; step += 3) {
    const guint16 *a = columns + x - step, *b = columns + x + step;
    const gint *k = across->costs + step;

    stylize_orc_spread (costs + x, a - 1, b + 1, a - 2, b + 2, a - 3, b + 3,
        k[0], k[1], k[2], n);
  }
}

enum { SEEDS, SPANS };

static void
make_costs (const StylizeStage *stage, gint y, gpointer out)
{
  const Distance *self = stage->data;
  const StylizeSpans *crossed = stage->in[SPANS].row;
  const StylizeSpans *reached = stylize_input_part (
      &stage->in[SPANS], STYLIZE_WIDENED);
  const gint down = self->plan->down.reach, across = self->plan->across.reach;
  guint16 *columns = stage->spare[0];

  if (reached->n == 0)
    return;

  for (gint i = 0; i <= 2 * down; i++)
    self->around[i] = stylize_input_row (&stage->in[SEEDS], y - down + i);
  STYLIZE_FOR_EACH_SPAN (span, reached) {
    const gint x = MAX (span->start - across, 0);

    memcpy (columns + x, self->around[down] + x,
        (MIN (span->end + across, stage->width) - x) * sizeof (guint16));
  }
  STYLIZE_FOR_EACH_SPAN (span, crossed)
    spread_down (self, columns, *span);
  stylize_row_pad_words (columns, stage->width, across);

  STYLIZE_FOR_EACH_SPAN (span, reached)
    spread_across (self, out, columns, *span);
}

StylizeDistance
stylize_distance_find (const StylizeDistancePlan *plan, const StylizeArea *area,
    StylizeSignal contour, gboolean to_edge)
{
  StylizeScratch *scratch = &contour.stage->band->scratch;
  Distance *self = STYLIZE_KEEP (contour.stage->graph, Distance, plan,
      area->plan, to_edge,
      stylize_scratch_take (
          scratch, (2 * plan->down.reach + 1) * sizeof (gpointer)));
  const gint rows = plan->down.reach + 1; /* a seed looks one row further */
  const StylizeSignal spans = stylize_contour_spans (
      contour, rows, GST_ROUND_UP_16 (plan->across.reach));
  const StylizeSignal reached = stylize_signal_part (spans, STYLIZE_WIDENED);
  const StylizeSignal seeds = STYLIZE_STAGE (make_seeds, .data = self,
      .in = { [EDGE_SPANS] = { stylize_contour_spans (contour, 1, 0) },
          [SIDES] = stylize_area_input (area, area->sides, 0),
          [ALPHA] = stylize_area_input (area, area->alpha, 1) },
      .n_parts = 1);
  const StylizeSignal costs = STYLIZE_STAGE (make_costs, .data = self,
      .in = { [SEEDS] = { seeds, .reach = plan->down.reach, .sparse = TRUE },
          [SPANS] = { spans } });

  STYLIZE_SCRATCH_ROWS (scratch, self, peak, area->size.x);
  return (StylizeDistance){ reached, costs };
}
