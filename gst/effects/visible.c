/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/visible.h"

#include <string.h>

typedef struct {
  StylizeFootprint *footprint;
  StylizeBand *band;
  gint plane, step; /* that has the alpha, and its bytes a pixel */
  guint8 *room[2], *alpha;
} Survey;

/* By the greatest alpha in each column of some of the frame's lines, or else by
 * the least. */
static StylizeSquares
judge (
    const Survey *self, StylizeSpan span, StylizeSpan lines, gboolean greatest)
{
  const StylizeImage *image = self->band->in;
  const gssize stride = image->stride[self->plane];
  const gint n = stylize_span_length (span);
  const guint8 *folded = stylize_row_fold (self->room, greatest,
      image->data[self->plane] + lines.start * stride +
          (gssize) span.start * self->step,
      stride, stylize_span_length (lines), n * self->step);

  if (self->step == 1)
    memcpy (self->alpha + span.start, folded, n);
  else
    stylize_reader_pick_alpha (
        &self->band->reader, folded, n, self->alpha + span.start);
  return stylize_footprint_judge (
      self->footprint, span, self->alpha, image->width, 0);
}

/* The first line tells which squares can be empty, and which solid. If none can
 * be empty, the others are not read. So an opaque frame costs next to nothing.
 */
static StylizeSquares
judge_row (const Survey *self, StylizeSpan lines)
{
  const StylizeSpan whole = stylize_band_span (self->band);
  const StylizeSquares first = judge (
      self, whole, (StylizeSpan){ lines.start, lines.start + 1 }, TRUE);
  StylizeSquares squares = { first.any };

  if (first.any == self->footprint->columns)
    return squares;

  STYLIZE_FOR_EACH_PIECE (piece, self->footprint, first, whole) {
    if (piece.is_empty)
      squares.any |= judge (self, piece.span, lines, TRUE).any;
    else if (piece.is_solid)
      squares.all |= judge (self, piece.span, lines, FALSE).all;
  }
  return squares;
}

static void
survey_band (gpointer data, StylizeGraph *graph)
{
  StylizeFootprint *footprint = data;
  StylizeBand *band = graph->band;
  const StylizeSpan rows = stylize_band_square_rows (band, footprint);
  Survey survey = { footprint, band, band->format->plane[STYLIZE_ALPHA],
    band->format->step[STYLIZE_ALPHA],
    .alpha = stylize_scratch_words (&band->scratch, band->width) };

  stylize_scratch_rows (
      &band->scratch, survey.room, sizeof survey.room, 2 * band->width);
  for (gint row = rows.start; row < rows.end && !band->scratch.exhausted; row++)
    footprint->rows[row] = judge_row (
        &survey, stylize_footprint_lines (footprint, row));
}

void
stylize_visible_find (StylizeFootprint *self, const StylizeContext *context)
{
  StylizeImage *image = context->image;

  if (!image->format->has_alpha)
    return;

  /* The first field's survey reads both. */
  if (image->field == 0) {
    stylize_footprint_init (self, image->width, image->frame_height);
    stylize_context_survey (context, survey_band, self);
    stylize_footprint_simplify (self);
  }
  image->visible = stylize_footprint_is_full (self) ? NULL : self;
}
