/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/bright-pass.h"

#include <string.h>

#include "graph/source.h"
#include "orc/bloom-bright-pass-orc.h"
#include "orc/frame-rows-orc.h"
#include "orc/graph-orc.h"

/* The weights of a row's two end pixels, whose light fills its margins. */
typedef struct {
  gint left, right;
} Ends;

/* The parts of make_pairs(). */
enum { EVEN_LUMA, ODD_LUMA, CB, CR };

/* A key of brightness is a level, plus a peak: what chroma adds to luma to make
 * max (R, G, B). Where chroma adds nothing, the peak is 0. */
enum { LINES, PEAK, REGION };

typedef struct {
  StylizeBand *band;
  StylizeKey key;
  StylizeRamp ramp; /* from `keys` to w as a byte */
  StylizeRamp own_ramp; /* the same, in the units of a fast path's kernel */
  StylizeDot to_rgb[3]; /* for saturation */
  gint peak_weights[4]; /* see stylize_chroma_offsets() */

  /* Working rows. */
  guint16 *keys; /* Q_CODE above black, or Q_RATIO for saturation */
  guint8 *weights[3]; /* w, and that times a, and times R */
  guint8 *pair_weights; /* the mean of those over two pixels */
  guint8 *wide[3]; /* subsampled channels at one sample a pixel */
  guint8 *level; /* of RGB pixels */
  gint16 *wide_peak; /* Q_CODE, for each pixel */
  gint16 *rgb[3], *value; /* Q_CODE; the value is max (R, G, B) */
} BrightPass;

/* Once for the lines that share their chroma. */
static void
make_peak (const StylizeStage *stage, gint y, gpointer out)
{
  const gint *k = ((const BrightPass *) stage->data)->peak_weights;
  const guint8 *const *rows = stage->in->row;

  stylize_orc_chroma_peak (
      out, rows[1], rows[2], k[0], k[1], k[2], k[3], stage->width);
}

static void
key_by_brightness (const BrightPass *self, gint y, const guint8 *const rows[],
    const gint16 *peak)
{
  StylizeBand *band = self->band;
  const guint8 *level = band->format->is_rgb ? self->level : rows[0];

  if (band->format->is_rgb && self->key == STYLIZE_KEY_LUMA)
    stylize_reader_luma (&band->reader, y, self->level);
  else if (band->format->is_rgb)
    stylize_orc_max_bytes (
        self->level, rows[0], rows[1], rows[2], rows[2], rows[2], band->width);
  if (band->format->x_shift) {
    stylize_orc_repeat_words (self->wide_peak, peak, (band->width + 1) / 2);
    peak = self->wide_peak;
  }
  stylize_orc_key (
      self->keys, level, peak, band->format->zero[0] << Q_CODE, band->width);
  if (rows[STYLIZE_ALPHA])
    stylize_orc_fade_words (self->keys, rows[STYLIZE_ALPHA], band->width);
}

/* A ratio, which alpha does not change. */
static void
key_by_saturation (const BrightPass *self, const guint8 *const rows[])
{
  StylizeBand *band = self->band;
  gint16 *keys = (gint16 *) self->keys, *const *rgb = self->rgb;
  const guint8 *wide[3];

  for (gint c = 0; c < 3; c++)
    wide[c] = stylize_row_at_full_width (
        band->format, c, rows[c], band->width, self->wide[c]);
  for (gint c = 0; c < 3; c++)
    stylize_dot_apply (&self->to_rgb[c], rgb[c], wide, band->width);
  stylize_orc_saturation_terms (
      keys, self->value, rgb[0], rgb[1], rgb[2], band->width);
  stylize_divider_set (&band->divider, self->value, band->width);
  stylize_divider_apply (&band->divider, keys, band->width);
}

/* w * a * R, which takes a straight colour to its light. */
static const guint8 *
find_weights (const StylizeStage *stage, gint y)
{
  const BrightPass *self = stage->data;
  const guint8 *const *rows = stage->in[LINES].row;
  const guint8 *factors[] = { rows[STYLIZE_ALPHA], stage->in[REGION].row };
  const gint width = self->band->width;
  guint8 *const *weights = self->weights;

  if (self->key == STYLIZE_KEY_SATURATION)
    key_by_saturation (self, rows);
  else
    key_by_brightness (self, y, rows, stage->in[PEAK].row);

  stylize_ramp_to_bytes (&self->ramp, *weights, self->keys, width);
  for (gsize i = 0; i < G_N_ELEMENTS (factors); i++) {
    if (factors[i]) {
      stylize_orc_multiply (weights[1], weights[0], factors[i], width);
      weights++;
    }
  }
  return *weights;
}

static void
make_colors (const StylizeStage *stage, gint y, gpointer out)
{
  const BrightPass *self = stage->data;
  const StylizeFormat *format = self->band->format;
  const guint8 *const *rows = stage->in[LINES].row;
  const gint width = stage->width;
  const guint8 *weights = find_weights (stage, y);

  for (gint c = 0; c < stage->n_parts; c++) {
    gint16 *light = stylize_part (stage, out, c);

    stylize_orc_weigh (light,
        stylize_row_at_full_width (format, c, rows[c], width, self->wide[c]),
        weights, format->zero[c] << Q_CODE_FINE, width);
    stylize_row_put_margins (light, width, light[0], light[width - 1]);
  }
}

/* What stylize_orc_light_pairs() weighs one pixel by, as a byte. */
static gint
pair_weight (const StylizeRamp *ramp, guint8 luma, gint16 peak)
{
  const gint key = (luma << Q_CODE_FINE) + 2 * peak;
  const guint above = CLAMP (key - ramp->start, 0, ramp->limit);

  return (gint) (above * ramp->whole * ramp->fraction >>
      (Q_FRACTION + Q_CODE_FINE));
}

/* Fast path for opaque rows and a key of brightness: one kernel keys and weighs
 * whole pairs. Like weigh_any_pairs(), it returns the weights at the ends. */
static Ends
weigh_opaque_pairs (const BrightPass *self, const guint8 *const rows[],
    const gint16 *peak, gint16 *const parts[])
{
  const gint width = self->band->width;
  const StylizeRamp *ramp = &self->own_ramp;

  stylize_orc_light_pairs (parts[EVEN_LUMA], parts[ODD_LUMA], parts[CB],
      parts[CR], rows[0], rows[1], rows[2], peak,
      self->band->format->zero[0] << Q_CODE_FINE, ramp->start, ramp->limit,
      ramp->whole, ramp->fraction, width / 2);
  return (Ends){ pair_weight (ramp, rows[0][0], peak[0]),
    pair_weight (ramp, rows[0][width - 1], peak[(width - 1) / 2]) };
}

static Ends
weigh_any_pairs (const StylizeStage *stage, gint y, gint16 *const parts[])
{
  const BrightPass *self = stage->data;
  const guint8 *const *rows = stage->in[LINES].row;
  const StylizeBand *band = self->band;
  const gint *zero = band->format->zero, n = band->width / 2;
  const guint8 *weights = find_weights (stage, y);
  const guint8 *means = stylize_row_sample (&band->rows[1],
      (const guint8 *[]){ weights, weights }, self->pair_weights);

  stylize_orc_weigh_pairs (parts[EVEN_LUMA], parts[ODD_LUMA], rows[0], weights,
      zero[0] << Q_CODE_FINE, n);
  stylize_orc_weigh (parts[CB], rows[1], means, zero[1] << Q_CODE_FINE, n);
  stylize_orc_weigh (parts[CR], rows[2], means, zero[2] << Q_CODE_FINE, n);
  return (Ends){ weights[0], weights[band->width - 1] };
}

/* For subsampled chroma, which is half as wide already. */
static void
make_pairs (const StylizeStage *stage, gint y, gpointer out)
{
  const BrightPass *self = stage->data;
  const StylizeFormat *format = self->band->format;
  const gint width = self->band->width;
  const guint8 *const *rows = stage->in[LINES].row;
  const gint16 *peak = stage->in[PEAK].row;
  gint16 *parts[CR + 1];

  for (gint i = EVEN_LUMA; i <= CR; i++)
    parts[i] = stylize_part (stage, out, i);

  const Ends weights = rows[STYLIZE_ALPHA] || stage->in[REGION].row ||
          self->key == STYLIZE_KEY_SATURATION
      ? weigh_any_pairs (stage, y, parts)
      : weigh_opaque_pairs (self, rows, peak, parts);

  for (gint i = EVEN_LUMA; i <= CR; i++) {
    const gint c = MAX (i - ODD_LUMA, 0);
    const gint last = c ? (width - 1) / 2 : width - 1, zero = format->zero[c];
    const gint left = (rows[c][0] - zero) * weights.left * Q_ONE (Q_CODE) / 255;
    const gint right = (rows[c][last] - zero) * weights.right * Q_ONE (Q_CODE) /
        255;

    /* An odd row's last pixel is a pair by itself. */
    parts[i][width / 2] = (gint16) right;
    stylize_row_put_margins (parts[i], stage->width, left, right);
  }
}

static void
sort_pairs (const StylizeStage *stage, gint y, gpointer out)
{
  const gint16 *even = stylize_input_part (stage->in, EVEN_LUMA);
  const gint16 *odd = stylize_input_part (stage->in, ODD_LUMA);
  const gint n = stage->width;

  stylize_orc_reduce_rows (out, odd - 1, even, odd, even + 1, n);
  stylize_row_put_margins (out, n, odd[-1], even[n]);
  for (gint c = 1; c < 3; c++)
    memcpy ((gint16 *) stylize_part (stage, out, c) - STYLIZE_MARGIN,
        (const gint16 *) stylize_input_part (stage->in, CB + c - 1) -
            STYLIZE_MARGIN,
        (n + 2 * STYLIZE_MARGIN) * sizeof (gint16));
}

/* Where green starts in the one part of make_packed(). */
static gint
green_offset (gint width)
{
  return GST_ROUND_UP_16 (2 * width);
}

/* Fast path for RGB in four bytes, keyed by value. Red and blue stay in pairs.
 */
static void
make_packed (const StylizeStage *stage, gint y, gpointer out)
{
  const BrightPass *self = stage->data;
  StylizeBand *band = self->band;
  const StylizeRamp *ramp = &self->own_ramp;
  const guint8 *pixels = stylize_reader_pixels (&band->reader, y);
  guint32 total_alpha;

  if (band->format->offset[STYLIZE_ALPHA] == 0) {
    stylize_orc_reverse_4 (stage->spare[0], pixels, band->width);
    pixels = stage->spare[0];
  }
  stylize_orc_light_of_4 (out, (gint16 *) out + green_offset (band->width),
      &total_alpha, pixels, band->format->has_alpha ? 0 : (gint) 0xff000000,
      ramp->start, ramp->limit, ramp->whole, ramp->fraction, band->width);
  band->reader.known_opaque[y] = total_alpha == 255U * band->width;
}

static void
sort_packed (const StylizeStage *stage, gint y, gpointer out)
{
  /* Red is the furthest from alpha, or else blue is. */
  const gint *offset = stage->band->format->offset;
  const gint first = ABS (offset[0] - offset[STYLIZE_ALPHA]) == 3 ? 0 : 2;
  const gint16 *packed = stage->in->row;
  const gint width = stage->width;

  stylize_orc_split_words (stylize_part (stage, out, first),
      stylize_part (stage, out, 2 - first), packed, width);
  memcpy (stylize_part (stage, out, 1), packed + green_offset (width),
      width * sizeof (gint16));
  for (gint c = 0; c < 3; c++) {
    gint16 *light = stylize_part (stage, out, c);

    stylize_row_put_margins (light, width, light[0], light[width - 1]);
  }
}

/* In units of which white has `unit`, above `zero`. A whole length keeps the
 * weight from passing its top. */
static StylizeRamp
weight_ramp (const StylizeBrightPassSettings *settings, gint zero, gdouble unit,
    gint top)
{
  const gdouble start = zero + settings->threshold * unit;

  return stylize_ramp (settings->knee > 0 ? start : floor (start),
      round (settings->knee * unit), top);
}

/* The fast paths reduce the height with the samples as they lie, and sort only
 * the rows that remain into a part for each colour. */
StylizeSignal
stylize_bright_pass (
    const StylizeBrightPassSettings *settings, StylizeGraph *graph, gint level)
{
  StylizeBand *band = graph->band;
  const StylizeFormat *format = band->format;
  const StylizeSize extent = { band->width, band->in->height },
                    margin = { STYLIZE_MARGIN, STYLIZE_MARGIN };
  const gboolean by_value = settings->key == STYLIZE_KEY_VALUE;
  const gint unit = settings->key == STYLIZE_KEY_SATURATION
      ? Q_ONE (Q_RATIO)
      : format->span << Q_CODE;
  BrightPass *self = STYLIZE_KEEP (graph, BrightPass, band, settings->key,
      weight_ramp (settings, 0, unit, STYLIZE_RAMP_TOP));
  StylizeSignal light, peak = stylize_source_constant (graph, 0);

  if (level > 0 && by_value && stylize_format_is_plain_rgb_4 (format) &&
      !graph->region.stage) {
    STYLIZE_LOG (band,
        "bright pass on packed pixels, as they are RGB and keyed by value");
    self->own_ramp = weight_ramp (
        settings, 0, 255 * 255, Q_ONE (Q_RATIO) * 256 / 255 + 1);
    light = STYLIZE_STAGE (make_packed, .data = self, .graph = graph,
        .extent = { green_offset (extent.x) + extent.x, extent.y });
    return STYLIZE_STAGE (sort_packed,
        .in = { { stylize_shrink (light, (StylizeLevel){ 0, level }) } },
        .extent = extent, .n_parts = 3, .margin = margin);
  }

  const StylizeSignal lines = stylize_source_lines (graph, 0);

  STYLIZE_TAKE_ROWS (band, self, keys);
  for (gint c = 0; c < 3; c++)
    self->to_rgb[c] = stylize_dot_to_rgb (format, c);
  stylize_chroma_offsets (format, self->peak_weights);
  if (by_value && !format->is_rgb && format->n_colors == 3)
    peak = STYLIZE_STAGE (make_peak, .data = self,
        .in = { { lines, .below = -format->y_shift } },
        .shift = { format->x_shift, format->y_shift });

  if (level > 0 && format->x_shift) {
    STYLIZE_LOG (
        band, "bright pass on pairs of pixels, as chroma is subsampled");
    self->own_ramp = weight_ramp (settings, format->zero[0] << Q_CODE_FINE,
        format->span << Q_CODE_FINE, G_MAXINT16);
    light = STYLIZE_STAGE (make_pairs, .data = self,
        .in = { [LINES] = { lines },
            [PEAK] = { peak },
            [REGION] = { graph->region } },
        .n_parts = CR + 1, .shift = { 1, 0 }, .margin = { margin.x, 0 });
    return STYLIZE_STAGE (sort_pairs,
        .in = { { stylize_shrink (light, (StylizeLevel){ 1, level }) } },
        .n_parts = 3, .margin = margin);
  }
  STYLIZE_LOG (
      band, "bright pass on each pixel, for a blur at level %d", level);
  return STYLIZE_STAGE (make_colors, .data = self,
      .in = { [LINES] = { lines },
          [PEAK] = { peak },
          [REGION] = { graph->region } },
      .n_parts = format->n_colors, .margin = { margin.x, 0 });
}
