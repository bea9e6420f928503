/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graph/walk.h"

#include "graph/schedule.h"
#include "orc/frame-pack-orc.h"

/* The mean over each block of pixels that share their chroma. */
static void
make_block_mix (const StylizeStage *stage, gint y, gpointer out)
{
  const gint top = y << stage->shift.y;
  const guint8 *upper = stylize_input_row (stage->in, top);
  const guint8 *lines[] = { upper,
    stylize_input_row (stage->in, top + stage->shift.y) };

  stylize_row_sample (
      &(StylizeRow){ .last_line = 1, .shift = 1, .width = stage->extent.x },
      lines, out);
}

/* Once for each of a pixel's four bytes. */
static void
make_byte_mix (const StylizeStage *stage, gint y, gpointer out)
{
  const guint8 *row = stylize_input_row (stage->in, y);
  guint8 *pairs = (guint8 *) stage->graph->spare[0];

  stylize_orc_merge (pairs, row, row, stage->width / 4);
  stylize_orc_merge (out, pairs, pairs, stage->width / 2);
}

void
stylize_walk_set_mix (StylizeSignal mix)
{
  StylizeGraph *graph = mix.stage->graph;
  const StylizeImage *image = graph->band->in;

  graph->mix = STYLIZE_OUTPUT (mix);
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

void
stylize_walk_start (StylizeGraph *graph)
{
  stylize_schedule_init (graph, graph->band->range);
}

static const guint8 *
mix_line (StylizeSignal mix, gint line)
{
  return mix.stage ? stylize_signal_line (mix, line) : NULL;
}

gboolean
stylize_walk_next (StylizeGraph *graph)
{
  StylizeBand *band = graph->band;

  if (!stylize_band_next_strip (band))
    return FALSE;

  stylize_schedule_advance (graph, band->y + (1 << band->format->y_shift));
  if (graph->mix.stage)
    band->mix = (StylizeMix){ { mix_line (graph->mix, 0),
                                  mix_line (graph->mix, band->n_lines - 1) },
      mix_line (graph->block_mix, 0), mix_line (graph->byte_mix, 0) };
  return TRUE;
}

/* A row belongs to the band that its first line lies in. The coarsest stage
 * decides that for all, as the others may depend on it. */
void
stylize_walk_states (StylizeGraph *graph)
{
  const StylizeSpan range = graph->band->range;
  gint unit = 1;

  for (gint i = graph->n_stages - 1; i >= 0; i--) {
    StylizeStage *stage = &graph->stages[i];

    if (stage->has_state) {
      STYLIZE_OUTPUT ({ stage });
      unit = MAX (unit, 1 << stage->level.y);
    }
  }

  const StylizeSpan rows = { GST_ROUND_UP_N (range.start, unit),
    GST_ROUND_UP_N (range.end, unit) };

  if (rows.start == rows.end)
    return;
  stylize_schedule_init (graph, rows);
  if (!graph->band->scratch.exhausted)
    stylize_schedule_advance (graph, G_MAXINT - 1);
}
