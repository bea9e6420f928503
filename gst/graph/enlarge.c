/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include <string.h>

#include "graph/resample.h"
#include "orc/frame-pack-orc.h"
#include "orc/frame-rows-orc.h"
#include "orc/graph-orc.h"

/* Bytes come out inverted. */
static StylizeZeros
kept_zeros (StylizeSignal in)
{
  return in.stage->bytes ? STYLIZE_ZEROS_UNKNOWN : STYLIZE_ZEROS_OF_INPUTS;
}

static void
make_wider (const StylizeStage *stage, gint y, gpointer out)
{
  const gint margin = stage->margin.x, n = (stage->width + 1) / 2 + margin;
  const guint8 *bytes = stage->in->row;
  const guint16 *words = (const guint16 *) bytes - margin / 2;

  if (stage->bytes)
    stylize_orc_expand_columns_invert (out, bytes - 1, bytes, bytes + 1, n);
  else
    stylize_orc_expand_columns (
        (guint16 *) out - margin, words - 1, words, words + 1, n);
}

StylizeSignal
stylize_widen (StylizeSignal in)
{
  return STYLIZE_STAGE (make_wider,
      .in = { { in, .sideways = in.stage->margin.x == 0 } }, .shift = { -1, 0 },
      .margin = in.stage->margin, .bytes = in.stage->bytes, .spread = 2,
      .zeros = kept_zeros (in));
}

static void
make_higher (const StylizeStage *stage, gint y, gpointer out)
{
  const guint16 *near = stage->in->row, *far = stylize_input_far (stage->in, y);
  const gint x = -stage->margin.x;

  if (stage->bytes)
    stylize_orc_expand_rows_invert (
        out, (const guint8 *) near, (const guint8 *) far, stage->width);
  else
    stylize_orc_expand_rows (
        (guint16 *) out + x, near + x, far + x, stage->length);
}

StylizeSignal
stylize_heighten (StylizeSignal in, gint margin)
{
  const StylizeSize own = in.stage->margin;

  return STYLIZE_STAGE (make_higher,
      .in = { { in, .reach = 1, .sideways = MAX (margin - own.x, 0) } },
      .shift = { 0, -1 }, .margin = { MAX (margin, own.x), own.y },
      .bytes = in.stage->bytes, .zeros = kept_zeros (in));
}

StylizeSignal
stylize_enlarge (StylizeSignal in, gint level)
{
  while (in.stage->level.y > level)
    in = stylize_heighten (stylize_widen (in), 0);
  return in;
}

static void
make_inverted (const StylizeStage *stage, gint y, gpointer out)
{
  stylize_orc_expand_rows_invert (
      out, stage->in->row, stage->in->row, stage->width);
}

StylizeSignal
stylize_square (StylizeSignal in)
{
  const gint skew = in.stage->level.x - in.stage->level.y;

  for (gint i = 0; i < ABS (skew); i++)
    in = skew > 0 ? stylize_widen (in) : stylize_heighten (in, 0);
  /* Each of those has inverted bytes. */
  if (in.stage->bytes && skew % 2)
    in = STYLIZE_STAGE (make_inverted, .in = { { in } }, .bytes = TRUE);
  return in;
}

static void
make_repeated (const StylizeStage *stage, gint y, gpointer out)
{
  gconstpointer row = stage->in->row;

  if (stage->bytes)
    stylize_orc_merge (out, row, row, (stage->width + 1) / 2);
  else
    stylize_orc_repeat_words (out, row, (stage->width + 1) / 2);
}

StylizeSignal
stylize_repeat (StylizeSignal in, gint level)
{
  while (in.stage->level.x > level)
    in = STYLIZE_STAGE (make_repeated, .in = { { in } }, .shift = { -1, 0 },
        .bytes = in.stage->bytes);
  return in;
}

StylizeSignal
stylize_spread (StylizeSignal in, gint shift)
{
  return stylize_repeat (stylize_enlarge (stylize_square (in), 1), shift);
}

/* Plain C, as ORC cannot gather. The data is the map's column for each pixel.
 */
static void
make_fitted (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeImage *image = stage->band->in;
  const StylizeStage *map = stage->in->signal.stage;
  const guint16 *columns = stage->data;
  const gint width = stage->width;
  gconstpointer row = stylize_input_row (stage->in,
      stylize_nearest_sample (stylize_image_frame_line (image, y),
          image->frame_height, map->height));

  if (map->width == width) {
    memcpy (out, row, (gsize) width * (stage->bytes ? 1 : 2));
  } else if (stage->bytes) {
    for (gint x = 0; x < width; x++)
      ((guint8 *) out)[x] = ((const guint8 *) row)[columns[x]];
  } else {
    for (gint x = 0; x < width; x++)
      ((guint16 *) out)[x] = ((const guint16 *) row)[columns[x]];
  }
}

StylizeSignal
stylize_fit (StylizeSignal map)
{
  StylizeBand *band = map.stage->band;
  const StylizeImage *image = band->in;

  if (map.stage->width == image->width && map.stage->height == image->height &&
      image->n_fields == 1)
    return map;

  guint16 *columns = stylize_scratch_words (&band->scratch, band->width);

  for (gint x = 0; columns && x < image->width; x++)
    columns[x] = stylize_nearest_sample (x, image->width, map.stage->width);
  /* It reads one row at a time, so it does not matter that they lie elsewhere.
   */
  return STYLIZE_STAGE (make_fitted, .data = columns,
      .in = { { map, .sparse = TRUE } },
      .extent = { image->width, image->height }, .bytes = map.stage->bytes,
      .is_whole = TRUE);
}

StylizeInput
stylize_input_around (StylizeSignal in, gint level, gboolean sparse)
{
  const gint shift = in.stage->level.y - level;

  return (StylizeInput){ in, .reach = shift > 0 ? 1 << shift : 0,
    .sparse = sparse };
}

void
stylize_input_weigh (const StylizeInput *in, gint y, gint weights[3])
{
  const gint n = 1 << in->shift;
  const gdouble t = (y + 0.5) / n - (y >> in->shift);
  /* What that many doublings come to: nearly a quadratic B-spline. */
  const gdouble sharpening = 0.25 / n / n;

  weights[0] =
      (gint) (((1 - t) * (1 - t) - sharpening) / 2 * Q_ONE (Q_FRACTION));
  weights[2] = (gint) ((t * t - sharpening) / 2 * Q_ONE (Q_FRACTION));
  weights[1] = G_MAXUINT16 - weights[0] - weights[2];
}
