/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/light.h"

#include "orc/glow-orc.h"
#include "orc/rows-orc.h"

#define SATURATION_UNIT (1 << 14)

void
stylize_light_init (StylizeLight *light, const StylizeLightSettings *settings,
    StylizeBand *band)
{
  const StylizeFormat *format = band->in->format;
  StylizeScratch *scratch = &band->scratch;
  const gint width = band->in->width;
  const gint peak_terms[4][2] = { { 0, 2 }, { 1, 1 }, { 1, 2 }, { 2, 1 } };
  const gdouble unit = settings->key == STYLIZE_KEY_SATURATION
      ? SATURATION_UNIT
      : format->span << 6;
  const gdouble start = settings->threshold * unit;

  light->key = settings->key;
  light->ramp = stylize_ramp (settings->knee > 0 ? start : floor (start),
      settings->knee * unit, STYLIZE_RAMP_TOP);
  light->lift_row = -1;
  for (gint i = 0; i < 4; i++)
    light->peak_weights[i] = stylize_signed_q (
        format->to_rgb[peak_terms[i][0]][peak_terms[i][1]] * format->span, 14);

  stylize_reader_init (&light->reader, band->in, scratch);
  stylize_divider_init (&light->divider, scratch, width);
  for (gint c = 0; c < 3; c++) {
    light->to_rgb[c] = stylize_dot_to_rgb (format, c);
    light->rgb[c] = stylize_scratch_words (scratch, width);
    light->spare[c] = stylize_scratch_bytes (scratch, width);
  }
  light->lift = (gint16 *) stylize_scratch_filled (scratch, 2 * (width + 1), 0);
  light->divisor = stylize_scratch_words (scratch, width);
  light->keys = stylize_scratch_words (scratch, width);
  light->weights[0] = stylize_scratch_bytes (scratch, width);
  light->weights[1] = stylize_scratch_bytes (scratch, width);
}

/* max (R, G, B) - Y depends on chroma alone, so rows that share it share this.
 */
static void
update_lift (StylizeLight *light, gint y, const guint8 *const rows[])
{
  const StylizeImage *image = light->reader.image;
  const gint n = stylize_format_samples (image->format, 1, image->width);
  const gint *k = light->peak_weights;
  gint16 *peaks = image->format->x_shift ? light->rgb[0] : light->lift;

  if (light->lift_row == y >> image->format->y_shift)
    return;

  light->lift_row = y >> image->format->y_shift;
  stylize_orc_chroma_peak (peaks, rows[1], rows[2], k[0], k[1], k[2], k[3], n);
  if (image->format->x_shift)
    stylize_orc_repeat_words (light->lift, peaks, n);
}

static void
key_by_brightness (StylizeLight *light, gint y, const guint8 *const rows[])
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
  } else if (light->key == STYLIZE_KEY_VALUE && format->n_colors == 3) {
    update_lift (light, y, rows);
  }

  stylize_orc_key (
      light->keys, level, light->lift, format->zero[0] << 6, width);
  if (rows[STYLIZE_ALPHA])
    stylize_orc_fade_words (light->keys, rows[STYLIZE_ALPHA], width);
}

/* A ratio, which alpha does not change. */
static void
key_by_saturation (StylizeLight *light, const guint8 *const rows[])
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

void
stylize_light_row (
    StylizeLight *light, gint y, gboolean full_width, gint16 *const out[3])
{
  const StylizeFormat *format = light->reader.image->format;
  const gint width = light->reader.image->width;
  const guint8 *rows[STYLIZE_N_CHANNELS];
  guint8 *weights = light->weights[0], *other = light->weights[1];

  stylize_reader_line (&light->reader, y, rows);
  if (light->key == STYLIZE_KEY_SATURATION)
    key_by_saturation (light, rows);
  else
    key_by_brightness (light, y, rows);

  stylize_ramp_to_bytes (
      &light->ramp, rows[STYLIZE_ALPHA] ? other : weights, light->keys, width);
  if (rows[STYLIZE_ALPHA])
    stylize_orc_multiply (weights, other, rows[STYLIZE_ALPHA], width);

  if (format->x_shift && !full_width)
    stylize_row_halve (other, weights, weights, width);

  for (gint c = 0; c < format->n_colors; c++) {
    const gboolean narrow = stylize_format_is_subsampled (format, c) &&
        !full_width;
    const gint n = narrow ? (width + 1) / 2 : width, zero = format->zero[c];
    const guint8 *codes = narrow ? rows[c]
                                 : stylize_row_at_full_width (format, c,
                                       rows[c], width, light->spare[c]);

    stylize_orc_weigh (out[c], codes, narrow ? other : weights, zero << 7, n);
    out[c][-2] = out[c][-1] =
        (gint16) ((codes[0] - zero) * weights[0] * 64 / 255);
    out[c][n + 1] = out[c][n] =
        (gint16) ((codes[n - 1] - zero) * weights[width - 1] * 64 / 255);
  }
}
