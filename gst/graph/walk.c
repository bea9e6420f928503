/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graph/walk.h"

#include "graph/confine.h"

void
stylize_walk_set_mix (StylizeSignal mix)
{
  mix.stage->graph->mix = STYLIZE_OUTPUT (mix, .sparse = TRUE);
}

void
stylize_walk_set_flat_mix (StylizeGraph *graph, guint8 mix)
{
  StylizeBand *band = graph->band;
  const guint8 *row = stylize_scratch_filled (
      &band->scratch, 4 * band->width, mix);

  band->mix = (StylizeMix){ { row, row }, .is_flat = TRUE };
}

void
stylize_walk_cut_solid (StylizeGraph *graph)
{
  graph->cuts_solid = TRUE;
}

static gboolean
next_strip (StylizeGraph *graph)
{
  StylizeBand *band = graph->band;
  const StylizeFootprint *footprint = graph->footprint;

  if (!stylize_band_next_strip (band))
    return FALSE;

  stylize_schedule_advance (graph, band->y + (1 << band->format->y_shift));
  for (StylizeStage *output = graph->first_output; output;
       output = output->next) {
    if (!output->in->sparse)
      stylize_input_fetch (output->in, band->strip);
  }

  graph->walked = 0;
  if (footprint) {
    const gint row = stylize_image_frame_line (band->in, band->y) >>
        footprint->shift;

    graph->squares = (StylizeSquares){
      stylize_footprint_blurred (footprint, row, graph->reach).any,
      graph->cuts_solid ? footprint->rows[row].all : 0
    };
  }
  return TRUE;
}

/* A solid piece of a region needs none. */
static void
find_mix (StylizeGraph *graph, gboolean is_solid)
{
  const StylizeInput *mix = graph->mix;

  graph->band->mix = (StylizeMix){ 0 };
  if (is_solid && mix->signal.stage == graph->region.stage)
    return;
  stylize_input_fetch (mix, graph->band->strip);
  for (gint line = 0; line < 2; line++)
    graph->band->mix.lines[line] = (const guint8 *) mix->ends[line] -
        mix->moved;
}

gboolean
stylize_walk_next (StylizeGraph *graph)
{
  StylizeBand *band = graph->band;
  const gint width = band->in->width;
  StylizePiece piece;

  do {
    if ((band->n_lines == 0 || graph->walked == width) && !next_strip (graph))
      return FALSE;
    piece = stylize_footprint_piece (graph->footprint, graph->squares,
        (StylizeSpan){ graph->walked, width });
    graph->walked = piece.span.end;
  } while (piece.is_empty);

  if (graph->footprint) {
    stylize_band_cut (band, piece.span);
    for (StylizeStage *output = graph->first_output; output;
         output = output->next)
      stylize_confine_cut (output, piece.span);
  }
  if (graph->mix)
    find_mix (graph, piece.is_solid);
  return TRUE;
}

void
stylize_walk_keep (gpointer unused, StylizeGraph *graph)
{
  while (stylize_band_next_strip (graph->band))
    continue;
}

void
stylize_walk_states (StylizeGraph *graph, gint level)
{
  stylize_schedule_init (graph, level);
  if (!graph->band->scratch.exhausted)
    stylize_schedule_advance (graph, G_MAXINT / 2);
}
