/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/letterbox.h"

/* The rows that are followed, and as many columns. */
#define N_LINES 48
/* In codes above black: a compressed bar is not quite even. */
#define BLACK 3
/* A bar's edge is where one in this many of the lines end, or more. In pixels,
 * they may end as far beyond it as the blocks of a codec reach. */
#define STRAIGHT_PARTS 3
#define STRAIGHT_SLACK 8

#define ALL_BLACK G_MAXINT

enum { LEFT, RIGHT, TOP, BOTTOM, N_SIDES };

/* How many pixels of each line are black, from each side. */
typedef struct {
  gint runs[N_SIDES][N_LINES];
} Survey;

/* NULL if the row is translucent, and so has no bar. */
static const guint8 *
opaque_luma (StylizeBand *band, gint y)
{
  const StylizeSpan span = stylize_band_span (band);
  const guint8 *luma = stylize_reader_luma (
      &band->reader, y, span, band->reader.rows[0][0]);

  return stylize_reader_is_opaque (&band->reader, y, span) ? luma : NULL;
}

static gboolean
is_black (const StylizeBand *band, const guint8 *luma, gint x)
{
  return luma && luma[x] <= band->format->zero[0] + BLACK;
}

static void
follow_row (Survey *self, StylizeBand *band, gint line, gint y)
{
  const guint8 *luma = opaque_luma (band, y);
  gint left = 0, right = 0;

  while (left < band->width && is_black (band, luma, left))
    left++;
  if (left == band->width)
    return;
  while (is_black (band, luma, band->width - 1 - right))
    right++;
  self->runs[LEFT][line] = left;
  self->runs[RIGHT][line] = right;
}

/* Other bands may shorten the same run, in any order. */
static void
shorten (gint *run, gint length)
{
  gint before;

  do
    before = g_atomic_int_get (run);
  while (length < before &&
      !g_atomic_int_compare_and_exchange (run, before, length));
}

static void
follow_columns (Survey *self, StylizeBand *band, gint side)
{
  const StylizeSpan range = band->range;
  gboolean has_ended[N_LINES] = { FALSE };
  gint n_black = N_LINES;

  for (gint i = 0; i < range.end - range.start && n_black > 0; i++) {
    const gint y = side == TOP ? range.start + i : range.end - 1 - i;
    const guint8 *luma = opaque_luma (band, y);

    for (gint line = 0; line < N_LINES; line++) {
      if (has_ended[line] ||
          is_black (
              band, luma, stylize_nearest_sample (line, N_LINES, band->width)))
        continue;
      has_ended[line] = TRUE;
      n_black--;
      shorten (&self->runs[side][line],
          (side == TOP ? y : band->in->height - 1 - y) * band->in->n_fields);
    }
  }
}

static void
survey_band (gpointer data, StylizeGraph *graph)
{
  StylizeBand *band = graph->band;

  if (band->scratch.exhausted)
    return;

  for (gint line = 0; line < N_LINES; line++) {
    const gint y = stylize_nearest_sample (line, N_LINES, band->in->height);

    if (y >= band->range.start && y < band->range.end)
      follow_row (data, band, line, y);
  }
  follow_columns (data, band, TOP);
  follow_columns (data, band, BOTTOM);
}

/* A bar that was there before stays as long as it is black, so that a dark
 * scene does not lose it. */
static gint
find_bar (const gint runs[N_LINES], gint before)
{
  gint shortest = ALL_BLACK, n_lit = 0, n_straight = 0;

  for (gint line = 0; line < N_LINES; line++)
    shortest = MIN (shortest, runs[line]);
  for (gint line = 0; line < N_LINES; line++) {
    n_lit += runs[line] != ALL_BLACK;
    n_straight += runs[line] - shortest <= STRAIGHT_SLACK;
  }
  return n_lit > 0 && STRAIGHT_PARTS * n_straight >= n_lit
      ? shortest
      : MIN (shortest, before);
}

void
stylize_letterbox_find (StylizeLetterbox *self, const StylizeContext *context)
{
  Survey survey;

  /* The first field stands for both. */
  if (context->image->field > 0)
    return;

  const gboolean has_past = stylize_context_continues (context, &self->number);

  for (gint i = 0; i < N_SIDES * N_LINES; i++)
    survey.runs[i / N_LINES][i % N_LINES] = ALL_BLACK;
  stylize_context_survey (context, survey_band, &survey);

  self->is_black = TRUE;
  for (gint side = 0; side < N_SIDES; side++) {
    self->bars[side] = find_bar (
        survey.runs[side], has_past ? self->bars[side] : 0);
    for (gint line = 0; line < N_LINES; line++)
      self->is_black &= survey.runs[side][line] == ALL_BLACK;
  }
}

StylizeSpan
stylize_letterbox_lit (
    const StylizeLetterbox *self, const StylizeImage *image, gint y)
{
  const gint line = stylize_image_frame_line (image, y);

  if (self->is_black || line < self->bars[TOP] ||
      line >= image->frame_height - self->bars[BOTTOM])
    return (StylizeSpan){ 0, 0 };
  return (StylizeSpan){ self->bars[LEFT], image->width - self->bars[RIGHT] };
}
