/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/lines/depth.h"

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

typedef struct {
  const StylizeDepthMap *map;
  gint top, bottom; /* of the map's rows; blind bands lie beyond */
} Source;

static void
make_log_depth (const StylizeStage *stage, gint y, gpointer out)
{
  const Source *source = stage->data;
  const gint seen = CLAMP (y, source->top, source->bottom);
  guint16 *row = out;

  if (read_map_row (source->map, seen, row))
    fill_holes (source->map, row);
  for (gint x = 0; seen != y && x < stage->width; x++)
    row[x] |= HOLE;
}

StylizeSignal
stylize_depth_read (const StylizeDepthMap *map, StylizeGraph *graph)
{
  guint16 *row = stylize_scratch_words (&graph->band->scratch, map->width);
  Source *source = STYLIZE_KEEP (graph, Source, map);

  if (row) {
    source->top = skip_blind_band (map, 0, 1, row);
    source->bottom = skip_blind_band (map, map->height - 1, -1, row);
  }
  return stylize_fit (STYLIZE_STAGE (make_log_depth, .data = source,
      .graph = graph, .extent = { map->width, map->height }, .is_whole = TRUE));
}

/* Four parts: the means of the window's left, right, top and bottom. */
static void
make_sides (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeSearch *search = stage->data;
  const StylizeWindow *window = search->window;
  const gint right = window->radius.x, left = window->is_one_sided ? 0 : -right;
  const gdouble share = 2.0 * window->corner /
      (2 * window->corner + window->side);
  const guint16 *above = stage->in->ends[0], *below = stage->in->ends[1];
  const guint16 *center = stage->in->row;
  const guint16 *sides[4][3] = {
    { above + left, center + left, below + left },
    { above + right, center + right, below + right },
    { above + left, above, above + right },
    { below + left, below, below + right },
  };

  for (gint i = 0; i < 4; i++)
    stylize_orc_depth_side (stylize_part (stage, out, i), sides[i][0],
        sides[i][1], sides[i][2],
        search->settings->depth_thin ? center : stage->graph->zeros,
        stylize_unsigned_q (share * SIDE_SCALE, Q_FRACTION),
        stylize_unsigned_q ((1 - share) * SIDE_SCALE, Q_FRACTION),
        stage->width);
}

enum { DEPTH, OTHER };

static void
make_side_edges (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInput *sides = &stage->in[OTHER];

  stylize_orc_hypot (stage->spare[0], sides->row, stylize_input_part (sides, 1),
      stylize_input_part (sides, 2), stylize_input_part (sides, 3),
      stage->width);
  stylize_orc_depth_edge (out, stage->spare[0], stage->graph->zeros,
      stage->in[DEPTH].row, stage->width);
}

/* Nearer neighbours never raise a maximum, so these are always thin. */
static void
make_peak_edges (const StylizeStage *stage, gint y, gpointer out)
{
  const guint16 *depth = stage->in[DEPTH].row;

  stylize_orc_depth_edge (
      out, stage->in[OTHER].row, depth, depth, stage->width);
}

StylizeTerm
stylize_depth_term (const StylizeSearch *search, StylizeSignal depth)
{
  const StylizeWindow *window = search->window;
  StylizeTerm term = { .weight = search->settings->depth_weight };

  if (window->corner) {
    const StylizeSignal sides = STYLIZE_STAGE (make_sides, .data = search,
        .in = { stylize_window_input (window, depth) }, .n_parts = 4);

    term.edges = STYLIZE_STAGE (
        make_side_edges, .in = { [DEPTH] = { depth }, [OTHER] = { sides } });
    term.unit = ONE * SIDE_SCALE * STYLIZE_HYPOT_GAIN / 4;
  } else {
    term.edges = STYLIZE_STAGE (make_peak_edges,
        .in = { [DEPTH] = { depth },
            [OTHER] = { stylize_peak (depth, window->radius) } });
    term.unit = ONE;
  }
  term.zero = search->settings->depth_threshold * term.unit;
  return term;
}

static void
make_faded (const StylizeStage *stage, gint y, gpointer out)
{
  const guint8 *visibility = ((const StylizeFade *) stage->data)->visibility;
  const guint16 *depth = stage->in[DEPTH].row;
  const guint8 *in = stage->in[OTHER].row;
  const gint width = stage->width;

  /* Rounding up keeps a value exact where its visibility is 255. */
  for (gint x = 0; x < width; x++)
    ((guint8 *) out)[x] = (in[x] * visibility[depth[x] >> FADE_SHIFT] + 255) >>
        8;
}

StylizeSignal
stylize_depth_fade (
    const StylizeFade *fade, StylizeSignal depth, StylizeSignal in)
{
  return STYLIZE_STAGE (make_faded, .data = fade,
      .in = { [DEPTH] = { depth }, [OTHER] = { in } }, .bytes = TRUE);
}
