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
  if (!self->extent.x)
    self->extent = in.stage ? in.stage->extent
                            : (StylizeSize){ image->width, image->height };
  self->runs_by_part = !self->n_parts && in.n_parts > 1;
  if (!self->n_parts)
    self->n_parts = MAX (in.n_parts, 1);
  self->level.x = self->shift.x + (in.stage ? in.stage->level.x : 0);
  self->level.y = self->shift.y + (in.stage ? in.stage->level.y : 0);
  self->width = GST_VIDEO_SUB_SCALE (self->level.x, self->extent.x);
  self->height = GST_VIDEO_SUB_SCALE (self->level.y, self->extent.y);
  self->ring.first_row = -self->margin.y;
  self->ring.last_row = self->height - 1 + self->margin.y;
  return (StylizeSignal){ self, 0, self->n_parts };
}

/* The walk stands in the graph as a stage at full size that makes nothing. */
StylizeSignal
stylize_graph_output (StylizeInput input)
{
  StylizeStage *output = STYLIZE_STAGE (
      NULL, .graph = input.signal.stage->graph, .is_output = TRUE)
                             .stage;

  output->in[0] = input;
  return input.signal;
}

gpointer
stylize_graph_keep (StylizeGraph *graph, gconstpointer data, gsize size)
{
  gpointer copy = graph->kept + graph->n_kept;

  graph->n_kept += (size - 1) / sizeof *graph->kept + 1;
  g_assert (graph->n_kept <= G_N_ELEMENTS (graph->kept));
  return memcpy (copy, data, size);
}

/* Inputs that have several parts move on with the stage's own. */
static void
make_by_part (StylizeStage *stage, gint y, gpointer out)
{
  for (gint part = 0; part < stage->n_parts; part++) {
    STYLIZE_FOR_EACH_INPUT (in, stage) {
      if (in->signal.n_parts > 1)
        in->start = (in->signal.part + part) * in->signal.stage->part_size;
    }
    stage->make (stage, y, stylize_stage_part (stage, out, part));
  }
}

static void
pad_row (const StylizeStage *stage, gpointer out)
{
  const gint margin = stage->margin.x, n = stage->width + 2 * margin;

  for (gint part = 0; part < stage->n_parts; part++) {
    gpointer row = stylize_stage_part (stage, out, part);

    if (stage->bytes)
      stylize_row_pad_bytes ((guint8 *) row - margin, n, stage->pad);
    else
      stylize_row_pad_words ((guint16 *) row - margin, n, stage->pad);
  }
}

void
stylize_stage_fill (StylizeStage *stage, gint y, StylizeSlot *slot)
{
  const StylizeRing *ring = &stage->ring;
  guint8 *out = ring->space + (slot - ring->slots) * ring->stride +
      stage->first_sample;

  /* Whatever order a reader asks in, the stages before see only one. */
  while (stage->is_dense && stage->rows.start < y)
    stylize_stage_row (stage, stage->rows.start++);
  stage->rows.start = MAX (stage->rows.start, y + 1);

  /* Rows move down, so a later one here has pushed this one out. */
  if (G_UNLIKELY (slot->y > y))
    GST_CAT_WARNING_OBJECT (gst_stylize_graph_debug,
        stage->graph->band->element, "%s makes row %d twice: it holds only %u",
        stage->name, y, ring->n_slots);

  *slot = (StylizeSlot){ y, out };
  if (stage->find) {
    slot->row = stage->find (stage, y, out);
    return;
  }

  if (stage->runs_by_part)
    make_by_part (stage, y, out);
  else
    stage->make (stage, y, out);
  if (stage->pad)
    pad_row (stage, out);
}
