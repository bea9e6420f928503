/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A stage makes each row when it is due, a fixed distance ahead of the walk,
 * and begins early enough to be there for its first strip. The stages take
 * turns, a batch of rows each, so that a kernel and its stage stay in the
 * cache.
 *
 * A "sparse" input is read for some strips only. A stage that only such inputs
 * lead to is not "dense": it has no turn, and makes just the rows asked for.
 *
 * Positions are in rows of the full-size picture, from the end of the current
 * batch. A stage's rows end no later than its `lead`, its readers go back no
 * further than `oldest`, and its ring covers `held` of them. */

#include "graph/confine.h"
#include "graph/walk.h"

#define ROW_HEIGHT(stage) (1 << (stage)->level.y)
/* In positions. From 8 to 32, the speed is much the same. */
#define BATCH 16

/* The rows of a stage that some positions lie in. */
static StylizeSpan
rows_at (const StylizeStage *stage, gint start, gint end)
{
  const gint first = -stage->margin.y, last = stage->height - 1 - first;

  return (StylizeSpan){ CLAMP (start >> stage->level.y, first, last),
    CLAMP ((end - 1) >> stage->level.y, first, last) + 1 };
}

/* How far beyond one of its own rows a reader looks, as positions. */
static StylizeSpan
find_reach (const StylizeStage *reader, const StylizeInput *in)
{
  const gint unit = MIN (ROW_HEIGHT (reader), ROW_HEIGHT (in->signal.stage));

  return (StylizeSpan){ (in->offset.y - in->reach - in->above) * unit,
    (in->offset.y + in->reach + in->below) * unit };
}

static void
add_reader (const StylizeStage *reader, const StylizeInput *in)
{
  StylizeStage *stage = in->signal.stage;
  const gint height = ROW_HEIGHT (reader);
  const StylizeSpan reach = find_reach (reader, in);
  const StylizeSpan rows = rows_at (stage,
      reader->rows.start * height + reach.start,
      reader->rows.end * height + reach.end);
  /* However far up a reader looks, it may get the first row. */
  const gint lead = reader->lead + MAX (reach.end, 0) +
      MAX (ROW_HEIGHT (stage) - height, 0);
  const gboolean is_first = stage->n_readers++ == 0;

  stage->rows.start = is_first ? rows.start
                               : MIN (stage->rows.start, rows.start);
  stage->rows.end = is_first ? rows.end : MAX (stage->rows.end, rows.end);
  stage->lead = is_first ? lead : MAX (stage->lead, lead);
  stage->oldest = G_MAXINT;
  stage->pad = MAX (stage->pad, in->sideways);
  stage->is_odd |= in->odd;
  stage->is_dense |= reader->is_dense && !in->sparse;
}

/* Inputs that have several parts move on with each of the reader's runs. */
static void
connect_input (const StylizeStage *reader, StylizeInput *in)
{
  const StylizeStage *stage = in->signal.stage;

  in->scale = 1 << MAX (reader->level.y - stage->level.y, 0);
  in->shift = MAX (stage->level.y - reader->level.y, 0);
  in->up = in->reach + in->above;
  in->down = in->reach + in->below + in->scale - 1;
  in->is_one_row = !in->sparse && !in->up && !in->down && in->scale == 1;
  in->start = in->signal.part * stage->part_size +
      in->offset.x * stage->sample_size;
  in->part_step = in->signal.n_parts > 1 ? stage->part_size : 0;
}

/* A kernel's row starts on a vector, and has room for a last one. It starts at
 * the margin if the input reaches that far, and otherwise at sample 0. */
static void
lay_out_row (StylizeStage *stage)
{
  const StylizeStage *in = stage->in->signal.stage;
  const gint size = stage->sample_size, side = stage->margin.x + stage->pad;
  const gint before = in && (in->margin.x || in->pad) ? stage->margin.x : 0;

  stage->first_sample = GST_ROUND_UP_32 ((side - before) * size) +
      (before + stage->is_odd) * size;
  stage->part_size = stage->record_size ? stage->record_size
                                        : GST_ROUND_UP_32 (stage->first_sample +
                                              (stage->width + side + 8) * size);
}

static void
hold_rows (const StylizeStage *reader, const StylizeInput *in)
{
  StylizeStage *stage = in->signal.stage;
  const gint above = find_reach (reader, in).start;
  const gint newest = reader->lead - ROW_HEIGHT (reader);
  const gint earliest = reader->is_dense
      ? newest + 1 - BATCH
      : reader->oldest - MAX (ROW_HEIGHT (reader) - ROW_HEIGHT (stage), 0);
  const gboolean is_private = stage->n_readers == 1 && !stage->is_dense;

  stage->oldest = MIN (stage->oldest, earliest + above);
  stage->held = stage->lead - (is_private ? newest + above : stage->oldest);
}

static void
take_ring (StylizeStage *stage, StylizeScratch *scratch)
{
  StylizeRing *ring = &stage->ring;

  ring->n_rows = CLAMP (GST_VIDEO_SUB_SCALE (stage->level.y, stage->held), 1,
      MAX (stage->rows.end - stage->rows.start, 1));
  ring->mask = (1 << g_bit_storage (ring->n_rows - 1)) - 1;
  ring->stride = GST_ROUND_UP_64 ((gsize) stage->n_parts * stage->part_size);
  ring->first = stylize_scratch_take (scratch, ring->n_rows * ring->stride);
  ring->slots = ring->mask < (gint) G_N_ELEMENTS (ring->few)
      ? ring->few
      : stylize_scratch_take (scratch, (ring->mask + 1) * sizeof (StylizeSlot));
  if (scratch->exhausted)
    return;

  ring->next = ring->first += stage->first_sample;
  ring->last = ring->first + (ring->n_rows - 1) * ring->stride;
  for (gint i = 0; i <= ring->mask; i++)
    ring->slots[i].y = G_MININT;
  GST_CAT_TRACE_OBJECT (gst_stylize_graph_debug, stage->band->element,
      "the stage from %s: %d parts of %dx%d, %d rows held, %s", stage->name,
      stage->n_parts, stage->width, stage->height, ring->n_rows,
      stage->is_dense ? "dense" : "on demand");
}

void
stylize_schedule_init (StylizeGraph *graph, gint level)
{
  StylizeScratch *scratch = &graph->band->scratch;
  const gint start = GST_ROUND_UP_N (graph->band->range.start, 1 << level);
  const gint end = GST_ROUND_UP_N (graph->band->range.end, 1 << level);
  gint widest = graph->band->width;

  STYLIZE_FOR_EACH_STAGE_BACKWARDS (stage, graph) {
    if (stage->n_readers == 0)
      stage->rows = rows_at (stage, start, end);
    stage->is_dense |= stage->has_state ||
        (stage->reads_frame && graph->band->is_in_place);
    STYLIZE_FOR_EACH_INPUT (in, stage) {
      if (STYLIZE_STAGE_IS_USED (stage))
        add_reader (stage, in);
    }
  }

  STYLIZE_FOR_EACH_STAGE (stage, graph) {
    STYLIZE_FOR_EACH_INPUT (in, stage)
      connect_input (stage, in);
    lay_out_row (stage);
    widest = MAX (widest, stage->width);
  }

  if (graph->footprint)
    stylize_confine_init (graph);

  graph->due = G_MAXINT;
  STYLIZE_FOR_EACH_STAGE_BACKWARDS (stage, graph) {
    if (!STYLIZE_STAGE_IS_USED (stage))
      continue;
    STYLIZE_FOR_EACH_INPUT (in, stage)
      hold_rows (stage, in);
    if (!stage->make && !stage->find) {
      stage->next = graph->first_output;
      graph->first_output = stage;
      continue;
    }

    take_ring (stage, scratch);
    if (!stage->is_dense && stage->n_readers == 1)
      stage->rows.start = -stage->margin.y;
    if (stage->is_dense && start < end) {
      stage->due_row = stage->rows.start;
      stage->due = (stage->due_row + 1) * ROW_HEIGHT (stage) - stage->lead;
      stage->next = graph->first_dense;
      graph->first_dense = stage;
      graph->due = MIN (graph->due, stage->due);
    }
  }

  graph->zeros = stylize_scratch_filled (scratch, 2 * widest, 0);
  stylize_scratch_rows (scratch, graph->spare, sizeof graph->spare,
      widest + 2 * STYLIZE_SPARE_PAD);
  for (gint i = 0; i < 2 && !scratch->exhausted; i++)
    graph->spare[i] = (guint16 *) graph->spare[i] + STYLIZE_SPARE_PAD;
}

void
stylize_schedule_advance (StylizeGraph *graph, gint end)
{
  end = GST_ROUND_UP_N (end, BATCH);
  while (graph->due <= end) {
    const gint now = graph->now = GST_ROUND_UP_N (graph->due, BATCH);
    gint next = G_MAXINT;

    for (StylizeStage *stage = graph->first_dense; stage; stage = stage->next) {
      while (stage->due <= now) {
        /* A reader in its top margin may have asked for the first row early. */
        if (stage->rows.start == stage->due_row++)
          stylize_stage_make_next (stage);
        stage->due = stage->due_row < stage->rows.end
            ? stage->due + ROW_HEIGHT (stage)
            : G_MAXINT;
      }
      next = MIN (next, stage->due);
    }
    graph->due = next;
  }
  graph->now = end;
}
