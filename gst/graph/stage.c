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
  self->n_runs = self->n_parts ? 1 : MAX (in.n_parts, 1);
  self->n_parts = MAX (self->n_parts, self->n_runs);
  self->level.x = self->shift.x + (in.stage ? in.stage->level.x : 0);
  self->level.y = self->shift.y + (in.stage ? in.stage->level.y : 0);
  self->width = GST_VIDEO_SUB_SCALE (self->level.x, self->extent.x);
  self->height = GST_VIDEO_SUB_SCALE (self->level.y, self->extent.y);
  return (StylizeSignal){ self, 0, self->n_parts };
}

/* The walk stands in the graph as stages that make nothing, a row to a strip.
 */
const StylizeInput *
stylize_graph_output (StylizeInput input)
{
  StylizeGraph *graph = input.signal.stage->graph;
  StylizeStage *output = STYLIZE_STAGE (.graph = graph,
      .shift = { 0, graph->band->format->y_shift }, .record_size = 1,
      .has_state = TRUE)
                             .stage;

  output->in[0] = input;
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

static void
fetch_rows (StylizeInput *in, gint y, gint part)
{
  const gint place = y * in->scale + in->offset.y;

  in->start = in->first_start + part * in->part_step;
  if (in->sparse)
    return;
  if (in->up || in->down) {
    const gint top = (place - in->up) >> in->shift,
               bottom = (place + in->down) >> in->shift;

    /* In order. A dense stage sees to that itself. */
    for (gint row = top; !in->signal.stage->is_dense && row < bottom; row++)
      stylize_input_row (in, row);
    in->ends[0] = stylize_input_row (in, top);
    in->row = stylize_input_row (in, place >> in->shift);
    in->ends[1] = stylize_input_row (in, bottom);
  } else {
    in->ends[0] = in->ends[1] = in->row = stylize_input_row (
        in, place >> in->shift);
  }
}

static void
make_row (StylizeStage *stage, gint y, guint8 *out)
{
  const gint margin = stage->margin.x, n = stage->width + 2 * margin;

  for (gint part = 0; part < stage->n_runs; part++) {
    STYLIZE_FOR_EACH_INPUT (in, stage)
      fetch_rows (in, y, part);
    if (stage->make)
      stage->make (stage, y, stylize_part (stage, out, part));
  }
  for (gint part = 0; stage->pad && part < stage->n_parts;
       part++, out += stage->part_size) {
    if (stage->bytes)
      stylize_row_pad_bytes (out - margin, n, stage->pad);
    else
      stylize_row_pad_words ((guint16 *) out - margin, n, stage->pad);
  }
}

const guint8 *
stylize_stage_fill (StylizeStage *stage, gint y)
{
  StylizeRing *ring = &stage->ring;

  if (y < -stage->margin.y || y >= stage->height + stage->margin.y)
    return stylize_stage_row (
        stage, y < 0 ? -stage->margin.y : stage->height + stage->margin.y - 1);

  /* Whatever order a reader asks in, the stages before see only one. */
  while (stage->is_dense && stage->rows.start < y)
    stylize_stage_row (stage, stage->rows.start++);
  stage->rows.start = MAX (stage->rows.start, y + 1);

  const gint index = (y + stage->margin.y) % ring->n_rows,
             owner = ring->owners[index];
  guint8 *out = ring->space + index * ring->stride + stage->first_sample;

  /* Rows move down, so a later one here has pushed this one out. */
  if (G_UNLIKELY (owner > y))
    GST_CAT_WARNING_OBJECT (gst_stylize_graph_debug, stage->band->element,
        "the stage from %s makes row %d twice: it holds only %d", stage->name,
        y, ring->n_rows);
  if (ring->slots[owner & ring->mask].y == owner)
    ring->slots[owner & ring->mask].y = G_MININT;
  ring->owners[index] = y;

  if (!stage->find)
    make_row (stage, y, out);
  ring->slots[y & ring->mask] = (StylizeSlot){ y,
    stage->find ? stage->find (stage, y, out) : out };
  return ring->slots[y & ring->mask].row;
}
