/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graph/stage.h"

#include <string.h>

StylizeSignal
stylize_stage_add (const StylizeStage *stage)
{
  const StylizeSignal in = stage->in->signal;
  StylizeGraph *graph = in.stage ? in.stage->graph : stage->graph;
  const StylizeImage *image = graph->band->in;

  g_assert (graph->n_stages < STYLIZE_MAX_STAGES);

  StylizeStage *self = &graph->stages[graph->n_stages++];

  *self = *stage;
  self->graph = graph;
  self->band = graph->band;
  self->spare = graph->spare;
  if (!self->extent.x)
    self->extent = in.stage ? in.stage->extent
                            : (StylizeSize){ image->width, image->height };
  self->in_end = self->in + STYLIZE_MAX_INPUTS;
  while (self->in_end > self->in && !self->in_end[-1].signal.stage)
    self->in_end--;
  if (!self->sample_size)
    self->sample_size = self->bytes ? 1 : 2;
  self->n_runs = self->n_parts ? 1 : MAX (in.n_parts, 1);
  self->n_parts = MAX (self->n_parts, self->n_runs);
  self->level.x = self->shift.x + (in.stage ? in.stage->level.x : 0);
  self->level.y = self->shift.y + (in.stage ? in.stage->level.y : 0);
  self->width = self->full_width = GST_VIDEO_SUB_SCALE (
      self->level.x, self->extent.x);
  self->height = GST_VIDEO_SUB_SCALE (self->level.y, self->extent.y);
  self->length = GST_ROUND_UP_8 (self->width + 2 * self->margin.x);
  return (StylizeSignal){ self, 0, self->n_parts };
}

/* The walk stands in the graph as stages that make nothing, a row to a strip.
 */
const StylizeInput *
stylize_graph_output (StylizeInput input)
{
  StylizeGraph *graph = input.signal.stage->graph;
  const StylizeLevel level = { 0, graph->band->format->y_shift };
  StylizeStage *output = STYLIZE_STAGE (.graph = graph, .shift = level).stage;

  output->has_state = TRUE;
  *output->in_end++ = input;
  return output->in;
}

gpointer
stylize_graph_keep (StylizeGraph *graph, gconstpointer data, gsize size)
{
  gpointer copy = graph->kept + graph->n_kept;

  graph->n_kept += (size - 1) / sizeof *graph->kept + 1;
  g_assert (graph->n_kept <= G_N_ELEMENTS (graph->kept));
  return memcpy (copy, data, size);
}
