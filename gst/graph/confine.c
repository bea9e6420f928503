/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A stage's `halo` is how far beyond the footprint it makes its samples. That
 * is as far as any reader needs them. Its `spill` is how far beyond the
 * footprint they can be other than 0. If that is less, it makes them only so
 * far, and clears the rest. Both are in the picture's pixels and rows. */

#include "graph/confine.h"

#include <string.h>

#define EVERYWHERE (4 * STYLIZE_MAX_SIZE)
/* A span is whole vectors of pixels, and of words. */
#define LEAST_PIXELS 16
#define LEAST_SAMPLES 8

void
stylize_graph_confine (
    StylizeGraph *graph, const StylizeFootprint *footprint, gint reach)
{
  graph->footprint = footprint;
  graph->reach = reach;
}

/* A stage that makes more samples than are needed makes them from anything. So
 * if that matters, it takes only whole pairs of them. */
static gint
grain_of (const StylizeStage *stage)
{
  return MAX (LEAST_PIXELS,
      (stage->has_state || stage->clears ? 2 : LEAST_SAMPLES)
          << stage->level.x);
}

/* Far enough to end on a multiple of `grain`, from any square's side. */
static gint
round_out (const StylizeStage *stage, gint distance, gint grain)
{
  const gint side = (1 << stage->graph->footprint->shift) /
      stage->band->in->n_fields;

  return MIN (
      grain > side ? distance + grain : GST_ROUND_UP_N (distance, grain),
      EVERYWHERE);
}

/* To whole samples, and to whole strips. */
static StylizeSize
to_samples (const StylizeStage *stage, StylizeSize size)
{
  return (StylizeSize){ round_out (stage, size.x, 1 << stage->level.x),
    round_out (stage, size.y, MAX (1 << stage->level.y, 2)) };
}

static StylizeSize
larger (StylizeSize a, StylizeSize b)
{
  return (StylizeSize){ MAX (a.x, b.x), MAX (a.y, b.y) };
}

static StylizeSize
add_reach (StylizeSize size, const StylizeStage *reader, const StylizeInput *in)
{
  const StylizeLevel level = in->signal.stage->level;
  const gint rows = ABS (in->offset.y) + in->reach +
      MAX (MAX (in->above, in->below), 0);

  return (StylizeSize){ size.x +
        MAX (reader->spread << reader->level.x, in->sideways << level.x),
    size.y + (rows << MIN (reader->level.y, level.y)) };
}

static void
find_spill (StylizeStage *stage)
{
  if (stage->zeros == STYLIZE_ZEROS_UNKNOWN)
    stage->spill = (StylizeSize){ EVERYWHERE, EVERYWHERE };
  STYLIZE_FOR_EACH_INPUT (in, stage) {
    if (stage->zeros == STYLIZE_ZEROS_OF_INPUTS)
      stage->spill = larger (
          stage->spill, add_reach (in->signal.stage->spill, stage, in));
  }
  stage->spill = to_samples (stage, stage->spill);
}

/* Its readers have been seen to, and `halo` is what they need. */
static void
find_halo (StylizeStage *stage)
{
  const StylizeGraph *graph = stage->graph;
  const gint side = 1 << graph->footprint->shift;
  /* The walk visits whole squares. */
  const gint walked = stage->make || stage->find
      ? graph->reach
      : GST_ROUND_UP_N (graph->reach, side);
  const StylizeSize spill = stage->spill;
  StylizeSize needed = stage->n_readers ? stage->halo
                                        : (StylizeSize){ walked, walked };

  if (stage->is_whole || stage->record_size)
    needed = (StylizeSize){ EVERYWHERE, EVERYWHERE };
  needed = to_samples (stage, needed);
  /* Clearing a row costs about as much as making a few squares of it. */
  stage->clears = spill.x + side <= needed.x && spill.y <= needed.y;
  if (stage->clears)
    needed = spill;
  if (stage->has_state || stage->clears)
    needed.x = round_out (stage, needed.x, grain_of (stage));

  /* It may take a span's end for the picture's, and be wrong within `spread`.
   */
  stage->halo = needed;
  if (!stage->clears)
    stage->halo.x += stage->spread << stage->level.x;
  STYLIZE_FOR_EACH_INPUT (in, stage)
    in->signal.stage->halo = larger (
        in->signal.stage->halo, add_reach (needed, stage, in));
}

void
stylize_confine_init (StylizeGraph *graph)
{
  StylizeBand *band = graph->band;

  STYLIZE_FOR_EACH_STAGE (stage, graph)
    find_spill (stage);
  STYLIZE_FOR_EACH_STAGE_BACKWARDS (stage, graph) {
    if (!STYLIZE_STAGE_IS_USED (stage))
      continue;
    find_halo (stage);
    stage->spans_until = G_MININT;
    /* A span for every other square, at most. */
    if (stage->halo.x < EVERYWHERE)
      stage->spans = stylize_scratch_take (
          &band->scratch, stylize_spans_size (band->width));
  }
}

void
stylize_confine_find_spans (StylizeStage *stage, gint y)
{
  const StylizeFootprint *footprint = stage->graph->footprint;
  const StylizeImage *image = stage->band->in;
  const gint height = image->n_fields << stage->level.y;
  const gint reach = image->n_fields * stage->halo.y;
  const gint top = y * height - reach, bottom = (y + 1) * height - 1 + reach;
  const gint last_line = (1 << footprint->shift) - 1, grain = grain_of (stage);
  const StylizeSquares squares = {
    stylize_footprint_over (footprint, top, bottom).any
  };
  StylizeSpans *spans = stylize_spans_place (stage->spans);

  /* Until the top or the bottom passes into other squares. */
  stage->spans_until = y + 1 +
      (last_line - MAX (top & last_line, bottom & last_line)) / height;

  STYLIZE_FOR_EACH_PIECE (
      piece, footprint, squares, stylize_image_span (image)) {
    const gint start = GST_ROUND_DOWN_N (
        piece.span.start - stage->halo.x, grain);
    const gint end = GST_ROUND_UP_N (piece.span.end + stage->halo.x, grain);
    StylizeSpan span = { MAX (start >> stage->level.x, 0),
      MIN (end >> stage->level.x, stage->full_width) };

    if (piece.is_empty)
      continue;
    /* A span's margin must not land on the one before. */
    if (spans->n > 0 &&
        span.start < spans->items[spans->n - 1].end + stage->margin.x)
      span.start -= stage->margin.x;
    stylize_spans_add (spans, span);
  }
}

void
stylize_confine_cut (StylizeStage *stage, StylizeSpan span)
{
  stage->width = stylize_span_length (span);
  stage->length = GST_ROUND_UP_8 (stage->width + 2 * stage->margin.x);
  if (stage->x == span.start)
    return;

  stage->x = span.start;
  STYLIZE_FOR_EACH_INPUT (in, stage) {
    const StylizeStage *source = in->signal.stage;
    const gint moved = (span.start << stage->level.x >> source->level.x) *
        source->sample_size;

    stylize_input_move (in, moved - in->moved);
    in->moved = moved;
  }
}

void
stylize_confine_clear (const StylizeStage *stage, guint8 *out)
{
  const StylizeSpans *spans = stage->spans;
  const gssize size = stage->sample_size;

  for (gint i = 0; i <= spans->n; i++) {
    const gint start = i > 0 ? spans->items[i - 1].end : -stage->margin.x;
    const gint end = i < spans->n ? spans->items[i].start
                                  : stage->full_width + stage->margin.x;

    /* A span at the picture's side makes the margin there. */
    if (end <= 0 || start >= stage->full_width)
      continue;
    for (gint part = 0; part < stage->n_parts; part++)
      memset (stylize_part (stage, out + start * size, part), 0,
          (end - start) * size);
  }
}
