/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Making a stage's rows, and handing them to its readers. */

#include <string.h>

#include "graph/confine.h"

void
stylize_input_fetch (const StylizeInput *input, gint y)
{
  StylizeInput *in = (StylizeInput *) input;
  const gint place = y * in->scale + in->offset.y;
  const gint top = (place - in->up) >> in->shift,
             bottom = (place + in->down) >> in->shift;

  /* In order. A dense stage has made them already. */
  for (gint row = top; !in->signal.stage->is_dense && row < bottom; row++)
    stylize_input_row (in, row);
  in->ends[0] = stylize_input_row (in, top);
  in->ends[1] = stylize_input_row (in, bottom);
  in->row = in->up ? stylize_input_row (in, place >> in->shift) : in->ends[0];
}

/* Inputs that have several parts move on with the stage's own. */
static void
make_other_parts (StylizeStage *stage, gint y, gpointer out)
{
  for (gint part = 1; part < stage->n_runs; part++) {
    STYLIZE_FOR_EACH_INPUT (in, stage)
      stylize_input_move (in, in->part_step);
    stage->make (stage, y, stylize_part (stage, out, part));
  }
  STYLIZE_FOR_EACH_INPUT (in, stage)
    stylize_input_move (in, (1 - stage->n_runs) * in->part_step);
}

static inline const guint8 *
make_span (StylizeStage *stage, gint y, guint8 *out)
{
  if (!stage->make)
    return stage->find (stage, y, out);
  stage->make (stage, y, out);
  if (stage->n_runs > 1)
    make_other_parts (stage, y, out);
  return out;
}

static const guint8 *
make_spans (StylizeStage *stage, gint y, guint8 *out)
{
  if (y >= stage->spans_until)
    stylize_confine_find_spans (stage, y);
  STYLIZE_FOR_EACH_SPAN (span, stage->spans) {
    const gsize at = (gsize) span->start * stage->sample_size;

    stylize_confine_cut (stage, *span);

    const guint8 *found = make_span (stage, y, out + at);

    if (found == out + at)
      continue;
    if (stage->spans->n == 1)
      return found - at;
    memcpy (out + at, found, (gsize) stage->width * stage->sample_size);
  }
  if (stage->clears)
    stylize_confine_clear (stage, out);
  return out;
}

static void
pad_row (const StylizeStage *stage, guint8 *out)
{
  const gint margin = stage->margin.x, n = stage->full_width + 2 * margin;

  for (gint part = 0; part < stage->n_parts; part++, out += stage->part_size) {
    if (stage->bytes)
      stylize_row_pad_bytes (out - margin, n, stage->pad);
    else
      stylize_row_pad_words ((guint16 *) out - margin, n, stage->pad);
  }
}

const guint8 *
stylize_stage_make_next (StylizeStage *stage)
{
  StylizeRing *ring = &stage->ring;
  const gint y = stage->rows.start++;
  guint8 *out = ring->next;

  ring->next = out == ring->last ? ring->first : out + ring->stride;
  ring->slots[(y - ring->n_rows) & ring->mask].y = G_MININT;

  STYLIZE_FOR_EACH_INPUT (in, stage) {
    if (in->is_one_row)
      in->ends[0] = in->ends[1] = in->row = stylize_input_row (
          in, (y + in->offset.y) >> in->shift);
    else if (!in->sparse)
      stylize_input_fetch (in, y);
  }

  const guint8 *row = stage->spans ? make_spans (stage, y, out)
                                   : make_span (stage, y, out);

  if (stage->pad)
    pad_row (stage, out);

  ring->slots[y & ring->mask] = (StylizeSlot){ y, row };
  return row;
}

const guint8 *
stylize_stage_fill (StylizeStage *stage, gint y)
{
  if (y < -stage->margin.y || y >= stage->height + stage->margin.y)
    return stylize_stage_row (
        stage, y < 0 ? -stage->margin.y : stage->height + stage->margin.y - 1);

  if (G_UNLIKELY (y < stage->rows.start))
    GST_CAT_WARNING_OBJECT (gst_stylize_graph_debug, stage->band->element,
        "the stage from %s makes row %d twice: it holds only %d", stage->name,
        y, stage->ring.n_rows);

  /* Rows are made in order. Sparse readers skip those that none of them needs.
   */
  const gint oldest = (stage->graph->now + stage->oldest) >> stage->level.y;

  if (!stage->is_dense)
    stage->rows.start = MAX (
        stage->rows.start, stage->n_readers > 1 ? oldest : y);
  stage->rows.start = MIN (stage->rows.start, y);
  while (stage->rows.start < y)
    stylize_stage_make_next (stage);
  return stylize_stage_make_next (stage);
}
