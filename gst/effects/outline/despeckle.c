/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/outline/despeckle.h"

#include <string.h>

#include "frame/tiles.h"
#include "orc/outline-orc.h"

#define PAD STYLIZE_MAX_SPECK
/* Samples that stylize_orc_count_run() takes. */
#define BATCH 7

typedef struct {
  gint x, y;
} Step;

typedef struct {
  StylizeSize speck;
  gint width;
  guint8 side;
  const guint8 *beyond; /* a row all on the other side */
  const guint8 *around[2 * STYLIZE_MAX_SPECK + 1]; /* the input's rows */

  /* Working rows. */
  guint8 *specks; /* 255 while a pixel's runs have all been short */
  guint8 *before, *after; /* the lengths of a run either side of a pixel */
  gpointer suspects;
} Sieve;

void
stylize_sieve_pad (guint8 *row, gint width, guint8 side)
{
  memset (row - PAD, 255 - side, PAD);
  memset (row + width, 255 - side, PAD);
}

/* Only to save work: a long run across clears its pixels by itself. */
static const StylizeSpans *
find_suspects (Sieve *self, const guint8 *row)
{
  const guint8 *next = row, *end = row + self->width, *run;
  StylizeSpans *suspects = stylize_spans_place (self->suspects);

  while ((run = memchr (next, self->side, end - next))) {
    next = memchr (run, 255 - self->side, end + 1 - run);
    if (next - run <= self->speck.x) {
      const gint x = GST_ROUND_DOWN_2 ((gint) (run - row));
      const StylizeSpan span = { x, MIN (x + STYLIZE_TILE, self->width) };

      stylize_spans_add (suspects, span);
      next = row + span.end;
    }
  }
  return suspects;
}

/* Of the next `most` pixels, how many are on the side before one is not. */
static void
count_run (
    const Sieve *self, guint8 *count, StylizeSpan span, Step step, gint most)
{
  const guint8 *const *rows = self->around + self->speck.y;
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
sieve_span (Sieve *self, guint8 *out, StylizeSpan span)
{
  static const Step steps[] = { { 0, 1 }, { 1, 0 }, { 1, 1 }, { 1, -1 } };
  const gint n = span.end - span.start;
  guint8 *specks = self->specks;

  stylize_orc_on_side (specks, out + span.start, self->side, n);
  for (gsize i = 0; i < G_N_ELEMENTS (steps) && memchr (specks, 255, n); i++) {
    const Step step = steps[i];
    const gint most = MIN (
        step.x ? self->speck.x : G_MAXINT, step.y ? self->speck.y : G_MAXINT);

    count_run (self, self->before, span, (Step){ -step.x, -step.y }, most);
    count_run (self, self->after, span, step, most);
    stylize_orc_keep_short (specks, self->before, self->after, most - 1, n);
  }
  stylize_orc_change_sides (out + span.start, specks, n);
}

static void
make_sieved (const StylizeStage *stage, gint y, gpointer out)
{
  Sieve *self = (Sieve *) stage->data;
  const guint8 *in = stage->in->row;
  const StylizeSpans *suspects = find_suspects (self, in);
  const gint reach = self->speck.y;

  memcpy (out, in, self->width);
  for (gint i = -reach; suspects->n > 0 && i <= reach; i++)
    self->around[reach + i] = y + i < 0 || y + i >= stage->height
        ? self->beyond + PAD
        : stylize_input_row (stage->in, y + i);

  STYLIZE_FOR_EACH_SPAN (span, suspects)
    sieve_span (self, out, *span);
  if (stage->margin.x)
    stylize_sieve_pad (out, self->width, 255 - self->side);
}

/* Takes out the specks on one side. A margin is for a sieve of the other. */
static StylizeSignal
sieve (StylizeSignal sides, StylizeSize speck, guint8 side, gint margin)
{
  StylizeBand *band = sides.stage->band;
  Sieve *self = STYLIZE_KEEP (sides.stage->graph, Sieve, speck, band->width,
      side,
      stylize_scratch_filled (
          &band->scratch, band->width + 2 * PAD, 255 - side));

  STYLIZE_TAKE_ROWS (band, self, specks);
  return STYLIZE_STAGE (make_sieved, .data = self,
      .in = { { sides, .reach = speck.y } }, .margin = { margin, 0 },
      .bytes = TRUE);
}

StylizeSignal
stylize_despeckle (StylizeSignal sides, StylizeSize speck)
{
  return sieve (sieve (sides, speck, 255, PAD), speck, 0, 0);
}
