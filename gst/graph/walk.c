/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graph/walk.h"

#include "orc/frame-pack-orc.h"

/* The mean over each block of pixels that share their chroma. */
static void
make_block_mix (const StylizeStage *stage, gint y, gpointer out)
{
  stylize_row_sample (
      &(StylizeRow){ .last_line = 1, .shift = 1, .width = stage->extent.x },
      stylize_input_lines (stage->in), out);
}

/* Once for each of a pixel's four bytes. */
static void
make_byte_mix (const StylizeStage *stage, gint y, gpointer out)
{
  stylize_orc_merge (
      stage->spare[0], stage->in->row, stage->in->row, stage->width / 4);
  stylize_orc_merge (out, stage->spare[0], stage->spare[0], stage->width / 2);
}

void
stylize_walk_set_mix (StylizeSignal mix)
{
  StylizeGraph *graph = mix.stage->graph;
  const StylizeImage *image = graph->band->in;

  graph->mix = graph->block_mix = graph->byte_mix = STYLIZE_OUTPUT (mix);
  if (image->format->x_shift)
    graph->block_mix = STYLIZE_OUTPUT (
        STYLIZE_STAGE (make_block_mix, .in = { { mix } },
            .shift = { 1, mix.stage->level.y < image->format->y_shift },
            .bytes = TRUE));
  if (image->format->layout == STYLIZE_LAYOUT_PACKED_4)
    graph->byte_mix = STYLIZE_OUTPUT (
        STYLIZE_STAGE (make_byte_mix, .in = { { mix } },
            .extent = { 4 * image->width, image->height }, .bytes = TRUE));
}

gboolean
stylize_walk_next (StylizeGraph *graph)
{
  StylizeBand *band = graph->band;

  if (!stylize_band_next_strip (band))
    return FALSE;

  stylize_schedule_advance (graph, band->y + (1 << band->format->y_shift));
  for (StylizeStage *output = graph->first_output; output;
       output = output->next) {
    if (!output->in->sparse)
      stylize_input_fetch (output->in, band->strip);
  }
  if (graph->mix)
    band->mix = (StylizeMix){ { graph->mix->ends[0], graph->mix->ends[1] },
      graph->block_mix->row, graph->byte_mix->row };
  return TRUE;
}

void
stylize_walk_keep (gpointer unused, StylizeGraph *graph)
{
  STYLIZE_FOR_EACH_STRIP (graph)
    stylize_band_keep (graph->band);
}

void
stylize_walk_states (StylizeGraph *graph, gint level)
{
  stylize_schedule_init (graph, level);
  if (!graph->band->scratch.exhausted)
    stylize_schedule_advance (graph, G_MAXINT - 1);
}
