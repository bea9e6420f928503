/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Most stages make a row when their one reader asks for it, and hold what that
 * reader looks at for one row of its own.
 *
 * That fails where paths fork and meet again: the first to run would push out
 * rows that the other has yet to read. So from a fork on, stages are "paced".
 * They make each row when it is due, a fixed distance ahead of the walk, and
 * begin early enough to be there for its first strip. So are stages with state.
 *
 * Positions are in rows of the full-size picture, from the end of the current
 * strip. A stage's rows end no later than its `lead`, its readers go back no
 * further than `oldest`, and its ring covers `held` of them. */

#include "graph/schedule.h"

#include "frame/log.h"

#define FOR_EACH_STAGE(stage, graph) \
  for (StylizeStage * (stage) = (graph)->stages; \
       (stage) < (graph)->stages + (graph)->n_stages; (stage)++)

/* In this order, a stage comes after all its readers. */
#define FOR_EACH_STAGE_BACKWARDS(stage, graph) \
  for (StylizeStage * (stage) = (graph)->stages + (graph)->n_stages; \
       (stage) > (graph)->stages && (stage)--;)

static gint
row_height (const StylizeStage *stage)
{
  return 1 << stage->level.y;
}

static gint
strip_height (const StylizeGraph *graph)
{
  return 1 << graph->band->format->y_shift;
}

static gboolean
is_used (const StylizeStage *stage)
{
  return stage->is_output || stage->n_readers > 0;
}

/* How far beyond one of its own rows a reader looks, as positions. */
static StylizeSpan
find_reach (const StylizeStage *reader, const StylizeInput *in)
{
  const gint unit = MIN (row_height (reader), row_height (in->signal.stage));

  return (StylizeSpan){ -(in->reach + in->above) * unit,
    (in->reach + in->below) * unit };
}

/* The end of the last row that the reader may need of an input. */
static gint
find_lead (const StylizeStage *reader, const StylizeInput *in)
{
  return reader->lead + find_reach (reader, in).end +
      MAX (row_height (in->signal.stage) - row_height (reader), 0);
}

static gint
row_at (const StylizeStage *stage, gint position)
{
  return CLAMP (
      position >> stage->level.y, stage->ring.first_row, stage->ring.last_row);
}

static void
add_reader (const StylizeStage *reader, const StylizeInput *in)
{
  StylizeStage *stage = in->signal.stage;
  const StylizeSpan reach = find_reach (reader, in);
  const gint first = row_at (
      stage, reader->rows.start * row_height (reader) + reach.start);
  const gint last = row_at (
      stage, reader->rows.end * row_height (reader) + reach.end - 1);

  if (stage->n_readers++ == 0) {
    stage->rows = (StylizeSpan){ first, last + 1 };
    stage->lead = G_MININT;
    stage->oldest = G_MAXINT;
  }
  stage->rows = (StylizeSpan){ MIN (stage->rows.start, first),
    MAX (stage->rows.end, last + 1) };
  stage->lead = MAX (stage->lead, find_lead (reader, in));
  stage->pad = MAX (stage->pad, in->sideways);
  stage->is_odd |= in->odd;
  stage->is_dense |= stage->has_state || (reader->is_dense && !in->sparse);
}

static void
hold_rows (const StylizeStage *reader, const StylizeInput *in)
{
  StylizeStage *stage = in->signal.stage;
  const gint above = find_reach (reader, in).start;
  const gint newest_start = reader->lead - row_height (reader);
  const gint earliest_start = reader->is_paced || reader->is_output
      ? newest_start + 1 - strip_height (reader->graph)
      : reader->oldest;
  const gboolean is_private = stage->n_readers == 1 && !stage->is_paced &&
      !reader->is_output;

  stage->oldest = MIN (stage->oldest, earliest_start + above);
  stage->held = stage->lead -
      (is_private ? newest_start + above : stage->oldest);
}

/* Rows start on a vector, and have room for a last pair. */
static void
lay_out_row (StylizeStage *stage)
{
  const gsize size = stage->bytes ? 1 : 2, side = stage->margin.x + stage->pad;

  stage->first_sample = GST_ROUND_UP_32 (side * size) + stage->is_odd * size;
  stage->part_size = stage->record_size ? stage->record_size
                                        : GST_ROUND_UP_32 (stage->first_sample +
                                              (stage->width + side + 2) * size);
}

static void
take_ring (StylizeStage *stage, StylizeScratch *scratch)
{
  StylizeRing *ring = &stage->ring;

  ring->n_slots = MIN (GST_VIDEO_SUB_SCALE (stage->level.y, stage->held),
      stage->rows.end - stage->rows.start);
  ring->slot_step = G_MAXUINT32 / ring->n_slots + 1;
  ring->stride = GST_ROUND_UP_64 (stage->n_parts * stage->part_size);
  ring->space = stylize_scratch_take (scratch, ring->n_slots * ring->stride);
  ring->slots = stylize_scratch_take (
      scratch, ring->n_slots * sizeof (StylizeSlot));
  for (guint i = 0; ring->slots && i < ring->n_slots; i++)
    ring->slots[i].y = G_MININT;
  GST_CAT_TRACE_OBJECT (gst_stylize_graph_debug, stage->graph->band->element,
      "%s: %d parts of %dx%d, %u rows held, %s", stage->name, stage->n_parts,
      stage->width, stage->height, ring->n_slots,
      stage->is_paced ? "paced" : "on demand");
}

static void
take_spare_rows (StylizeGraph *graph)
{
  StylizeScratch *scratch = &graph->band->scratch;
  gint n = graph->band->width;

  FOR_EACH_STAGE (stage, graph)
    n = MAX (n, stage->width);
  graph->zeros = (guint16 *) stylize_scratch_filled (scratch, 2 * n, 0);
  for (gsize i = 0; i < G_N_ELEMENTS (graph->spare); i++) {
    guint16 *row = stylize_scratch_words (scratch, n + 2 * STYLIZE_SPARE_PAD);

    graph->spare[i] = row ? row + STYLIZE_SPARE_PAD : NULL;
  }
}

void
stylize_schedule_init (StylizeGraph *graph, StylizeSpan rows)
{
  FOR_EACH_STAGE_BACKWARDS (stage, graph) {
    if (stage->is_output) {
      stage->rows = rows;
      stage->is_dense = TRUE;
    }
    STYLIZE_FOR_EACH_INPUT (in, stage) {
      if (is_used (stage))
        add_reader (stage, in);
    }
  }

  FOR_EACH_STAGE (stage, graph) {
    stage->is_paced = stage->has_state || stage->n_readers > 1;
    STYLIZE_FOR_EACH_INPUT (in, stage) {
      stage->is_paced |= in->signal.stage->is_paced;
      in->start = in->signal.part * in->signal.stage->part_size;
    }
    stage->is_paced &= stage->is_dense && !stage->is_output;
    lay_out_row (stage);
  }

  graph->first_paced = NULL;
  graph->due = G_MAXINT;
  FOR_EACH_STAGE_BACKWARDS (stage, graph) {
    STYLIZE_FOR_EACH_INPUT (in, stage) {
      if (is_used (stage))
        hold_rows (stage, in);
    }
    if (stage->n_readers > 0)
      take_ring (stage, &graph->band->scratch);
    if (stage->is_paced) {
      stage->due = (stage->rows.start + 1) * row_height (stage) - stage->lead;
      stage->next_paced = graph->first_paced;
      graph->first_paced = stage;
      graph->due = MIN (graph->due, stage->due);
    }
  }
  take_spare_rows (graph);
}

void
stylize_schedule_advance (StylizeGraph *graph, gint end)
{
  while (graph->due <= end) {
    const gint now = GST_ROUND_UP_N (graph->due, strip_height (graph));
    gint next = G_MAXINT;

    for (StylizeStage *stage = graph->first_paced; stage;
         stage = stage->next_paced) {
      if (stage->due <= now) {
        const gint y =
            MIN ((now + stage->lead) >> stage->level.y, stage->rows.end) - 1;

        if (y >= stage->rows.start)
          stylize_stage_row (stage, y);
        stage->due = y + 1 < stage->rows.end
            ? (y + 2) * row_height (stage) - stage->lead
            : G_MAXINT;
      }
      next = MIN (next, stage->due);
    }
    graph->due = next;
  }
}
