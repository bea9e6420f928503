/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/outline/distance.h"

#include <string.h>

#include "orc/frame-rows-orc.h"
#include "orc/outline-orc.h"

/* Pixels inside the silhouette that the outline still lies under. */
#define RIM 2
/* Bytes before an alpha row: the rim, rounded for SIMD stores. */
#define LEAD 32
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
stylize_distance_prepare (StylizeDistancePlan *plan, const StylizeImage *image,
    gdouble radius, gdouble threshold)
{
  const gdouble code = MAX (threshold * 255, 0.5);
  const gdouble finest = stylize_image_finest_density (image);

  plan->scale = LARGEST_COST / (radius * radius + radius);
  init_steps (&plan->across, finest / image->density.x, radius, plan->scale);
  init_steps (&plan->down, finest / image->density.y, radius, plan->scale);

  /* A seed t outside the edge reaches radius - t, so it starts at a cost of
   * radius^2 - (radius - t)^2. The kernel doubles these. */
  plan->linear = stylize_unsigned_q (radius * plan->scale, Q_WHOLE);
  plan->square = stylize_unsigned_q (plan->scale / 2, Q_WHOLE);
  plan->threshold = (gint) (code * Q_ONE (Q_CODE_FINE));
  plan->least_inside = (guint8) ceil (code);
}

static gconstpointer
make_alpha (gpointer data, gint y, gpointer space)
{
  StylizeDistance *self = data;
  const gint width = self->band->width;
  const guint8 *alpha = stylize_reader_alpha (&self->reader, y);
  guint8 *row = (guint8 *) space + LEAD;

  self->saw_transparency |= alpha != NULL;
  memcpy (row, alpha ? alpha : self->band->opaque, width);
  stylize_row_pad_bytes (row, width, RIM);
  return row;
}

static StylizeSpan
tile_span (const StylizeDistance *self, gint tile)
{
  return (StylizeSpan){ tile * STYLIZE_TILE,
    MIN ((tile + 1) * STYLIZE_TILE, self->band->width) };
}

/* Tiles overlap by a pixel, so that a step between two shows in both. */
static void
note_changes (StylizeDistance *self, gint y)
{
  const guint8 *alpha = stylize_ring_get (&self->alpha, y);
  const gboolean flat = stylize_row_is_flat (alpha, self->band->width);

  for (gint tile = 0; tile < self->n_tiles; tile++) {
    const StylizeSpan span = tile_span (self, tile);

    if (alpha[span.start] != self->tile_alpha[tile] ||
        !(flat ||
            stylize_row_is_flat (
                alpha + span.start - 1, span.end - span.start + 2)))
      self->last_change[tile] = y;
    self->tile_alpha[tile] = alpha[span.start];
  }
}

/* Adds a span to an ordered list, joining it to the last if they touch. */
static gint
append_span (StylizeSpan *spans, gint n, StylizeSpan span)
{
  while (n > 0 && spans[n - 1].end >= span.start) {
    n--;
    span.start = MIN (span.start, spans[n].start);
    span.end = MAX (span.end, spans[n].end);
  }
  spans[n] = span;
  return n + 1;
}

static gint
find_busy_spans (StylizeDistance *self, gint since)
{
  gint n = 0;

  for (gint tile = 0; tile < self->n_tiles; tile++) {
    if (self->last_change[tile] >= since)
      n = append_span (self->busy, n, tile_span (self, tile));
  }
  return n;
}

static gconstpointer
make_seeds (gpointer data, gint y, gpointer space)
{
  StylizeDistance *self = data;
  const StylizeDistancePlan *plan = self->plan;
  const guint8 *above = stylize_ring_get (&self->alpha, y - 1);
  const guint8 *alpha = stylize_ring_get (&self->alpha, y);
  const guint8 *below = stylize_ring_get (&self->alpha, y + 1);
  guint8 *peak = self->peak;
  guint16 *seeds = space;

  note_changes (self, y + 1);
  for (gint tile = 0; tile < self->n_tiles; tile++) {
    const StylizeSpan span = tile_span (self, tile);

    memset (seeds + span.start,
        alpha[span.start] >= plan->least_inside ? 0 : 0xff,
        (span.end - span.start) * sizeof (guint16));
  }

  for (gint i = 0, n_busy = find_busy_spans (self, y - 1); i < n_busy; i++) {
    const gint x = self->busy[i].start, n = self->busy[i].end - x;

    stylize_orc_max_bytes (
        peak, above + x, alpha + x - 1, alpha + x, alpha + x + 1, below + x, n);
    stylize_orc_crossing_terms (
        self->missing, self->rise, alpha + x, peak, plan->threshold, n);
    stylize_divider_set (&self->band->divider, self->rise, n);
    stylize_divider_apply (&self->band->divider, self->missing, n);
    stylize_orc_seed (seeds + x, self->missing, peak, plan->linear,
        plan->square, plan->least_inside, n);
  }
  return seeds;
}

void
stylize_distance_init (
    StylizeDistance *self, const StylizeDistancePlan *plan, StylizeBand *band)
{
  StylizeScratch *scratch = &band->scratch;
  const gint width = band->width, last_row = band->in->height - 1;
  const gint n_tiles = (width + STYLIZE_TILE - 1) / STYLIZE_TILE;

  *self = (StylizeDistance){
    .plan = plan,
    .band = band,
    .alpha = { make_alpha, self, 0, last_row },
    .seeds = { make_seeds, self, 0, last_row },
    .n_tiles = n_tiles,
    .next_seed_row = MAX (band->range.start - plan->down.reach, 0),
  };
  stylize_band_init_reader (band, &self->reader);
  stylize_ring_init (
      &self->alpha, scratch, plan->down.reach + RIM + 3, LEAD + width + RIM);
  stylize_ring_init (&self->seeds, scratch, 2 * plan->down.reach + 2,
      width * sizeof (guint16));
  self->last_change = stylize_scratch_take (scratch, n_tiles * sizeof (gint));
  self->tile_alpha = stylize_scratch_bytes (scratch, n_tiles);
  self->busy = stylize_scratch_take (scratch, n_tiles * sizeof (StylizeSpan));
  self->spans = stylize_scratch_take (scratch, n_tiles * sizeof (StylizeSpan));
  self->least_of_3 = stylize_scratch_bytes (scratch, width + 2 * RIM);
  self->least_of_5 = stylize_scratch_bytes (scratch, width + 2 * RIM);
  self->least = stylize_band_bytes (band);
  self->peak = stylize_band_bytes (band);
  self->missing = stylize_band_words (band);
  self->rise = stylize_band_words (band);
  self->columns = stylize_scratch_words (
      scratch, width + 2 * plan->across.reach);
  self->costs = stylize_band_words (band);
  if (scratch->exhausted)
    return;

  const guint8 *first = stylize_ring_get (
      &self->alpha, self->next_seed_row - 1);

  for (gint tile = 0; tile < n_tiles; tile++) {
    self->last_change[tile] = G_MININT;
    self->tile_alpha[tile] = first[tile_span (self, tile).start];
  }
  note_changes (self, self->next_seed_row - 1);
  note_changes (self, self->next_seed_row);
}

gint
stylize_distance_advance (StylizeDistance *self, gint y, gboolean interiors,
    const StylizeSpan **spans)
{
  const gint reach = self->plan->down.reach, width = self->band->width;
  const gint since = y - reach - 1,
             margin = GST_ROUND_UP_16 (self->plan->across.reach);
  gint n_spans = 0;

  /* Making seeds is what tracks the tiles, so it goes row by row. */
  while (self->next_seed_row <= MIN (y + 1 + reach, self->seeds.last_row))
    stylize_ring_get (&self->seeds, self->next_seed_row++);
  self->n_busy = find_busy_spans (self, since);

  for (gint tile = 0; tile < self->n_tiles; tile++) {
    const StylizeSpan span = tile_span (self, tile);
    const guint8 alpha = self->tile_alpha[tile];

    if (self->last_change[tile] >= since)
      n_spans = append_span (self->spans, n_spans,
          (StylizeSpan){
              MAX (span.start - margin, 0), MIN (span.end + margin, width) });
    else if (interiors && alpha >= self->plan->least_inside && alpha < 255)
      n_spans = append_span (self->spans, n_spans, span);
  }
  *spans = self->spans;
  return n_spans;
}

const guint16 *
stylize_distance_costs (StylizeDistance *self, gint y, gint n_spans)
{
  const StylizeSteps *across = &self->plan->across, *down = &self->plan->down;
  const gint width = self->band->width;
  guint16 *columns = self->columns + across->reach;

  memcpy (
      columns, stylize_ring_get (&self->seeds, y), width * sizeof (guint16));
  for (gint step = 0; step < down->reach; step += 3) {
    const gint *k = down->costs + step;
    const guint16 *a[3], *b[3];

    for (gint i = 0; i < 3; i++) {
      a[i] = stylize_ring_get (&self->seeds, y - step - i - 1);
      b[i] = stylize_ring_get (&self->seeds, y + step + i + 1);
    }
    for (gint i = 0; i < self->n_busy; i++) {
      const gint x = self->busy[i].start;

      stylize_orc_spread (columns + x, a[0] + x, b[0] + x, a[1] + x, b[1] + x,
          a[2] + x, b[2] + x, k[0], k[1], k[2], self->busy[i].end - x);
    }
  }
  stylize_row_pad_words (columns, width, across->reach);

  for (gint i = 0; i < n_spans; i++) {
    const gint x = self->spans[i].start, n = self->spans[i].end - x;

    memcpy (self->costs + x, columns + x, n * sizeof (guint16));
    for (gint step = 0; step < across->reach; step += 3) {
      const guint16 *a = columns + x - step, *b = columns + x + step;
      const gint *k = across->costs + step;

      stylize_orc_spread (self->costs + x, a - 1, b + 1, a - 2, b + 2, a - 3,
          b + 3, k[0], k[1], k[2], n);
    }
  }
  return self->costs;
}

void
stylize_distance_stencil (
    StylizeDistance *self, gint y, StylizeSpan span, guint8 *coverage)
{
  const gint n = span.end - span.start;
  guint8 *of_3 = self->least_of_3, *of_5 = self->least_of_5;
  const guint8 *rows[2 * RIM + 1];

  /* The least alpha of a 5x5 window without its corners. */
  for (gint i = 0; i <= 2 * RIM; i++)
    rows[i] = (const guint8 *) stylize_ring_get (&self->alpha, y - RIM + i) +
        span.start - RIM;
  stylize_orc_min_bytes (
      of_3, rows[1], rows[2], rows[3], rows[3], rows[3], n + 2 * RIM);
  stylize_orc_min_bytes (
      of_5, rows[0], rows[1], rows[2], rows[3], rows[4], n + 2 * RIM);
  stylize_orc_min_bytes (
      self->least, of_3, of_5 + 1, of_5 + 2, of_5 + 3, of_3 + 4, n);
  stylize_orc_stencil (coverage, self->least, self->plan->least_inside - 1, n);
}
