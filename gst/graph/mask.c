/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graph/mask.h"

#include <string.h>

#include "graph/resample.h"
#include "orc/graph-orc.h"

/* From here, interpolating costs next to nothing. */
#define COARSEST_LEVEL 3

typedef struct {
  const StylizeImage *map;
  StylizeTap *columns; /* NULL if they are the map's own */
  guint8 *row; /* as wide as the map */
} Mask;

StylizeTap
stylize_tap (gdouble place, gint n)
{
  const gint fine = (gint) lround (CLAMP (place - 0.5, 0, n - 1) * 256);

  return (StylizeTap){ fine / 256, MIN (fine / 256 + 1, n - 1), fine % 256 };
}

StylizeImage
stylize_mask_image (guint8 *data, gssize stride, gint width, gint height)
{
  static const StylizeFormat grey = { .n_colors = 1 };

  return (StylizeImage){ &grey, width, height, .data = { data },
    .stride = { stride }, .last_row = { height - 1 }, .n_fields = 1,
    .frame_height = height };
}

/* Along the row it is plain C, as ORC cannot gather. */
static void
make_mask (const StylizeStage *stage, gint y, gpointer out)
{
  const Mask *self = stage->data;
  const StylizeImage *image = stage->band->in, *map = self->map;
  const gdouble line = (ldexp (y + 0.5, stage->level.y) - 0.5) *
          image->n_fields +
      image->field + 0.5;
  const StylizeTap rows = stylize_tap (
      line * map->height / image->frame_height, map->height);
  const StylizeTap *columns = self->columns ? self->columns + stage->x : NULL;
  const gint width = stage->width, x0 = columns ? 0 : stage->x;
  const gint n = columns ? map->width : width;
  guint8 *row = columns ? self->row : out;

  if (rows.share == 0)
    memcpy (row, stylize_image_row (map, 0, rows.first) + x0, n);
  else
    stylize_orc_between_rows (row, stylize_image_row (map, 0, rows.first) + x0,
        stylize_image_row (map, 0, rows.second) + x0, 256 - rows.share,
        rows.share, n);
  for (gint x = 0; columns && x < width; x++) {
    const StylizeTap tap = columns[x];

    ((guint8 *) out)[x] =
        (stylize_tap_weigh (tap, row[tap.first], row[tap.second]) + 128) >> 8;
  }
}

StylizeSignal
stylize_source_mask_at (
    StylizeGraph *graph, const StylizeImage *mask, StylizeLevel level)
{
  StylizeBand *band = graph->band;
  const gint width = GST_VIDEO_SUB_SCALE (level.x, band->width);
  Mask *self = STYLIZE_KEEP (graph, Mask, mask);

  if (mask->width << level.x != band->width) {
    self->columns = stylize_scratch_take (
        &band->scratch, width * sizeof (StylizeTap));
    self->row = stylize_scratch_take (&band->scratch, mask->width);
  }
  for (gint x = 0; self->columns && x < width; x++)
    self->columns[x] = stylize_tap (
        ldexp (x + 0.5, level.x) * mask->width / band->width, mask->width);
  return STYLIZE_STAGE (
      make_mask, .data = self, .graph = graph, .shift = level, .bytes = TRUE);
}

static gint
level_for (gint n_pixels, gint n_samples)
{
  gint level = 0;

  while (level < COARSEST_LEVEL && n_samples < n_pixels &&
      GST_VIDEO_SUB_SCALE (level + 1, n_pixels) >= n_samples)
    level++;
  return level;
}

StylizeSignal
stylize_source_mask (StylizeGraph *graph, const StylizeImage *mask)
{
  const StylizeImage *image = graph->band->in;
  const StylizeLevel level = { level_for (image->width, mask->width),
    level_for (image->height, mask->height) };

  return stylize_enlarge (
      stylize_square (stylize_source_mask_at (graph, mask, level)), 0);
}

static void
make_boxes (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeMaps *maps = stage->data;
  const gint line = stylize_image_frame_line (stage->band->in, y);

  memset (out, 0, stage->width);
  for (gint i = 0; i < maps->n_boxes; i++) {
    const StylizeBox *box = &maps->boxes[i];
    const gint left = MAX (box->left - stage->x, 0);
    const gint right = MIN (box->right - stage->x, stage->width);

    if (line >= box->top && line < box->bottom && left < right)
      memset ((guint8 *) out + left, 255, right - left);
  }
}

StylizeSignal
stylize_source_subject (StylizeGraph *graph, const StylizeMaps *maps)
{
  return maps->mask.format
      ? stylize_source_mask (graph, &maps->mask)
      : STYLIZE_STAGE (make_boxes, .data = maps, .graph = graph, .bytes = TRUE);
}
