/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/bright-pass.h"

#include <string.h>

#include "orc/bloom-bright-pass-orc.h"
#include "orc/blur-orc.h"
#include "orc/frame-rows-orc.h"

/* Of a row's first and last pixel, whose light lies all beyond the frame. */
typedef struct {
  gint left, right;
} Ends;

/* The planes of make_pairs(). */
enum {
  EVEN_LUMA,
  ODD_LUMA,
  CB,
  CR,
};

/* Rows that share their chroma share this too. */
static const gint16 *
find_peak (StylizeBrightPass *self, gint y, const guint8 *const rows[])
{
  const StylizeBand *band = self->band;
  const gint chroma_row = y >> band->format->y_shift, *k = self->peak_weights;

  if (self->has_peak && self->peak_row != chroma_row)
    stylize_orc_chroma_peak (self->peak, rows[1], rows[2], k[0], k[1], k[2],
        k[3], stylize_format_samples (band->format, 1, band->width));
  self->peak_row = chroma_row;
  return self->peak;
}

static const guint8 *
find_level (StylizeBrightPass *self, gint y, const guint8 *const rows[])
{
  if (!self->band->format->is_rgb)
    return rows[0];
  if (self->key == STYLIZE_KEY_LUMA)
    return stylize_reader_luma (&self->reader, y, self->level);
  stylize_orc_max_bytes (self->level, rows[0], rows[1], rows[2], rows[2],
      rows[2], self->band->width);
  return self->level;
}

static void
key_by_brightness (StylizeBrightPass *self, gint y, const guint8 *const rows[])
{
  const StylizeBand *band = self->band;
  const gint16 *peak = stylize_row_words_at_full_width (
      band->format, find_peak (self, y, rows), band->width, self->wide_peak);

  stylize_orc_key (self->keys, find_level (self, y, rows), peak,
      band->format->zero[0] << Q_CODE, band->width);
  if (rows[STYLIZE_ALPHA])
    stylize_orc_fade_words (self->keys, rows[STYLIZE_ALPHA], band->width);
}

/* A ratio, which alpha does not change. */
static void
key_by_saturation (StylizeBrightPass *self, const guint8 *const rows[])
{
  StylizeBand *band = self->band;
  gint16 *keys = (gint16 *) self->keys, **rgb = self->rgb;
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

/* w * a, which takes a straight colour to its light. */
static const guint8 *
find_weights (
    StylizeBrightPass *self, gint y, const guint8 *const rows[], Ends *ends)
{
  const gint width = self->band->width;
  guint8 *weights = self->weights;

  if (self->key == STYLIZE_KEY_SATURATION)
    key_by_saturation (self, rows);
  else
    key_by_brightness (self, y, rows);

  stylize_ramp_to_bytes (&self->ramp, weights, self->keys, width);
  if (rows[STYLIZE_ALPHA]) {
    weights = self->visible_weights;
    stylize_orc_multiply (weights, self->weights, rows[STYLIZE_ALPHA], width);
  }
  *ends = (Ends){ weights[0], weights[width - 1] };
  return weights;
}

static Ends
weigh_ends (const guint8 *row, gint n, gint zero, Ends weights)
{
  return (Ends){ (row[0] - zero) * weights.left * Q_ONE (Q_CODE) / 255,
    (row[n - 1] - zero) * weights.right * Q_ONE (Q_CODE) / 255 };
}

static void
make_colors (gpointer data, gint y, gint16 *const planes[])
{
  StylizeBrightPass *self = data;
  const StylizeBand *band = self->band;
  const guint8 *rows[STYLIZE_N_CHANNELS];
  Ends ends;

  stylize_reader_line (&self->reader, y, rows);

  const guint8 *weights = find_weights (self, y, rows, &ends);

  STYLIZE_FOR_EACH_CHANNEL (row, band) {
    const gint c = row->channel, width = band->width;
    gint16 *out = planes[c];

    stylize_orc_weigh (out,
        stylize_row_at_full_width (
            band->format, c, rows[c], width, self->wide[c]),
        weights, band->format->zero[c] << Q_CODE_FINE, width);
    stylize_light_put_ends (out, width, out[0], out[width - 1]);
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
weigh_opaque_pairs (StylizeBrightPass *self, gint y, const guint8 *const rows[],
    gint16 *const planes[])
{
  const gint width = self->band->width;
  const StylizeRamp *ramp = &self->own_ramp;
  const gint16 *peak = find_peak (self, y, rows);

  stylize_orc_light_pairs (planes[EVEN_LUMA], planes[ODD_LUMA], planes[CB],
      planes[CR], rows[0], rows[1], rows[2], peak,
      self->band->format->zero[0] << Q_CODE_FINE, ramp->start, ramp->limit,
      ramp->whole, ramp->fraction, width / 2);
  return (Ends){ pair_weight (ramp, rows[0][0], peak[0]),
    pair_weight (ramp, rows[0][width - 1], peak[(width - 1) / 2]) };
}

static Ends
weigh_any_pairs (StylizeBrightPass *self, gint y, const guint8 *const rows[],
    gint16 *const planes[])
{
  const StylizeBand *band = self->band;
  const gint *zero = band->format->zero, n = band->width / 2;
  Ends ends;
  const guint8 *weights = find_weights (self, y, rows, &ends);
  const guint8 *means = stylize_row_sample (&band->rows[1],
      (const guint8 *[]){ weights, weights }, self->pair_weights);

  stylize_orc_weigh_pairs (planes[EVEN_LUMA], planes[ODD_LUMA], rows[0],
      weights, zero[0] << Q_CODE_FINE, n);
  stylize_orc_weigh (planes[CB], rows[1], means, zero[1] << Q_CODE_FINE, n);
  stylize_orc_weigh (planes[CR], rows[2], means, zero[2] << Q_CODE_FINE, n);
  return ends;
}

/* For subsampled chroma, which is half as wide already. */
static void
make_pairs (gpointer data, gint y, gint16 *const planes[])
{
  StylizeBrightPass *self = data;
  const StylizeFormat *format = self->band->format;
  const gint width = self->band->width;
  const guint8 *rows[STYLIZE_N_CHANNELS];

  stylize_reader_line (&self->reader, y, rows);

  const Ends weights = rows[STYLIZE_ALPHA] ||
          self->key == STYLIZE_KEY_SATURATION
      ? weigh_any_pairs (self, y, rows, planes)
      : weigh_opaque_pairs (self, y, rows, planes);

  for (gint i = EVEN_LUMA; i <= CR; i++) {
    const gint c = MAX (i - ODD_LUMA, 0);
    const Ends light = weigh_ends (rows[c],
        stylize_format_samples (format, c, width), format->zero[c], weights);

    /* An odd row's last pixel is a pair by itself. */
    planes[i][width / 2] = (gint16) light.right;
    stylize_light_put_ends (
        planes[i], self->light.length, light.left, light.right);
  }
}

static void
sort_pairs (gpointer data, gint16 *const planes[], gint16 *const colors[])
{
  const gint n = ((StylizeBrightPass *) data)->light.length;
  const gint16 *even = planes[EVEN_LUMA], *odd = planes[ODD_LUMA];

  stylize_orc_reduce_rows (colors[0], odd - 1, even, odd, even + 1, n);
  stylize_light_put_ends (colors[0], n, odd[-1], even[n]);
  for (gint c = 1; c < 3; c++)
    memcpy (colors[c] - STYLIZE_MARGIN, planes[CB + c - 1] - STYLIZE_MARGIN,
        (n + 2 * STYLIZE_MARGIN) * sizeof (gint16));
}

/* Where green starts in the one plane of make_packed(). */
static gint
green_offset (gint width)
{
  return GST_ROUND_UP_16 (2 * width);
}

/* Fast path for RGB in four bytes, keyed by value. Red and blue stay in pairs.
 */
static void
make_packed (gpointer data, gint y, gint16 *const planes[])
{
  StylizeBrightPass *self = data;
  const StylizeFormat *format = self->band->format;
  const StylizeRamp *ramp = &self->own_ramp;
  const gint width = self->band->width;
  const guint8 *pixels = stylize_reader_pixels (&self->reader, y);
  guint32 total_alpha;

  if (format->offset[STYLIZE_ALPHA] == 0) {
    stylize_orc_reverse_4 (self->reversed, pixels, width);
    pixels = self->reversed;
  }
  stylize_orc_light_of_4 (planes[0], planes[0] + green_offset (width),
      &total_alpha, pixels, format->has_alpha ? 0 : (gint) 0xff000000,
      ramp->start, ramp->limit, ramp->whole, ramp->fraction, width);
  self->reader.known_opaque[y] = total_alpha == 255U * width;
}

static void
sort_packed (gpointer data, gint16 *const planes[], gint16 *const colors[])
{
  const StylizeBand *band = ((StylizeBrightPass *) data)->band;
  /* Red is the furthest from alpha, or else blue is. */
  const gint *offset = band->format->offset;
  const gint first = ABS (offset[0] - offset[STYLIZE_ALPHA]) == 3 ? 0 : 2;
  const gint width = band->width;

  stylize_orc_split_words (colors[first], colors[2 - first], planes[0], width);
  memcpy (colors[1], planes[0] + green_offset (width), width * sizeof (gint16));
  for (gint c = 0; c < 3; c++)
    stylize_light_put_ends (
        colors[c], width, colors[c][0], colors[c][width - 1]);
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

static void
choose_layout (StylizeBrightPass *self,
    const StylizeBrightPassSettings *settings, gboolean is_reduced)
{
  const StylizeFormat *format = self->band->format;
  const gint width = self->band->width;

  if (is_reduced && format->x_shift) {
    self->light = (StylizeLight){ make_pairs, 4, (width + 1) / 2, sort_pairs,
      1 };
    self->own_ramp = weight_ramp (settings, format->zero[0] << Q_CODE_FINE,
        format->span << Q_CODE_FINE, G_MAXINT16);
  } else if (is_reduced && stylize_format_is_plain_rgb_4 (format) &&
      settings->key == STYLIZE_KEY_VALUE) {
    self->light = (StylizeLight){ make_packed, 1, green_offset (width) + width,
      sort_packed };
    self->own_ramp = weight_ramp (
        settings, 0, 255 * 255, Q_ONE (Q_RATIO) * 256 / 255 + 1);
  } else {
    self->light = (StylizeLight){ make_colors, format->n_colors, width };
  }
  self->light.data = self;
  self->light.width = width;
  self->light.height = self->band->in->height;
  self->light.n_colors = format->n_colors;
}

void
stylize_bright_pass_init (StylizeBrightPass *self,
    const StylizeBrightPassSettings *settings, StylizeBand *band,
    gboolean is_reduced)
{
  const StylizeFormat *format = band->format;

  self->band = band;
  self->key = settings->key;
  self->ramp = weight_ramp (settings, 0,
      settings->key == STYLIZE_KEY_SATURATION ? Q_ONE (Q_RATIO)
                                              : format->span << Q_CODE,
      STYLIZE_RAMP_TOP);
  choose_layout (self, settings, is_reduced);
  self->has_peak = settings->key == STYLIZE_KEY_VALUE && !format->is_rgb &&
      format->n_colors == 3;
  self->peak_row = -1;
  stylize_chroma_offsets (format, self->peak_weights);

  stylize_band_init_reader (band, &self->reader);
  for (gint c = 0; c < 3; c++) {
    self->to_rgb[c] = stylize_dot_to_rgb (format, c);
    self->rgb[c] = stylize_band_words (band);
    self->wide[c] = stylize_band_bytes (band);
  }
  self->value = stylize_band_words (band);
  self->level = stylize_band_bytes (band);
  self->reversed = stylize_scratch_bytes (&band->scratch, 4 * band->width);
  self->peak = (gint16 *) stylize_scratch_filled (
      &band->scratch, 2 * band->width, 0);
  self->wide_peak = stylize_band_words (band);
  self->keys = stylize_band_words (band);
  self->weights = stylize_band_bytes (band);
  self->visible_weights = stylize_band_bytes (band);
  self->pair_weights = stylize_band_bytes (band);
}
