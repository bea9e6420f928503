/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graph/source.h"

#include <string.h>

/* A row of the frame may be drawn over while its readers still need it. */
static gconstpointer
keep (const StylizeStage *stage, const guint8 *row, gpointer out)
{
  return stage->band->is_in_place && row != out
      ? memcpy (out, row, stage->width)
      : row;
}

static gconstpointer
find_luma (const StylizeStage *stage, gint y, gpointer out)
{
  StylizeReader *reader = &stage->band->reader;
  const StylizeSpan span = stylize_stage_pixels (stage);
  /* In this order, as luma may bring the news that the row is opaque. */
  const guint8 *straight = stylize_reader_luma (reader, y, span, out);
  const guint8 *alpha = stylize_reader_alpha (reader, y, span, stage->spare[0]);

  if (!alpha)
    return keep (stage, straight, out);
  stylize_row_lerp (out, stage->data,
      memcpy (stage->spare[1], straight, stage->width), alpha, stage->width);
  return out;
}

const guint8 *
stylize_source_ground (StylizeGraph *graph, gint channel, gdouble luma)
{
  StylizeBand *band = graph->band;
  const StylizeFormat *format = band->format;
  const gdouble level = channel == 0 || format->is_rgb ? luma : 0;

  return stylize_scratch_filled (&band->scratch, band->width,
      stylize_byte (format->zero[channel] + level * format->span));
}

StylizeSignal
stylize_source_luma (StylizeGraph *graph, gdouble ground)
{
  return STYLIZE_STAGE (.find = find_luma, .reads_frame = TRUE,
      .data = stylize_source_ground (graph, 0, ground), .graph = graph,
      .bytes = TRUE);
}

static gconstpointer
find_alpha (const StylizeStage *stage, gint y, gpointer out)
{
  StylizeBand *band = stage->band;
  const guint8 *alpha = stylize_reader_alpha (
      &band->reader, y, stylize_stage_pixels (stage), out);

  return alpha ? keep (stage, alpha, out) : band->opaque + stage->x;
}

StylizeSignal
stylize_source_alpha (StylizeGraph *graph)
{
  return STYLIZE_STAGE (.find = find_alpha, .reads_frame = TRUE, .graph = graph,
      .bytes = TRUE);
}

static void
make_chroma (const StylizeStage *stage, gint y, gpointer out)
{
  StylizeBand *band = stage->band;
  const guint8 *line[STYLIZE_N_CHANNELS];

  stylize_reader_line (
      &band->reader, y, stylize_stage_pixels (stage), stage->data, line);
  for (gint c = 1; c < 3; c++) {
    guint8 *part = stylize_part (stage, out, c - 1);
    const guint8 *chroma = stylize_reader_chroma (
        &band->reader, line, c, stage->width, stage->spare[0]);

    if (line[STYLIZE_ALPHA])
      stylize_row_lerp (
          part, band->neutral, chroma, line[STYLIZE_ALPHA], stage->width);
    else
      memcpy (part, chroma, stage->width);
  }
}

StylizeSignal
stylize_source_chroma (StylizeGraph *graph)
{
  guint8 *space[STYLIZE_N_CHANNELS];

  stylize_scratch_rows (
      &graph->band->scratch, space, sizeof space, graph->band->width);
  return STYLIZE_STAGE (make_chroma, .reads_frame = TRUE, .graph = graph,
      .data = stylize_graph_keep (graph, space, sizeof space), .n_parts = 2,
      .bytes = TRUE);
}

/* RGB is always unpacked, so its channels land in the parts. */
static void
make_rgb_map (const StylizeStage *stage, gint y, gpointer out)
{
  guint8 *const space[] = { out, stylize_part (stage, out, 1),
    stylize_part (stage, out, 2), stage->spare[0] };
  const guint8 *rows[STYLIZE_N_CHANNELS];

  stylize_reader_line ((StylizeReader *) stage->data, y,
      stylize_stage_pixels (stage), space, rows);
}

StylizeSignal
stylize_source_rgb_map (StylizeGraph *graph, const StylizeImage *map)
{
  StylizeReader *reader = STYLIZE_KEEP (graph, StylizeReader, NULL);

  stylize_reader_init (reader, map, &graph->band->scratch);
  return STYLIZE_STAGE (make_rgb_map, .data = reader, .graph = graph,
      .extent = { map->width, map->height }, .n_parts = 3, .bytes = TRUE,
      .is_whole = TRUE);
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
      .shift = { 0, (gint) g_bit_storage (STYLIZE_MAX_SIZE) },
      .is_whole = TRUE);
}
