/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Most of an overlay is empty or opaque. Cutting rows into tiles lets work skip
 * those, and joining the rest into spans keeps the kernels' calls long. */

#pragma once

#include "frame/strip.h"

/* Pixels along a row that are judged together. */
#define STYLIZE_TILE 64

/* In order, and apart. */
typedef struct {
  gint n;
  StylizeSpan items[];
} StylizeSpans;

#define STYLIZE_FOR_EACH_SPAN(span, spans) \
  for (const StylizeSpan *(span) = (spans)->items; \
       (span) < (spans)->items + (spans)->n; (span)++)

static inline gint
stylize_count_tiles (gint width)
{
  return (width + STYLIZE_TILE - 1) / STYLIZE_TILE;
}

static inline StylizeSpan
stylize_tile (gint index, gint width)
{
  return (StylizeSpan){ index * STYLIZE_TILE,
    MIN ((index + 1) * STYLIZE_TILE, width) };
}

#define STYLIZE_FOR_EACH_TILE(tile, width) \
  for (StylizeSpan tile = stylize_tile (0, (width)); (tile).start < (width); \
       (tile) = stylize_tile ((tile).start / STYLIZE_TILE + 1, (width)))

/* The bytes of a list with room for a span a tile. */
static inline gsize
stylize_spans_size (gint width)
{
  return sizeof (StylizeSpans) +
      stylize_count_tiles (width) * sizeof (StylizeSpan);
}

/* Starts an empty list in a block of that size, or in a working row. */
static inline StylizeSpans *
stylize_spans_place (gpointer block)
{
  StylizeSpans *spans = block;

  spans->n = 0;
  return spans;
}

/* The span starts and ends no earlier than the last, and may join it. */
static inline void
stylize_spans_add (StylizeSpans *spans, StylizeSpan span)
{
  if (spans->n > 0 && spans->items[spans->n - 1].end >= span.start)
    spans->items[spans->n - 1].end = span.end;
  else
    spans->items[spans->n++] = span;
}
