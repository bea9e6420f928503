/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/blend-any.h"

#include "orc/bloom-blend-orc.h"
#include "orc/frame-rows-orc.h"

void
stylize_any_blend_init (StylizeAnyBlend *blender)
{
  const StylizeFormat *format = blender->band->in->format;
  StylizeScratch *scratch = &blender->band->scratch;
  const gint width = blender->band->in->width + 1;

  for (gint c = 0; c < 3; c++) {
    blender->to_rgb[c] = stylize_dot_to_rgb (format, c);
    for (gint i = 0; i < 3; i++)
      blender->from_rgb[c][i] = stylize_signed_q (
          format->from_rgb[c][i] / format->span, 15);

    blender->glow_rows[c] = stylize_scratch_words (scratch, width);
    blender->rgb_change[c] = stylize_scratch_words (scratch, width);
    blender->bytes[c] = stylize_scratch_bytes (scratch, width);
    for (gint line = 0; line < 2; line++) {
      blender->change[c][line] = stylize_scratch_words (scratch, width);
      blender->visible[c][line] = stylize_scratch_bytes (scratch, width);
    }
  }
  for (gint i = 0; i < 2; i++) {
    blender->words[i] = stylize_scratch_words (scratch, width);
    blender->total[i] = stylize_scratch_words (scratch, width);
    blender->alpha[i] = stylize_scratch_bytes (scratch, width);
  }
}

static void
from_rgb (const StylizeAnyBlend *blender, gint c, gint16 *out,
    gint16 *const rgb[3], gint n)
{
  const gint *k = blender->from_rgb[c];

  stylize_orc_dot_words (out, rgb[0], rgb[1], rgb[2], k[0], k[1], k[2], n);
}

/* For each pixel of a line: the total alpha, and each code's change times it.
 */
static void
find_changes (
    StylizeAnyBlend *blender, gint y, gint line, const StylizeStrip *base)
{
  const StylizeFormat *format = blender->band->in->format;
  const gint width = blender->band->in->width;
  const gboolean adds = blender->adds;
  const guint8 *alpha = base->rows[STYLIZE_ALPHA][line], *full[3];
  gint16 *const *glow = blender->glow_rows;
  gint16 *color = blender->words[0], *added = blender->words[1];

  alpha = alpha ? alpha : blender->band->opaque;
  for (gint c = 0; c < 3; c++)
    full[c] = stylize_row_at_full_width (
        format, c, base->rows[c][line], width, blender->bytes[c]);

  stylize_pyramid_row (blender->glow, y + line, 15, 0, glow);
  stylize_orc_blend_alpha (added, blender->total[line], alpha, glow[0], glow[1],
      glow[2], adds ? 0 : G_MAXUINT16, width);
  for (gint i = 0; i < 3; i++) {
    stylize_dot_apply (&blender->to_rgb[i], color, full, width);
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
hide_invisible (StylizeAnyBlend *blender, gint y, StylizeStrip *base)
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
          blender->black->rows[c][0],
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
add_translucent_change (StylizeAnyBlend *blender, guint8 *out,
    const guint8 *source, const guint8 *base, gint16 *change,
    const gint16 *total, gint n)
{
  StylizeDivider *divider = &blender->band->divider;

  stylize_orc_bound_dividend (change, total, n);
  stylize_divider_apply (divider, change, n);
  stylize_orc_add_change (blender->bytes[0], base, change, n);
  stylize_orc_select (out, blender->bytes[1], blender->bytes[0], source, n);
}

void
stylize_any_blend_strip (StylizeAnyBlend *blender, gint y, StylizeStrip *base,
    guint8 *out[][2], StylizeStrip *result)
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
