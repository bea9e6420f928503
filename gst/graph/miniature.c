/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graph/miniature.h"

#include <string.h>

#include "graph/source.h"
#include "orc/graph-orc.h"

typedef struct {
  const guint8 *ground[3]; /* by channel */
  const guint16 *neutral;

  /* Working rows. */
  guint8 *on_ground[3][2]; /* by channel and line */
  guint8 *wide; /* a subsampled channel at one sample a pixel */
  guint16 *rgb[3]; /* Q_CODE_FULL */
} Converter;

/* Leaves every channel at full width. */
static void
lay_on_ground (const Converter *self, const StylizeBand *band, gint index,
    const guint8 *line[])
{
  const guint8 *alpha = line[STYLIZE_ALPHA];

  for (gint c = 0; c < 3; c++) {
    stylize_row_lerp (self->on_ground[c][index], self->ground[c],
        stylize_row_at_full_width (
            band->format, c, line[c], band->width, self->wide),
        alpha ? alpha : band->opaque, band->width);
    line[c] = self->on_ground[c][index];
  }
}

static void
halve_bytes (guint16 *out, const guint8 *upper, const guint8 *lower, gint width)
{
  stylize_orc_halve_to_words (out, upper, lower, width / 2);
  if (width % 2)
    out[width / 2] = (upper[width - 1] + lower[width - 1]) << (Q_CODE_FULL - 1);
}

/* At full size or half of it; luma alone, or all three channels. */
static void
make_converted (const StylizeStage *stage, gint y, gpointer out)
{
  const Converter *self = stage->data;
  const StylizeBand *band = stage->band;
  const StylizeFormat *format = band->format;
  const gint last = stage->level.y; /* of a block's lines */
  guint16 *const *rgb = self->rgb;
  const guint8 *lines[2][STYLIZE_N_CHANNELS];

  for (gint i = 0; i < 2; i++)
    memcpy (lines[i], stage->in->ends[i], sizeof *lines);

  const gboolean translucent = lines[0][STYLIZE_ALPHA] ||
      lines[1][STYLIZE_ALPHA];

  for (gint i = 0; translucent && i <= last; i++)
    lay_on_ground (self, band, i, lines[i]);

  for (gint c = 0; c < (format->is_rgb ? 3 : stage->n_parts); c++) {
    guint16 *means = format->is_rgb ? rgb[c] : stylize_part (stage, out, c);

    if (last == 0 || (stylize_format_is_subsampled (format, c) && !translucent))
      stylize_orc_mean_to_words (
          means, lines[0][c], lines[last][c], stage->width);
    else
      halve_bytes (means, lines[0][c], lines[1][c], band->width);
  }

  for (gint c = 0; format->is_rgb && c < stage->n_parts; c++)
    stylize_orc_from_rgb (stylize_part (stage, out, c),
        c == 0 ? rgb[1] : self->neutral, rgb[0], rgb[1], rgb[2],
        stylize_signed_q (format->rgb_to_ycbcr[c][0], Q_UNIT),
        stylize_signed_q (format->rgb_to_ycbcr[c][2], Q_UNIT), stage->width);
}

/* Fast path for opaque 4:2:0, whose chroma is at half size already. Each plane
 * is taken at its own size, or at half of that. */
static void
take_plane (guint16 *out, const guint8 *upper, const guint8 *lower, gint width,
    gboolean halves)
{
  if (halves)
    halve_bytes (out, upper, lower, width);
  else
    stylize_orc_to_words (out, upper, width);
}

static void
make_planar_luma (const StylizeStage *stage, gint y, gpointer out)
{
  take_plane (out, stage->in->ends[0], stage->in->ends[1], stage->extent.x,
      stage->shift.y);
}

static void
make_planar_chroma (const StylizeStage *stage, gint y, gpointer out)
{
  const guint8 *const *upper = stage->in->ends[0],
                      *const *lower = stage->in->ends[1];

  for (gint c = 1; c < 3; c++)
    take_plane (stylize_part (stage, out, c - 1), upper[c], lower[c],
        (stage->extent.x + 1) / 2, stage->shift.y);
}

static Converter *
make_converter (StylizeGraph *graph, gdouble ground)
{
  StylizeBand *band = graph->band;
  const StylizeFormat *format = band->format;
  Converter *self = STYLIZE_KEEP (
      graph, Converter, .neutral = stylize_graph_biased_zeros (graph));

  for (gint c = 0; c < 3; c++) {
    const gdouble level = c == 0 || format->is_rgb ? ground : 0;

    self->ground[c] = stylize_scratch_filled (&band->scratch, band->width,
        stylize_byte (format->zero[c] + level * format->span));
  }
  STYLIZE_TAKE_ROWS (band, self, on_ground);
  return self;
}

StylizeMiniature
stylize_miniature (
    StylizeGraph *graph, StylizeLevel luma, StylizeLevel chroma, gdouble ground)
{
  const StylizeFormat *format = graph->band->format;
  const gboolean halves_luma = MIN (luma.x, luma.y) > 0;
  const gboolean halves_chroma = MIN (chroma.x, chroma.y) > 1;
  const gboolean is_fast = format->y_shift && !format->has_alpha;
  const StylizeSignal lines = stylize_source_lines (graph, is_fast);
  StylizeMiniature first;

  if (is_fast) {
    first.luma = STYLIZE_STAGE (make_planar_luma,
        .in = { { stylize_source_luma (graph) } },
        .shift = { halves_luma, halves_luma });
    first.chroma = STYLIZE_STAGE (make_planar_chroma, .in = { { lines } },
        .shift = { 1 + halves_chroma, halves_chroma }, .n_parts = 2);
  } else {
    const Converter *self = make_converter (graph, ground);
    const StylizeSignal half = STYLIZE_STAGE (make_converted, .data = self,
        .in = { { lines } }, .shift = { 1, 1 }, .n_parts = 3);

    first.luma = halves_luma
        ? stylize_signal_part (half, 0)
        : STYLIZE_STAGE (make_converted, .data = self, .in = { { lines } });
    first.chroma = (StylizeSignal){ half.stage, .part = 1, .n_parts = 2 };
  }
  STYLIZE_LOG (graph->band, "miniature at level %d,%d: %s", luma.x, luma.y,
      is_fast ? "straight from the planes, as the video is opaque 4:2:0"
              : "from unpacked lines");
  return (StylizeMiniature){ stylize_reduce (first.luma, luma),
    stylize_reduce (first.chroma, chroma) };
}
