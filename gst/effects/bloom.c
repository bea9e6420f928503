/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Replacing the picture is screening a black one, so there are two blends. An
 * opaque screen works on the format's own channels; everything else computes
 * the change to each pixel in RGB, and adds that to the source's codes. */

#include "effects/bloom.h"

#include "orc/blend-orc.h"
#include "orc/glow-orc.h"
#include "orc/rows-orc.h"

typedef struct {
  const StylizeBloomSettings *settings;
  StylizeGlowPlan glow;
  gint from_rgb[3][3]; /* Q16, halved: from Q6 RGB to Q5 codes */
  gint offsets[3][2]; /* Q14: from Cb and Cr to R, G or B less luma */
  StylizeDot to_rgb[3];
} Bloom;

typedef struct {
  const Bloom *bloom;
  StylizeBand *band;
  StylizeGlow glow;
  gboolean screens_directly;
  StylizeStrip black;
  gint16 *glow_rows[2][3], *rgb_change[3], *rgb_excess[3];
  gint16 *change[3][2], *total[2], *words[3], *zeros;
  guint8 *visible[3][2], *alpha[2], *bytes[3];
} Blender;

static gboolean
prepare (gpointer state, gconstpointer settings, const StylizePicture *picture)
{
  const StylizeFormat *format = picture->image->format;
  Bloom *bloom = state;

  bloom->settings = settings;
  stylize_glow_prepare (
      &bloom->glow, &bloom->settings->glow, format, picture->scale);
  for (gint c = 0; c < 3; c++) {
    bloom->to_rgb[c] = stylize_dot_to_rgb (format, c);
    for (gint i = 0; i < 3; i++)
      bloom->from_rgb[c][i] = stylize_signed_q (
          format->from_rgb[c][i] / format->span, 15);
    for (gint i = 0; i < 2; i++)
      bloom->offsets[c][i] = stylize_signed_q (
          format->to_rgb[c][i + 1] * format->span, 14);
  }
  return TRUE;
}

static void
from_rgb (
    const Blender *blender, gint c, gint16 *out, gint16 *const rgb[3], gint n)
{
  const gint *k = blender->bloom->from_rgb[c];

  stylize_orc_dot_words (out, rgb[0], rgb[1], rgb[2], k[0], k[1], k[2], n);
}

static gint
white_code (const StylizeFormat *format)
{
  return format->zero[0] + format->span;
}

static void
screen_rgb (
    Blender *blender, gint y, const StylizeStrip *base, guint8 *out[][2])
{
  const StylizeImage *image = blender->band->in;

  stylize_glow_row (&blender->glow, y, 14, 0, blender->glow_rows[0]);
  for (gint c = 0; c < 3; c++)
    stylize_orc_screen (out[c][0], base->rows[c][0], blender->glow_rows[0][c],
        blender->zeros, white_code (image->format) * 128 + 64, image->width);
}

/* Screens the chroma, and returns by how much screening luma by itself would
 * overshoot on these colours. Glow rows start one sample early. */
static const gint16 *
screen_chroma (
    Blender *blender, gint last, const StylizeStrip *base, guint8 *out[][2])
{
  const StylizeImage *image = blender->band->in;
  const StylizeFormat *format = image->format;
  const gint n = stylize_format_samples (format, 1, image->width);
  const guint8 *luma = base->rows[0][0];

  if (format->x_shift) {
    stylize_row_halve (
        blender->bytes[0], luma, base->rows[0][last], image->width);
    luma = blender->bytes[0];
  }
  for (gint i = 0; i < 3; i++)
    stylize_orc_screen_block (blender->rgb_change[i], blender->rgb_excess[i],
        luma, base->rows[1][0], base->rows[2][0], blender->glow_rows[0][i] + 1,
        blender->glow_rows[last][i] + 1, blender->bloom->offsets[i][0],
        blender->bloom->offsets[i][1], white_code (format) << 6, n);

  for (gint c = 1; c < 3; c++) {
    from_rgb (blender, c, blender->words[0], blender->rgb_change, n);
    stylize_orc_add_change (out[c][0], base->rows[c][0], blender->words[0], n);
  }

  from_rgb (blender, 0, blender->words[format->x_shift ? 0 : 2],
      blender->rgb_excess, n);
  if (format->x_shift)
    stylize_orc_repeat_words (blender->words[2], blender->words[0], n);
  return blender->words[2];
}

static void
screen_ycbcr (
    Blender *blender, gint y, const StylizeStrip *base, guint8 *out[][2])
{
  const StylizeImage *image = blender->band->in;
  const StylizeFormat *format = image->format;
  const gint last = stylize_image_strip_lines (image, 0, y) - 1;
  const gint n = stylize_format_samples (format, 1, image->width);
  const gint16 *excess = blender->zeros;

  for (gint line = 0; line <= last; line++)
    stylize_glow_row (
        &blender->glow, y + line, 15, 1, blender->glow_rows[line]);
  if (format->n_colors == 3)
    excess = screen_chroma (blender, last, base, out);

  for (gint line = 0; line <= last; line++) {
    const guint16 *glow = (guint16 *) blender->words[0] + 1;

    from_rgb (blender, 0, blender->words[0], blender->glow_rows[line], n + 2);
    if (format->x_shift) {
      stylize_orc_expand_columns (
          (guint16 *) blender->words[1], glow - 1, glow, glow + 1, n);
      glow = (guint16 *) blender->words[1];
    }
    stylize_orc_screen (out[0][line], base->rows[0][line],
        (const gint16 *) glow, excess, white_code (format) * 128 + 64,
        image->width);
  }
}

/* For each pixel of a line: the total alpha, and each code's change times it.
 */
static void
find_changes (Blender *blender, gint y, gint line, const StylizeStrip *base)
{
  const StylizeFormat *format = blender->band->in->format;
  const gint width = blender->band->in->width;
  const gboolean adds = blender->bloom->settings->blend == STYLIZE_BLEND_ADD;
  const guint8 *alpha = base->rows[STYLIZE_ALPHA][line], *full[3];
  gint16 *const *glow = blender->glow_rows[0];
  gint16 *color = blender->words[0], *added = blender->words[1];

  alpha = alpha ? alpha : blender->band->opaque;
  for (gint c = 0; c < 3; c++)
    full[c] = stylize_row_at_full_width (
        format, c, base->rows[c][line], width, blender->bytes[c]);

  stylize_glow_row (&blender->glow, y + line, 15, 0, glow);
  stylize_orc_blend_alpha (added, blender->total[line], alpha, glow[0], glow[1],
      glow[2], adds ? 0 : G_MAXUINT16, width);
  for (gint i = 0; i < 3; i++) {
    stylize_dot_apply (&blender->bloom->to_rgb[i], color, full, width);
    stylize_orc_blend_color (blender->rgb_change[i], color, alpha, glow[i],
        added, format->span << 6, adds ? 0 : G_MAXUINT16, adds ? 0 : G_MAXINT16,
        width);
  }
  for (gint c = 0; c < format->n_colors; c++)
    from_rgb (blender, c, blender->change[c][line], blender->rgb_change, width);
}

static gint16 *
halve_words (gint16 *out, gint16 *const rows[2], gint last, gint width)
{
  for (gint line = 0; line <= last; line++)
    rows[line][width] = rows[line][width - 1];
  stylize_orc_halve_words (out, rows[0], rows[last], (width + 1) / 2);
  return out;
}

/* Blacks out what lies under no alpha, so that rounding cannot bring it up. */
static void
hide_invisible (Blender *blender, gint y, StylizeStrip *base)
{
  const StylizeImage *image = blender->band->in;
  const guint8 *const *alpha = base->rows[STYLIZE_ALPHA];

  if (image->format->x_shift)
    stylize_row_halve (blender->bytes[0], alpha[0], alpha[1], image->width);

  for (gint c = 0; c < 3; c++) {
    const gboolean subsampled = stylize_format_is_subsampled (image->format, c);

    for (gint line = 0; line < stylize_image_strip_lines (image, c, y);
         line++) {
      stylize_orc_select (blender->visible[c][line],
          subsampled ? blender->bytes[0] : alpha[line], base->rows[c][line],
          blender->black.rows[c][0],
          stylize_format_samples (image->format, c, image->width));
      base->rows[c][line] = blender->visible[c][line];
    }
    if (subsampled)
      base->rows[c][1] = base->rows[c][0];
  }
}

/* With a gain of 4, a block's mean is 0 only if each of its pixels is. */
static void
narrow_alpha (guint8 *out, const gint16 *alpha, gint gain, gint n)
{
  const StylizeRamp ramp = stylize_ramp (
      0, (gdouble) G_MAXINT16 / gain, STYLIZE_RAMP_TOP);

  stylize_ramp_to_bytes (&ramp, out, (const guint16 *) alpha, n);
}

/* Divides a change by the total alpha, and keeps the source where that is 0. */
static void
add_translucent_change (Blender *blender, guint8 *out, const guint8 *source,
    const guint8 *base, gint16 *change, const gint16 *total, gint n)
{
  StylizeDivider *divider = &blender->band->divider;

  stylize_orc_bound_dividend (change, total, n);
  stylize_divider_apply (divider, change, n);
  stylize_orc_add_change (blender->bytes[0], base, change, n);
  stylize_orc_select (out, blender->bytes[1], blender->bytes[0], source, n);
}

static void
blend_in_rgb (Blender *blender, gint y, StylizeStrip *base, guint8 *out[][2],
    StylizeStrip *result)
{
  const StylizeImage *image = blender->band->in;
  const StylizeFormat *format = image->format;
  const StylizeStrip *source = stylize_band_source (blender->band, y);
  const gint last = stylize_image_strip_lines (image, 0, y) - 1;
  const gboolean translucent = base->rows[STYLIZE_ALPHA][0] != NULL;

  if (translucent)
    hide_invisible (blender, y, base);
  for (gint line = 0; line <= last; line++)
    find_changes (blender, y, line, base);

  for (gint line = 0; line <= last; line++) {
    const gint16 *total = blender->total[line];

    for (gint c = 0; c < (line ? 1 : format->n_colors); c++) {
      const gboolean subsampled = stylize_format_is_subsampled (format, c);
      const gint n = stylize_format_samples (format, c, image->width);
      gint16 *change = subsampled ? halve_words (blender->words[0],
                                        blender->change[c], last, image->width)
                                  : blender->change[c][line];

      if (!translucent) {
        stylize_orc_add_change (out[c][line], base->rows[c][line], change, n);
        continue;
      }
      if (c == 1 && subsampled)
        total = halve_words (
            blender->words[1], blender->total, last, image->width);
      if (c == 0 || (c == 1 && subsampled)) {
        stylize_divider_set (&blender->band->divider, total, n);
        narrow_alpha (blender->bytes[1], total, subsampled ? 4 : 1, n);
      }
      add_translucent_change (blender, out[c][line], source->rows[c][line],
          base->rows[c][line], change, total, n);
    }

    if (translucent) {
      narrow_alpha (
          blender->alpha[line], blender->total[line], 1, image->width);
      result->rows[STYLIZE_ALPHA][line] = blender->alpha[line];
    }
  }
}

static void
init_blender (Blender *blender, StylizeBand *band)
{
  const Bloom *bloom = blender->bloom;
  const StylizeFormat *format = band->in->format;
  StylizeScratch *scratch = &band->scratch;
  const gint width = band->in->width + 2;

  /* Subsampled chroma is screened with glow of its own width. */
  blender->screens_directly = bloom->settings->blend != STYLIZE_BLEND_ADD &&
      (!format->x_shift || (bloom->glow.finest > 0 && !format->has_alpha));

  for (gint c = 0; c < 3; c++) {
    blender->black.rows[c][0] = blender->black.rows[c][1] =
        stylize_scratch_filled (scratch, width, format->zero[c]);
    blender->rgb_change[c] = stylize_scratch_words (scratch, width);
    blender->rgb_excess[c] = stylize_scratch_words (scratch, width);
    blender->words[c] = stylize_scratch_words (scratch, width);
    blender->bytes[c] = stylize_scratch_bytes (scratch, width);
    for (gint line = 0; line < 2; line++) {
      blender->glow_rows[line][c] = stylize_scratch_words (scratch, width);
      blender->change[c][line] = stylize_scratch_words (scratch, width);
      blender->visible[c][line] = stylize_scratch_bytes (scratch, width);
    }
  }
  for (gint line = 0; line < 2; line++) {
    blender->total[line] = stylize_scratch_words (scratch, width);
    blender->alpha[line] = stylize_scratch_bytes (scratch, width);
  }
  blender->zeros = (gint16 *) stylize_scratch_filled (scratch, 2 * width, 0);
  stylize_glow_init (&blender->glow, &bloom->glow, band,
      blender->screens_directly && format->x_shift);
}

static void
blend_strip (Blender *blender, gint y)
{
  StylizeBand *band = blender->band;
  const StylizeFormat *format = band->in->format;
  StylizeStrip result = *stylize_band_source (band, y), base = result;
  guint8 *out[3][2] = { { NULL } };

  if (blender->bloom->settings->blend == STYLIZE_BLEND_REPLACE)
    base = blender->black;
  for (gint line = 0; line < 2; line++)
    base.rows[STYLIZE_ALPHA][line] = format->has_alpha
        ? result.rows[STYLIZE_ALPHA][line]
        : NULL;

  for (gint c = 0; c < format->n_colors; c++) {
    for (gint line = 0; line < stylize_image_strip_lines (band->in, c, y);
         line++)
      result.rows[c][line] = out[c][line] = stylize_band_target (
          band, c, y, line);
  }

  if (!blender->screens_directly || base.rows[STYLIZE_ALPHA][0])
    blend_in_rgb (blender, y, &base, out, &result);
  else if (format->is_rgb)
    screen_rgb (blender, y, &base, out);
  else
    screen_ycbcr (blender, y, &base, out);
  stylize_band_put (band, y, &result);
}

static void
render (gpointer state, StylizeBand *band)
{
  Blender blender = { state, band };

  init_blender (&blender, band);
  if (band->scratch.exhausted)
    return;

  STYLIZE_FOR_EACH_STRIP (y, band)
    blend_strip (&blender, y);
}

const StylizeEffect stylize_bloom = { sizeof (Bloom), prepare, render, NULL };
