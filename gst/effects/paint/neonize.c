/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A hue depends only on the differences p = R - G and q = B - G. Those are
 * linear in Cb and Cr, so the ink is made once per chroma sample. */

#include "effects/paint/neonize.h"

#include "orc/frame-rows-orc.h"
#include "orc/paint-orc.h"

/* p and q for a full-scale difference. */
#define AXIS_UNIT (255 << 6)

typedef struct {
  gint p, q, least, greatest, bias;
} InkWeights;

typedef struct {
  const StylizeNeonizeSettings *settings;
  StylizeMaskPlan mask;
  gint axes[2][2];
  gint least_saturation;
  InkWeights ink[3];
  StylizeDot turned[3];
} Neon;

typedef struct {
  const Neon *neon;
  StylizeBand *band;
  StylizeFill paint;
  StylizeDivider divider;
  gint16 *p, *q, *saturation;
  guint8 *rows[3][2], *spare[3];
} Ink;

/* From codes to RGB, turned about the grey axis. */
static void
turn_hue (const StylizeFormat *format, gdouble degrees, gdouble matrix[3][3])
{
  const gdouble angle = degrees * G_PI / 180;

  for (gint i = 0; i < 3; i++) {
    for (gint j = 0; j < 3; j++) {
      matrix[i][j] = 0;
      for (gint k = 0; k < 3; k++)
        matrix[i][j] += (1 + 2 * cos (angle - (i - k) * 2 * G_PI / 3)) / 3 *
            format->to_rgb[k][j];
    }
  }
}

static void
plan_hue_ink (Neon *neon, const StylizeFormat *format, gdouble to_rgb[3][3])
{
  const StylizeNeonizeSettings *settings = neon->settings;
  const gint inputs[2] = { format->is_rgb ? 0 : 1, 2 };
  gdouble neutral[3];

  for (gint i = 0; i < 2; i++) {
    const gint j = inputs[i];

    neon->axes[0][i] = stylize_signed_q (
        (to_rgb[0][j] - to_rgb[1][j]) * AXIS_UNIT, 0);
    neon->axes[1][i] = stylize_signed_q (
        (to_rgb[2][j] - to_rgb[1][j]) * AXIS_UNIT, 0);
  }
  neon->least_saturation = stylize_signed_q (
      MAX (settings->neutral_threshold, 1 / 255.0) * AXIS_UNIT, 0);

  /* ink = (p, 0, q) - least + (1 - greatest + least) * neutral */
  stylize_format_encode (format, settings->neutral_color, neutral);
  for (gint c = 0; c < 3; c++) {
    const gdouble *k = format->from_rgb[c];
    const gdouble n = neutral[c] - format->zero[c];

    neon->ink[c] = (InkWeights){
      .p = stylize_signed_q (k[0], 7),
      .q = stylize_signed_q (k[2], 7),
      .least = stylize_signed_q (n - k[0] - k[1] - k[2], 7),
      .greatest = stylize_signed_q (-n, 7),
      .bias = stylize_signed_q (neutral[c] + 0.5, 5) + 1,
    };
  }
}

static void
plan_source_ink (Neon *neon, const StylizeFormat *format, gdouble to_rgb[3][3])
{
  for (gint c = 0; c < 3; c++) {
    gdouble weights[3] = { 0 };

    for (gint j = 0; j < 3; j++) {
      for (gint k = 0; k < 3; k++)
        weights[j] += format->from_rgb[c][k] * to_rgb[k][j];
    }
    neon->turned[c] = stylize_dot (weights, format->zero, format->zero[c]);
  }
}

static gboolean
prepare (gpointer state, gconstpointer settings, const StylizePicture *picture)
{
  Neon *neon = state;
  gdouble to_rgb[3][3];

  neon->settings = settings;
  turn_hue (picture->image->format, neon->settings->hue_shift, to_rgb);
  plan_hue_ink (neon, picture->image->format, to_rgb);
  plan_source_ink (neon, picture->image->format, to_rgb);
  return stylize_mask_prepare (
      &neon->mask, &neon->settings->lines.mask, picture, FALSE);
}

static void
make_hue_ink (Ink *ink, gint y)
{
  const Neon *neon = ink->neon;
  const StylizeImage *image = ink->band->in;
  const StylizeFormat *format = image->format;
  const StylizeStrip *source = stylize_band_source (ink->band, y);
  const gint n = stylize_format_samples (format, 1, image->width);

  stylize_orc_hue_axes (ink->p, ink->q, ink->saturation,
      source->rows[format->is_rgb ? 0 : 1][0], source->rows[2][0],
      format->is_rgb ? source->rows[1][0] : ink->band->reader.neutral,
      neon->axes[0][0], neon->axes[0][1], neon->axes[1][0], neon->axes[1][1],
      neon->least_saturation, n);
  stylize_divider_set (&ink->divider, ink->saturation, n);
  stylize_divider_apply (&ink->divider, ink->p, n);
  stylize_divider_apply (&ink->divider, ink->q, n);

  for (gint c = 0; c < 3; c++) {
    const InkWeights *k = &neon->ink[c];
    const guint8 *row = ink->rows[c][0];

    stylize_orc_hue_ink (ink->rows[c][0], ink->p, ink->q, k->p, k->q, k->least,
        k->greatest, k->bias, n);
    if (c == 0)
      row = stylize_row_at_full_width (
          format, 1, row, image->width, ink->rows[0][1]);
    ink->paint.strip.rows[c][0] = ink->paint.strip.rows[c][1] = row;
  }
}

static void
make_source_ink (Ink *ink, gint y)
{
  const StylizeImage *image = ink->band->in;
  const StylizeFormat *format = image->format;
  const StylizeStrip *source = stylize_band_source (ink->band, y);

  ink->paint.strip = *source;
  if (ink->neon->settings->hue_shift == 0)
    return;

  for (gint c = 0; c < format->n_colors; c++) {
    const gint n = stylize_format_samples (format, c, image->width);

    for (gint line = 0; line < stylize_image_strip_lines (image, c, y);
         line++) {
      const guint8 *in[3];

      /* Luma has no weight in chroma, so there its width does not matter. */
      for (gint i = 0; i < 3; i++)
        in[i] = c > 0 ? source->rows[i][line]
                      : stylize_row_at_full_width (
                            format, i, source->rows[i][line], n, ink->spare[i]);
      stylize_dot_apply (&ink->neon->turned[c], ink->p, in, n);
      stylize_orc_narrow (ink->rows[c][line], ink->p, n);
      ink->paint.strip.rows[c][line] = ink->rows[c][line];
    }
  }
}

static void
render (gpointer state, StylizeBand *band)
{
  const Neon *neon = state;
  StylizeScratch *scratch = &band->scratch;
  const gint width = band->in->width;
  Ink ink = { neon, band };
  StylizePainter canvas;

  stylize_painter_init (&canvas, band, &neon->settings->lines, &neon->mask);
  stylize_divider_init (&ink.divider, scratch, width);
  ink.p = stylize_scratch_words (scratch, width);
  ink.q = stylize_scratch_words (scratch, width);
  ink.saturation = stylize_scratch_words (scratch, width);
  for (gint c = 0; c < 3; c++) {
    ink.rows[c][0] = stylize_scratch_bytes (scratch, width);
    ink.rows[c][1] = stylize_scratch_bytes (scratch, width);
    ink.spare[c] = stylize_scratch_bytes (scratch, width);
  }
  if (scratch->exhausted)
    return;

  STYLIZE_FOR_EACH_STRIP (y, band) {
    stylize_painter_find_lines (&canvas, y);
    if (neon->settings->color_mode == STYLIZE_COLOR_MODE_HUE)
      make_hue_ink (&ink, y);
    else
      make_source_ink (&ink, y);
    stylize_painter_paint (&canvas, y, &ink.paint, &canvas.background);
  }
}

static void
clear (gpointer state)
{
  stylize_mask_clear (&((Neon *) state)->mask);
}

const StylizeEffect stylize_neonize = { sizeof (Neon), prepare, render, clear };
