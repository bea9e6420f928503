/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/stage.h"

#include "orc/frame-resample-orc.h"

static gconstpointer
make_row (gpointer data, gint y, gpointer space)
{
  const StylizeStage *stage = data;
  guint16 *out = (guint16 *) space + STYLIZE_LEAD;

  stage->make (stage, y, out);
  for (gint part = 0; stage->is_padded && part < stage->n_parts; part++) {
    if (stage->bytes)
      stylize_row_pad_bytes (
          stylize_stage_part (stage, out, part), stage->width, STYLIZE_PAD);
    else
      stylize_row_pad_words (
          stylize_stage_part (stage, out, part), stage->width, STYLIZE_PAD);
  }
  return out;
}

static gconstpointer
find_row (gpointer data, gint y, gpointer space)
{
  const StylizeStage *stage = data;

  return stylize_plane_row (stage->plane, stage->graph->band->in, y);
}

void
stylize_graph_init (StylizeGraph *graph, StylizeBand *band)
{
  graph->band = band;
  graph->n_stages = graph->top_level = 0;
}

StylizeSignal
stylize_graph_add (StylizeGraph *graph, const StylizeStage *stage)
{
  const StylizeImage *image = graph->band->in;
  const StylizeStage *first = stage->in[0].signal.stage;

  g_assert (graph->n_stages < STYLIZE_MAX_STAGES);

  StylizeStage *self = &graph->stages[graph->n_stages++];

  *self = *stage;
  self->graph = graph;
  self->n_parts = MAX (self->n_parts, 1);
  self->level = self->shift + (first ? first->level : 0);
  self->x_level = self->shift + self->x_shift + (first ? first->x_level : 0);
  self->width = GST_VIDEO_SUB_SCALE (self->x_level, image->width);
  self->height = GST_VIDEO_SUB_SCALE (self->level, image->height);
  graph->top_level = MAX (graph->top_level, self->level);
  self->length = stylize_padded_length (self->width);
  self->ring = (StylizeRing){ self->plane ? find_row : make_row, self, 0,
    self->height - 1 };
  return (StylizeSignal){ self };
}

StylizeSignal
stylize_graph_read (StylizeGraph *graph, const StylizePlane *plane)
{
  return STYLIZE_STAGE (graph, .shift = plane->reduction.y,
      .x_shift = plane->reduction.x - plane->reduction.y, .plane = plane);
}

/* A stage only ever makes its newest row, which needs the rows around it. */
static void
hold_rows (const StylizeStage *stage, const StylizeInput *input)
{
  StylizeStage *source = input->signal.stage;
  const gint reach = (2 * input->reach << source->level) +
      ABS ((1 << stage->level) - (1 << source->level));
  const gint oldest = stage->newest - reach;

  source->is_padded |= input->sideways;
  source->newest = MAX (source->newest, stage->newest + reach);
  source->oldest = source->n_readers++ ? MIN (source->oldest, oldest) : oldest;
}

StylizeSignal
stylize_signal_output (StylizeSignal signal)
{
  const StylizeStage strip = { .level = 0 };

  hold_rows (&strip, &(StylizeInput){ signal, 1 });
  return signal;
}

void
stylize_graph_start (StylizeGraph *graph)
{
  StylizeBand *band = graph->band;

  /* Backwards, so that all of a stage's readers have had their say. */
  for (gint i = graph->n_stages - 1; i >= 0; i--) {
    StylizeStage *stage = &graph->stages[i];
    /* One reader may run ahead of another by the rows of the smallest stage. */
    const gint slack = stage->n_readers > 1 ? 2 << graph->top_level : 0;
    const gint n_rows =
        ((stage->newest - stage->oldest + slack) >> (stage->level + 1)) + 1;
    const gint n_words = stage->plane ? 0 : stage->n_parts * stage->length;

    stylize_ring_init (
        &stage->ring, &band->scratch, n_rows, n_words * sizeof (guint16));
    for (gint k = 0; k < STYLIZE_MAX_INPUTS && stage->in[k].signal.stage; k++)
      hold_rows (stage, &stage->in[k]);
  }

  graph->spare = stylize_scratch_words (
      &band->scratch, stylize_padded_length (band->width));
  graph->biased_zero = stylize_band_words (band);
  if (band->scratch.exhausted)
    return;
  graph->spare += STYLIZE_LEAD;
  stylize_orc_mean_to_words (
      graph->biased_zero, band->neutral, band->neutral, band->width);
}
