/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/region/extent.h"

/* In a mask's samples: how far interpolating and enlarging carry one. */
#define SPREAD 4

typedef struct {
  StylizeFootprint *footprint;
  const StylizeMaps *maps;
} Survey;

static StylizeSquares
judge_mask (const Survey *self, const StylizeImage *image, StylizeSpan lines,
    guint8 *const room[2])
{
  const StylizeImage *mask = &self->maps->mask;
  const gint top = MAX (
      lines.start * mask->height / image->frame_height - SPREAD, 0);
  const gint bottom = MIN (
      lines.end * mask->height / image->frame_height + SPREAD, mask->height);
  StylizeSquares by[2];

  for (gint greatest = 0; greatest < 2; greatest++)
    by[greatest] = stylize_footprint_judge (self->footprint,
        stylize_image_span (image),
        stylize_row_fold (room, greatest, stylize_image_row (mask, 0, top),
            mask->stride[0], bottom - top, mask->width),
        mask->width, SPREAD);
  return (StylizeSquares){ by[TRUE].any, by[FALSE].all };
}

static StylizeSquares
judge_boxes (const Survey *self, StylizeSpan lines)
{
  const StylizeFootprint *footprint = self->footprint;
  const gint shift = footprint->shift;
  StylizeSquares squares = { 0 };

  for (gint i = 0; i < self->maps->n_boxes; i++) {
    const StylizeBox *box = &self->maps->boxes[i];

    if (box->top >= lines.end || box->bottom <= lines.start)
      continue;
    for (gint column = box->left >> shift; column << shift < box->right;
         column++) {
      const guint64 is_inside = box->top <= lines.start &&
          box->bottom >= lines.end && box->left <= column << shift &&
          box->right >= MIN ((column + 1) << shift, footprint->width);

      squares.any |= G_GUINT64_CONSTANT (1) << column;
      squares.all |= is_inside << column;
    }
  }
  return squares;
}

static void
survey_band (gpointer data, StylizeGraph *graph)
{
  const Survey *self = data;
  StylizeBand *band = graph->band;
  const StylizeSpan rows = stylize_band_square_rows (band, self->footprint);
  guint8 *room[2];

  stylize_scratch_rows (
      &band->scratch, room, sizeof room, self->maps->mask.width);
  for (gint row = rows.start; row < rows.end && !band->scratch.exhausted;
       row++) {
    const StylizeSpan lines = stylize_footprint_lines (self->footprint, row);

    self->footprint->rows[row] = self->maps->mask.format
        ? judge_mask (self, band->in, lines, room)
        : judge_boxes (self, lines);
  }
}

void
stylize_extent_find (StylizeFootprint *self, const StylizeContext *context)
{
  stylize_footprint_init (
      self, context->image->width, context->image->frame_height);
  stylize_context_survey (
      context, survey_band, &(Survey){ self, context->maps });
}
