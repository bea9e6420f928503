/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/outline/despeckle.h"

#include <gst/gst.h>
#include <string.h>

#include "orc/outline-orc.h"

#define PAD STYLIZE_MAX_SPECK
/* Samples that stylize_orc_count_run() takes. */
#define BATCH 7

typedef struct {
  gint x, y;
} Step;

void
stylize_sieve_pad (guint8 *row, gint width, guint8 side)
{
  memset (row - PAD, 255 - side, PAD);
  memset (row + width, 255 - side, PAD);
}

/* Only to save work: a long run across clears its pixels by itself. */
static void
find_suspects (StylizeSieve *self, const guint8 *row)
{
  const guint8 *next = row, *end = row + self->width, *run;

  self->suspects.n = 0;
  while ((run = memchr (next, self->side, end - next))) {
    next = memchr (run, 255 - self->side, end + 1 - run);
    if (next - run <= self->speck.across) {
      const gint x = GST_ROUND_DOWN_2 ((gint) (run - row));
      const StylizeSpan span = { x, MIN (x + STYLIZE_TILE, self->width) };

      stylize_spans_add (&self->suspects, span);
      next = row + span.end;
    }
  }
}

/* Of the next `most` pixels, how many are on the side before one is not. */
static void
count_run (const StylizeSieve *self, guint8 *count, StylizeSpan span, Step step,
    gint most)
{
  const guint8 *const *rows = self->rows + self->speck.down;
  const gint n = span.end - span.start;

  memset (count, 0, n);
  for (gint far = (most + BATCH - 1) / BATCH * BATCH; far > 0; far -= BATCH) {
    const guint8 *s[BATCH];

    for (gint i = 0, away = far; i < BATCH; i++, away--)
      s[i] = away > most ? self->beyond
                         : rows[away * step.y] + span.start + away * step.x;
    stylize_orc_count_run (
        count, s[0], s[1], s[2], s[3], s[4], s[5], s[6], self->side, n);
  }
}

static void
sieve_span (StylizeSieve *self, guint8 *out, StylizeSpan span)
{
  static const Step steps[] = { { 0, 1 }, { 1, 0 }, { 1, 1 }, { 1, -1 } };
  const gint n = span.end - span.start;
  guint8 *specks = self->specks;

  stylize_orc_on_side (specks, out + span.start, self->side, n);
  for (gsize i = 0; i < G_N_ELEMENTS (steps) && memchr (specks, 255, n); i++) {
    const Step step = steps[i];
    const gint most = MIN (step.x ? self->speck.across : G_MAXINT,
        step.y ? self->speck.down : G_MAXINT);

    count_run (self, self->before, span, (Step){ -step.x, -step.y }, most);
    count_run (self, self->after, span, step, most);
    stylize_orc_keep_short (specks, self->before, self->after, most - 1, n);
  }
  stylize_orc_change_sides (out + span.start, specks, n);
}

static gconstpointer
make_row (gpointer data, gint y, gpointer space)
{
  StylizeSieve *self = data;
  const guint8 *in = stylize_ring_get (self->in, y);
  const gint reach = self->speck.down;
  guint8 *out = memcpy ((guint8 *) space + PAD, in, self->width);

  find_suspects (self, in);
  for (gint i = -reach; self->suspects.n > 0 && i <= reach; i++)
    self->rows[reach + i] = y + i < 0 || y + i > self->in->last_row
        ? self->beyond + PAD
        : stylize_ring_get (self->in, y + i);

  STYLIZE_FOR_EACH_SPAN (span, &self->suspects)
    sieve_span (self, out, *span);
  /* Ready for a sieve of the other side. */
  stylize_sieve_pad (out, self->width, 255 - self->side);
  return out;
}

void
stylize_sieve_init (StylizeSieve *self, StylizeScratch *scratch)
{
  const gint padded = self->width + 2 * PAD;

  self->out = (StylizeRing){ make_row, self, 0, self->in->last_row };
  stylize_ring_init (&self->out, scratch, 2 * self->speck.down + 1, padded);
  self->suspects = stylize_spans_take (scratch, self->width);
  self->beyond = stylize_scratch_filled (scratch, padded, 255 - self->side);
  self->specks = stylize_scratch_bytes (scratch, self->width);
  self->before = stylize_scratch_bytes (scratch, self->width);
  self->after = stylize_scratch_bytes (scratch, self->width);
}
