/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graph/plane.h"

#include <string.h>

/* Words before a row: room for its padding, and aligned for SIMD stores. */
#define LEAD 16

void
stylize_plane_take (
    StylizePlane *plane, const StylizeContext *context, StylizeLevel level)
{
  const StylizeImage *image = context->image;
  const StylizePlane before = *plane;
  /* Room for two fields holds a frame too. */
  const gsize n_rows = (gsize) 2 *
      GST_VIDEO_SUB_SCALE (level.y + 1, image->frame_height);

  plane->level = level;
  plane->n_fields = image->n_fields;
  plane->reach = 0;
  plane->stride = LEAD +
      GST_ROUND_UP_16 (GST_VIDEO_SUB_SCALE (level.x, image->width) + 1);
  plane->data = stylize_scratch_take (
      context->memory, n_rows * plane->stride * sizeof (guint16));
  if (image->field > 0)
    return;

  /* At full height, its rows are the frame's lines however many fields it has.
   */
  plane->has_past = stylize_context_continues (context, &plane->number) &&
      plane->data == before.data && level.x == before.level.x &&
      level.y == before.level.y &&
      (level.y == 0 || plane->n_fields == before.n_fields);
}

guint16 *
stylize_plane_own_row (
    const StylizePlane *plane, const StylizeImage *image, gint y)
{
  return plane->data + LEAD +
      (gsize) stylize_image_frame_line (image, y) * plane->stride;
}

/* Of a row that lies beyond a band's range. */
static guint16 *
copied_row (const StylizePlane *plane, gint band, StylizeSpan range, gint y)
{
  const gint away = y < range.start ? range.start - 1 - y : y - range.end;
  const gsize side = 2 * band + (y >= range.start);

  g_assert (away < plane->reach);
  return plane->copies + (side * plane->reach + away) * plane->stride;
}

void
stylize_plane_share (
    StylizePlane *plane, const StylizeContext *context, gint reach)
{
  const StylizeImage *image = context->image;

  if (context->n_bands == 1)
    return;

  plane->reach = MIN (reach, image->height);
  plane->copies = stylize_scratch_take (context->memory,
      sizeof (guint16) * 2 * context->n_bands * plane->reach * plane->stride);
  for (gint band = 0; band < context->n_bands && !context->memory->exhausted;
       band++) {
    const StylizeSpan range = stylize_band_range (
        image, band, context->n_bands);

    for (gint y = MAX (range.start - reach, 0);
         y < MIN (range.end + reach, image->height); y++) {
      if (y < range.start || y >= range.end)
        memcpy (copied_row (plane, band, range, y),
            stylize_plane_own_row (plane, image, y),
            image->width * sizeof (guint16));
    }
  }
}

gpointer
stylize_plane_row (const StylizePlane *plane, const StylizeBand *band, gint y)
{
  if (plane->reach && (y < band->range.start || y >= band->range.end))
    return copied_row (plane, band->index, band->range, y);
  return stylize_plane_own_row (plane, band->in, y);
}

guint16 *
stylize_plane_span (
    const StylizePlane *plane, const StylizeStage *stage, gint y)
{
  return (guint16 *) stylize_plane_row (plane, stage->band, y) + stage->x;
}

void
stylize_plane_pad (const StylizeStage *stage, guint16 *span)
{
  if (stage->x == 0)
    span[-1] = span[0];
  if (stage->x + stage->width == stage->full_width)
    span[stage->width] = span[stage->width - 1];
}

static gconstpointer
find_plane_row (const StylizeStage *stage, gint y, gpointer out)
{
  return stylize_plane_row (stage->data, stage->band, y);
}

StylizeSignal
stylize_plane_read (const StylizePlane *plane, StylizeGraph *graph)
{
  return STYLIZE_STAGE (.find = find_plane_row, .data = plane, .graph = graph,
      .shift = plane->level, .is_whole = TRUE);
}

static void
write_row (const StylizeStage *stage, gint y, gpointer out)
{
  guint16 *row = stylize_plane_span (stage->data, stage, y);

  if (stage->in->signal.stage->bytes) {
    memcpy ((guint8 *) row - stage->x, stage->in->row, stage->width);
    return;
  }
  memcpy (row, stage->in->row, stage->width * sizeof *row);
  stylize_plane_pad (stage, row);
}

void
stylize_plane_write (const StylizePlane *plane, StylizeSignal in)
{
  STYLIZE_STAGE (write_row, .data = plane, .in = { { in } }, .has_state = TRUE);
}
