/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graph/source.h"

#include <string.h>

/* Bytes for a line's pointers. The channels are unpacked after them, if need
 * be. */
#define POINTERS 32

static void
make_line (const StylizeStage *stage, gint y, gpointer out)
{
  guint8 *space[STYLIZE_N_CHANNELS];

  for (gint c = 0; c < STYLIZE_N_CHANNELS; c++)
    space[c] = (guint8 *) out + POINTERS +
        c * GST_ROUND_UP_32 ((gsize) stage->width);
  stylize_reader_line (&stage->band->reader, y << stage->level.y, space, out);
}

StylizeSignal
stylize_source_lines (StylizeGraph *graph, gint level)
{
  return STYLIZE_STAGE (make_line, .graph = graph, .shift = { 0, level },
      .record_size = POINTERS +
          STYLIZE_N_CHANNELS * GST_ROUND_UP_32 (graph->band->width));
}

static gconstpointer
find_luma (const StylizeStage *stage, gint y, gpointer out)
{
  StylizeReader *reader = &stage->band->reader;
  /* In this order, as luma may bring the news that the row is opaque. */
  const guint8 *straight = stylize_reader_luma (reader, y, out);
  const guint8 *alpha = stylize_reader_alpha (reader, y, stage->spare[0]);

  if (!alpha)
    return straight;
  stylize_row_lerp (out, stage->data,
      memcpy (stage->spare[1], straight, stage->width), alpha, stage->width);
  return out;
}

StylizeSignal
stylize_source_luma (StylizeGraph *graph)
{
  StylizeBand *band = graph->band;
  const guint8 *black = stylize_scratch_filled (
      &band->scratch, band->width, band->format->zero[0]);

  return STYLIZE_STAGE (.find = find_luma, .data = black, .graph = graph,
      .bytes = TRUE);
}

static gconstpointer
find_alpha (const StylizeStage *stage, gint y, gpointer out)
{
  StylizeBand *band = stage->band;
  const guint8 *alpha = stylize_reader_alpha (&band->reader, y, out);

  return alpha ? alpha : band->opaque;
}

StylizeSignal
stylize_source_alpha (StylizeGraph *graph)
{
  return STYLIZE_STAGE (.find = find_alpha, .graph = graph, .bytes = TRUE);
}

static void
make_chroma (const StylizeStage *stage, gint y, gpointer out)
{
  StylizeBand *band = stage->band;
  const guint8 *const *line = stage->in->row, *alpha = line[STYLIZE_ALPHA];

  for (gint c = 1; c < 3; c++) {
    guint8 *part = stylize_part (stage, out, c - 1);
    const guint8 *chroma = stylize_reader_chroma (
        &band->reader, line, c, stage->spare[0]);

    if (alpha)
      stylize_row_lerp (part, band->neutral, chroma, alpha, stage->width);
    else
      memcpy (part, chroma, stage->width);
  }
}

StylizeSignal
stylize_source_chroma (StylizeGraph *graph)
{
  return STYLIZE_STAGE (make_chroma,
      .in = { { stylize_source_lines (graph, 0) } }, .n_parts = 2,
      .bytes = TRUE);
}

/* RGB is always unpacked, so its channels land in the parts. */
static void
make_rgb_map (const StylizeStage *stage, gint y, gpointer out)
{
  guint8 *const space[] = { out, stylize_part (stage, out, 1),
    stylize_part (stage, out, 2), stage->spare[0] };
  const guint8 *rows[STYLIZE_N_CHANNELS];

  stylize_reader_line ((StylizeReader *) stage->data, y, space, rows);
}

StylizeSignal
stylize_source_rgb_map (StylizeGraph *graph, const StylizeImage *map)
{
  StylizeReader *reader = STYLIZE_KEEP (graph, StylizeReader, NULL);

  stylize_reader_init (reader, map, &graph->band->scratch);
  return STYLIZE_STAGE (make_rgb_map, .data = reader, .graph = graph,
      .extent = { map->width, map->height }, .n_parts = 3, .bytes = TRUE);
}

static void
make_constant (const StylizeStage *stage, gint y, gpointer out)
{
  memset (out, stage->value, 2 * GST_ROUND_UP_2 (stage->width));
}

StylizeSignal
stylize_source_constant (StylizeGraph *graph, guint8 value)
{
  return STYLIZE_STAGE (make_constant, .value = value, .graph = graph,
      .shift = { 0, (gint) g_bit_storage (STYLIZE_MAX_SIZE) });
}
