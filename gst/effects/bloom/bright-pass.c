/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/bright-pass.h"

#include "orc/bloom-bright-pass-orc.h"
#include "orc/blur-orc.h"
#include "orc/frame-rows-orc.h"

/* Room for one word before a row that stays aligned for SIMD stores. */
#define LEAD 16

/* Of a row's first and last pixel, whose light lies all beyond the frame. */
typedef struct {
  gint left, right;
} Ends;

void
stylize_bright_pass_init (StylizeBrightPass *self,
    const StylizeBrightPassSettings *settings, StylizeBand *band)
{
  const StylizeFormat *format = band->format;
  StylizeScratch *scratch = &band->scratch;
  const gdouble unit = settings->key == STYLIZE_KEY_SATURATION
      ? Q_ONE (Q_RATIO)
      : format->span << Q_CODE;
  const gdouble start = settings->threshold * unit;
  const gdouble knee = settings->knee * unit;

  self->band = band;
  self->key = settings->key;
  self->ramp = stylize_ramp (
      knee > 0 ? start : floor (start), knee, STYLIZE_RAMP_TOP);
  /* A whole length keeps the weight from passing its top. */
  self->pair_ramp = stylize_ramp (
      2 * self->ramp.start + (format->zero[0] << Q_CODE_FINE), round (2 * knee),
      G_MAXINT16);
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
  self->peak = (gint16 *) stylize_scratch_filled (scratch, 2 * band->width, 0);
  self->wide_peak = stylize_band_words (band);
  self->keys = stylize_band_words (band);
  self->weights = stylize_band_bytes (band);
  self->visible_weights = stylize_band_bytes (band);
  self->pair_weights = stylize_band_bytes (band);
  self->even = stylize_scratch_words (scratch, band->width / 2 + 2);
  self->odd = stylize_scratch_words (scratch, LEAD + band->width / 2 + 1);
}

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
put_ends (gint16 *row, gint n, Ends light)
{
  row[-2] = row[-1] = light.left;
  row[n + 1] = row[n] = light.right;
}

static void
make_row (StylizeBrightPass *self, gint y, gint16 *const out[])
{
  const StylizeBand *band = self->band;
  const guint8 *rows[STYLIZE_N_CHANNELS];
  Ends ends;

  stylize_reader_line (&self->reader, y, rows);

  const guint8 *weights = find_weights (self, y, rows, &ends);

  STYLIZE_FOR_EACH_CHANNEL (row, band) {
    const gint c = row->channel, zero = band->format->zero[c];
    const guint8 *wide = stylize_row_at_full_width (
        band->format, c, rows[c], band->width, self->wide[c]);

    stylize_orc_weigh (out[c], wide, weights, zero << Q_CODE_FINE, band->width);
    put_ends (out[c], band->width, weigh_ends (wide, band->width, zero, ends));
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

/* Fast path for opaque rows with subsampled chroma and a key of brightness: one
 * kernel keys and weighs luma, and fills `even`, `odd` and `pair_weights`.
 * Returns the weights at the ends. */
static Ends
weigh_luma_pairs (StylizeBrightPass *self, gint y, const guint8 *const rows[])
{
  const gint width = self->band->width, last_pair = (width - 1) / 2;
  const StylizeRamp *ramp = &self->pair_ramp;
  const gint16 *peak = find_peak (self, y, rows);

  stylize_orc_light_pairs (self->even, self->odd + LEAD, self->pair_weights,
      rows[0], peak, self->band->format->zero[0] << Q_CODE_FINE, ramp->start,
      ramp->limit, ramp->whole, ramp->fraction, width / 2);

  const Ends ends = { pair_weight (ramp, rows[0][0], peak[0]),
    pair_weight (ramp, rows[0][width - 1], peak[last_pair]) };

  if (width % 2)
    self->pair_weights[last_pair] = ends.right;
  return ends;
}

static void
make_half_row (StylizeBrightPass *self, gint y, gint16 *const out[])
{
  const StylizeBand *band = self->band;
  const gint n_pairs = band->width / 2, n = (band->width + 1) / 2;
  const guint8 *rows[STYLIZE_N_CHANNELS], *weights = NULL;
  gint16 *even = self->even, *odd = self->odd + LEAD;
  Ends ends;

  stylize_reader_line (&self->reader, y, rows);
  if (band->format->x_shift && !rows[STYLIZE_ALPHA] &&
      self->key != STYLIZE_KEY_SATURATION)
    ends = weigh_luma_pairs (self, y, rows);
  else
    weights = find_weights (self, y, rows, &ends);

  STYLIZE_FOR_EACH_CHANNEL (row, band) {
    const gint c = row->channel, zero = band->format->zero[c];
    const Ends light = weigh_ends (rows[c], row->n_samples, zero, ends);

    if (row->shift) {
      if (weights && row->grid_rows)
        stylize_row_sample (
            row, (const guint8 *[]){ weights, weights }, self->pair_weights);
      stylize_orc_weigh (
          out[c], rows[c], self->pair_weights, zero << Q_CODE_FINE, n);
    } else {
      if (weights)
        stylize_orc_weigh_pairs (
            even, odd, rows[c], weights, zero << Q_CODE_FINE, n_pairs);
      odd[-1] = light.left;
      even[n] = even[n_pairs] = odd[n_pairs] = light.right;
      stylize_orc_reduce_rows (out[c], odd - 1, even, odd, even + 1, n);
    }
    put_ends (out[c], n, light);
  }
}

void
stylize_bright_pass_row (
    gpointer self, gint y, gboolean halved, gint16 *const out[])
{
  if (halved)
    make_half_row (self, y, out);
  else
    make_row (self, y, out);
}
