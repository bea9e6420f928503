/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/bright-pass.h"

#include "orc/bloom-glow-orc.h"
#include "orc/frame-rows-orc.h"

#define SATURATION_UNIT (1 << 14)
/* Room for one word before a row that stays aligned for SIMD stores. */
#define LEAD 16

void
stylize_bright_pass_init (StylizeBrightPass *light,
    const StylizeBrightPassSettings *settings, StylizeBand *band)
{
  const StylizeFormat *format = band->in->format;
  StylizeScratch *scratch = &band->scratch;
  const gint width = band->in->width;
  const gdouble unit = settings->key == STYLIZE_KEY_SATURATION
      ? SATURATION_UNIT
      : format->span << 6;
  const gdouble start = settings->threshold * unit;

  light->key = settings->key;
  light->ramp = stylize_ramp (settings->knee > 0 ? start : floor (start),
      settings->knee * unit, STYLIZE_RAMP_TOP);
  /* A whole length keeps the weight from passing its top. */
  light->pair_ramp = stylize_ramp (
      2 * (light->ramp.start + (format->zero[0] << 6)),
      round (2 * settings->knee * unit), G_MAXINT16);
  light->lift_row = -1;
  stylize_chroma_offsets (format, light->peak_weights);

  stylize_band_init_reader (band, &light->reader);
  stylize_divider_init (&light->divider, scratch, width);
  for (gint c = 0; c < 3; c++) {
    light->to_rgb[c] = stylize_dot_to_rgb (format, c);
    light->rgb[c] = stylize_scratch_words (scratch, width);
    light->spare[c] = stylize_scratch_bytes (scratch, width);
  }
  light->lift = (gint16 *) stylize_scratch_filled (scratch, 2 * (width + 1), 0);
  light->divisor = stylize_scratch_words (scratch, width);
  light->keys = stylize_scratch_words (scratch, width);
  light->weights = stylize_scratch_bytes (scratch, width);
  light->even = stylize_scratch_words (scratch, width / 2 + 2);
  light->odd = stylize_scratch_words (scratch, LEAD + width / 2 + 1);
}

/* max (R, G, B) - Y for each chroma sample, or for each pixel if `repeated`.
 * Rows that share their chroma share this too. */
static const gint16 *
lift_row (StylizeBrightPass *light, gint y, const guint8 *const rows[],
    gboolean repeated)
{
  const StylizeImage *image = light->reader.image;
  const StylizeFormat *format = image->format;
  const gint n = stylize_format_samples (format, 1, image->width);
  const gint *k = light->peak_weights;

  if (light->key == STYLIZE_KEY_VALUE && !format->is_rgb &&
      format->n_colors == 3 && light->lift_row != y >> format->y_shift) {
    light->lift_row = y >> format->y_shift;
    stylize_orc_chroma_peak (
        light->lift, rows[1], rows[2], k[0], k[1], k[2], k[3], n);
  }
  if (!repeated || !format->x_shift)
    return light->lift;

  stylize_orc_repeat_words (light->rgb[0], light->lift, n);
  return light->rgb[0];
}

static void
key_by_brightness (StylizeBrightPass *light, gint y, const guint8 *const rows[])
{
  const StylizeFormat *format = light->reader.image->format;
  const gint width = light->reader.image->width;
  const guint8 *level = rows[0];

  if (format->is_rgb && light->key == STYLIZE_KEY_LUMA) {
    level = stylize_reader_luma (&light->reader, y, light->spare[0]);
  } else if (format->is_rgb) {
    stylize_orc_max_bytes (
        light->spare[0], rows[0], rows[1], rows[2], rows[2], rows[2], width);
    level = light->spare[0];
  }

  stylize_orc_key (light->keys, level, lift_row (light, y, rows, TRUE),
      format->zero[0] << 6, width);
  if (rows[STYLIZE_ALPHA])
    stylize_orc_fade_words (light->keys, rows[STYLIZE_ALPHA], width);
}

/* A ratio, which alpha does not change. */
static void
key_by_saturation (StylizeBrightPass *light, const guint8 *const rows[])
{
  const StylizeImage *image = light->reader.image;
  const gint width = image->width;
  gint16 *keys = (gint16 *) light->keys;
  const guint8 *full[3];

  for (gint c = 0; c < 3; c++)
    full[c] = stylize_row_at_full_width (
        image->format, c, rows[c], width, light->spare[c]);
  for (gint c = 0; c < 3; c++)
    stylize_dot_apply (&light->to_rgb[c], light->rgb[c], full, width);
  stylize_orc_saturation_terms (
      keys, light->divisor, light->rgb[0], light->rgb[1], light->rgb[2], width);
  stylize_divider_set (&light->divider, light->divisor, width);
  stylize_divider_apply (&light->divider, keys, width);
}

static const guint8 *
find_weights (StylizeBrightPass *light, gint y, const guint8 *const rows[])
{
  const gint width = light->reader.image->width;

  if (light->key == STYLIZE_KEY_SATURATION)
    key_by_saturation (light, rows);
  else
    key_by_brightness (light, y, rows);

  stylize_ramp_to_bytes (&light->ramp, light->spare[0], light->keys, width);
  if (!rows[STYLIZE_ALPHA])
    return light->spare[0];

  stylize_orc_multiply (
      light->weights, light->spare[0], rows[STYLIZE_ALPHA], width);
  return light->weights;
}

/* The light of a row's first and last pixel, which lies all beyond the frame.
 */
typedef struct {
  gint16 left, right;
} Edges;

static Edges
edges_of (const StylizeBrightPass *light, const guint8 *const rows[], gint c,
    gint left_weight, gint right_weight)
{
  const StylizeImage *image = light->reader.image;
  const gint last = stylize_format_samples (image->format, c, image->width) - 1;
  const gint zero = image->format->zero[c];

  g_assert (c < STYLIZE_ALPHA);
  return (Edges){ (gint16) ((rows[c][0] - zero) * left_weight * 64 / 255),
    (gint16) ((rows[c][last] - zero) * right_weight * 64 / 255) };
}

static void
put_edges (gint16 *row, gint n, Edges edges)
{
  row[-2] = row[-1] = edges.left;
  row[n + 1] = row[n] = edges.right;
}

void
stylize_bright_pass_row (StylizeBrightPass *light, gint y, gint16 *const out[3])
{
  const StylizeFormat *format = light->reader.image->format;
  const gint width = light->reader.image->width;
  const guint8 *rows[STYLIZE_N_CHANNELS];

  stylize_reader_line (&light->reader, y, rows);

  const guint8 *weights = find_weights (light, y, rows);

  for (gint c = 0; c < format->n_colors; c++) {
    stylize_orc_weigh (out[c],
        stylize_row_at_full_width (format, c, rows[c], width, light->spare[1]),
        weights, format->zero[c] << 7, width);
    put_edges (out[c], width,
        edges_of (light, rows, c, weights[0], weights[width - 1]));
  }
}

/* What stylize_orc_light_pairs() weighs one pixel by, as a byte. */
static gint
pair_weight (const StylizeBrightPass *light, guint8 luma, gint16 lift)
{
  const StylizeRamp *ramp = &light->pair_ramp;
  const guint above = CLAMP (
      luma * 128 + lift * 2 - ramp->start, 0, ramp->limit);

  return (gint) (above * ramp->whole * ramp->fraction >> 23);
}

void
stylize_bright_pass_half_row (
    StylizeBrightPass *light, gint y, gint16 *const out[3])
{
  const StylizeFormat *format = light->reader.image->format;
  const gint width = light->reader.image->width, n = (width + 1) / 2;
  const StylizeRamp *ramp = &light->pair_ramp;
  const guint8 *rows[STYLIZE_N_CHANNELS], *weights = NULL;
  gint16 *even = light->even, *odd = light->odd + LEAD;
  guint8 *halved = light->spare[1];
  gint left, right;

  stylize_reader_line (&light->reader, y, rows);
  if (format->x_shift && !rows[STYLIZE_ALPHA] &&
      light->key != STYLIZE_KEY_SATURATION) {
    const gint16 *lift = lift_row (light, y, rows, FALSE);

    stylize_orc_light_pairs (even, odd, halved, rows[0], lift,
        format->zero[0] << 7, ramp->start, ramp->limit, ramp->whole,
        ramp->fraction, width / 2);
    left = pair_weight (light, rows[0][0], lift[0]);
    right = pair_weight (light, rows[0][width - 1], lift[n - 1]);
    if (width % 2)
      halved[n - 1] = right;
  } else {
    weights = find_weights (light, y, rows);
    left = weights[0];
    right = weights[width - 1];
    if (format->x_shift)
      stylize_row_halve (halved, weights, weights, width);
  }

  for (gint c = 0; c < format->n_colors; c++) {
    const Edges edges = edges_of (light, rows, c, left, right);

    if (stylize_format_is_subsampled (format, c)) {
      stylize_orc_weigh (out[c], rows[c], halved, format->zero[c] << 7, n);
    } else {
      if (weights)
        stylize_orc_weigh_pairs (
            even, odd, rows[c], weights, format->zero[c] << 7, width / 2);
      odd[-1] = edges.left;
      even[n] = even[width / 2] = odd[width / 2] = edges.right;
      stylize_orc_reduce_rows (out[c], odd - 1, even, odd, even + 1, n);
    }
    put_edges (out[c], n, edges);
  }
}
