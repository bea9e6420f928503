/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/lines/depth.h"

#include "frame/rows.h"
#include "orc/lines-orc.h"

/* ln 65535 is 11.1, so four whole bits will do. */
#define Q_LOG_DEPTH 12
#define ONE Q_ONE (Q_LOG_DEPTH)
#define HOLE 1
/* A run of holes longer than one part in this many of the map is out of range.
 * A shadow, or a stereo camera's blind band, is shorter. */
#define LONG_RUN 8
/* In samples: a shadow can be this long even in a small map. */
#define SHORT_RUN 8
/* From a word to one of the STYLIZE_FADE_STEPS. */
#define FADE_SHIFT 4
/* Scales a side so that the difference of two fits 15 bits. */
#define SIDE_SCALE 0.72

/* The share of a side's weight that its two corners have. */
static const gdouble corners_share[] = {
  [STYLIZE_OPERATOR_SOBEL] = 1 / 2.0,
  [STYLIZE_OPERATOR_PREWITT] = 2 / 3.0,
  [STYLIZE_OPERATOR_SCHARR] = 3 / 8.0,
  [STYLIZE_OPERATOR_DIAGONAL] = 1,
  [STYLIZE_OPERATOR_ROBERTS] = 1,
};

/* From a raw value to a row's. Raw 0, no reading, gives HOLE alone. */
static const guint16 *
log_table (gboolean inverse)
{
  static guint16 tables[2][G_MAXUINT16 + 1];
  static gsize filled;

  if (g_once_init_enter (&filled)) {
    const glong top = lround (log (G_MAXUINT16) * ONE / 2) * 2;

    tables[0][0] = tables[1][0] = HOLE;
    for (gint raw = 1; raw <= G_MAXUINT16; raw++) {
      tables[0][raw] = lround (log (raw) * ONE / 2) * 2;
      tables[1][raw] = top - tables[0][raw];
    }
    g_once_init_leave (&filled, 1);
  }
  return tables[inverse != FALSE];
}

/* The row value at which z is 1. */
static guint16
far_end (const StylizeDepthMap *map)
{
  const guint largest = map->format == GST_VIDEO_FORMAT_GRAY8 ? G_MAXUINT8
                                                              : G_MAXUINT16;
  const guint farthest = map->inverse ? 1 : largest;

  return log_table (
      map->inverse)[map->far ? MIN (map->far, G_MAXUINT16) : farthest];
}

void
stylize_fade_prepare (
    StylizeFade *fade, const StylizeDepthMap *map, gdouble power)
{
  const guint16 far = far_end (map);

  if (fade->power == power && fade->far == far)
    return;

  fade->power = power;
  fade->far = far;
  /* A step takes its far end, so that z = 1 is wholly faded. */
  for (gint i = 0; i < STYLIZE_FADE_STEPS; i++) {
    const gdouble ln_z = (gdouble) (((i + 1) << FADE_SHIFT) - 1 - far) / ONE;

    fade->visibility[i] = stylize_byte (
        255 * (1 - exp (MIN (ln_z, 0) * power)));
  }
}

/* Returns whether the row has holes. */
static gboolean
read_map_row (const StylizeDepthMap *map, gint y, guint16 *restrict row)
{
  const guint16 *table = log_table (map->inverse);
  const guint8 *raw = map->data + y * map->stride;
  const gsize width = map->width;
  guint flags = 0;

  if (map->format == GST_VIDEO_FORMAT_GRAY8) {
    for (gsize x = 0; x < width; x++)
      flags |= row[x] = table[raw[x]];
  } else if (map->format == GST_VIDEO_FORMAT_GRAY16_LE) {
    for (gsize x = 0; x < width; x++)
      flags |= row[x] = table[GST_READ_UINT16_LE (raw + 2 * x)];
  } else {
    for (gsize x = 0; x < width; x++)
      flags |= row[x] = table[GST_READ_UINT16_BE (raw + 2 * x)];
  }
  return (flags & HOLE) != 0;
}

/* Short holes lie along objects' edges, in their shadow: they show the
 * background. At the border they take after one side, and draw nothing. */
static void
fill_holes (const StylizeDepthMap *map, guint16 *row)
{
  const gint width = map->width;
  const gint longest_shadow = MIN (
      MAX (width / LONG_RUN, SHORT_RUN), width - 1);

  for (gint x = 0; x < width; x++) {
    if (row[x] != HOLE)
      continue;

    gint end = x + 1;

    while (end < width && row[end] == HOLE)
      end++;

    const guint16 left = x > 0 ? row[x - 1] : 0;
    const guint16 right = end < width ? row[end] : 0;
    const guint16 least = end - x > longest_shadow ? far_end (map) : 0;
    const guint16 filling = MAX (MAX (left, right), least);

    for (; x < end; x++)
      row[x] = filling | HOLE;
  }
}

/* The first row with readings, from the top or bottom, if the rows before it
 * are a blind band: few, and cutting across the scene, as a head's top does
 * not. */
static gint
skip_blind_band (
    const StylizeDepthMap *map, gint border, gint step, guint16 *row)
{
  for (gint i = 0; i <= map->height / LONG_RUN; i++) {
    const gint y = border + i * step;
    gint n_readings = 0;

    if (!read_map_row (map, y, row))
      return y;
    for (gint x = 0; x < map->width; x++)
      n_readings += row[x] != HOLE;
    if (n_readings > 0)
      return 2 * n_readings > map->width ? y : border;
  }
  return border;
}

static gconstpointer
make_map_row (gpointer data, gint y, gpointer space)
{
  const StylizeDepth *depth = data;
  const gint seen = CLAMP (y, depth->top, depth->bottom);
  guint16 *row = space;

  if (read_map_row (depth->map, seen, row))
    fill_holes (depth->map, row);
  for (gint x = 0; seen != y && x < depth->map->width; x++)
    row[x] |= HOLE;
  return row;
}

static gconstpointer
make_row (gpointer data, gint y, gpointer space)
{
  StylizeDepth *depth = data;
  const StylizeImage *image = depth->image;
  const gint width = image->width, radius = depth->window->x_radius;
  const gint map_y = stylize_nearest_sample (
      stylize_image_frame_line (image, y), image->frame_height,
      depth->map->height);
  guint16 *row = (guint16 *) space + radius;

  if (depth->columns) {
    const guint16 *map_row = stylize_ring_get (&depth->map_rows, map_y);

    for (gint x = 0; x < width; x++)
      row[x] = map_row[depth->columns[x]];
  } else {
    make_map_row (depth, map_y, row);
  }
  stylize_row_pad_words (row, width, radius);
  return row;
}

void
stylize_depth_init (StylizeDepth *depth, const StylizeDepthMap *map,
    const StylizeWindow *window, const StylizeImage *image,
    StylizeScratch *scratch)
{
  const gint width = window->width;

  depth->map = map;
  depth->window = window;
  depth->image = image;
  depth->columns = stylize_nearest_columns (scratch, width, map->width);

  depth->map_rows = (StylizeRing){ make_map_row, depth, 0, map->height - 1 };
  stylize_ring_init (
      &depth->map_rows, scratch, 1, map->width * sizeof (guint16));
  depth->rows = (StylizeRing){ make_row, depth, 0, window->height - 1 };
  stylize_ring_init (&depth->rows, scratch, stylize_window_rows (window),
      (width + 2 * window->x_radius) * sizeof (guint16));

  stylize_peak_init (&depth->peak, window, sizeof (guint16), scratch);
  for (gsize i = 0; i < G_N_ELEMENTS (depth->sides); i++)
    depth->sides[i] = stylize_scratch_words (scratch, width);
  depth->strength = stylize_scratch_words (scratch, width);
  depth->zeros = (guint16 *) stylize_scratch_filled (scratch, 2 * width, 0);

  guint16 *spare = stylize_scratch_words (scratch, map->width);

  if (scratch->exhausted)
    return;
  depth->top = skip_blind_band (map, 0, 1, spare);
  depth->bottom = skip_blind_band (map, map->height - 1, -1, spare);
}

void
stylize_depth_edges (StylizeDepth *depth, gint y, gboolean thin, guint16 *out)
{
  const StylizeWindow *window = depth->window;
  const gint width = window->width;
  const guint16 *center = stylize_ring_get (&depth->rows, y);

  /* Nearer neighbours never raise a maximum, so this is always thin. */
  if (window->op == STYLIZE_OPERATOR_EXTRACT) {
    stylize_orc_depth_edge (out,
        stylize_peak_row (&depth->peak, window, &depth->rows, y), center,
        center, width);
    return;
  }

  const StylizeCorners to = stylize_window_corners (window);
  const guint16 *above = stylize_ring_get (&depth->rows, y + to.top);
  const guint16 *below = stylize_ring_get (&depth->rows, y + to.bottom);
  const gdouble share = corners_share[window->op];
  const guint16 *sides[4][3] = {
    { above + to.left, center + to.left, below + to.left },
    { above + to.right, center + to.right, below + to.right },
    { above + to.left, above, above + to.right },
    { below + to.left, below, below + to.right },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (sides); i++)
    stylize_orc_depth_side (depth->sides[i], sides[i][0], sides[i][1],
        sides[i][2], thin ? center : depth->zeros,
        stylize_unsigned_q (share * SIDE_SCALE, Q_FRACTION),
        stylize_unsigned_q ((1 - share) * SIDE_SCALE, Q_FRACTION), width);
  stylize_orc_hypot (depth->strength, depth->sides[0], depth->sides[1],
      depth->sides[2], depth->sides[3], width);
  stylize_orc_depth_edge (out, depth->strength, depth->zeros, center, width);
}

gdouble
stylize_depth_unit (StylizeOperator op)
{
  if (op == STYLIZE_OPERATOR_EXTRACT)
    return ONE;
  return ONE * SIDE_SCALE * STYLIZE_HYPOT_GAIN / 4;
}

void
stylize_depth_fade (
    StylizeDepth *depth, const StylizeFade *fade, gint y, guint8 *mask)
{
  const guint16 *row = stylize_ring_get (&depth->rows, y);
  const gint width = depth->window->width;

  /* Rounding up keeps a mask exact where its visibility is 255. */
  for (gint x = 0; x < width; x++)
    mask[x] = (mask[x] * fade->visibility[row[x] >> FADE_SHIFT] + 255) >> 8;
}
