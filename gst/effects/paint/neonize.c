/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* With c the source pixel, turned by hue-shift, the ink is c itself, or its
 * hue:
 *
 *   s   = max (c) - min (c)
 *   f   = max (s, neutral-threshold, 1/255)
 *   ink = (c - min (c) + (f - s) * neutral-color) / f
 *
 * That depends only on the differences p = R - G and q = B - G. Those are
 * linear in Cb and Cr, so the ink is made once per chroma sample. */

#include "effects/paint/neonize.h"

#include "orc/frame-rows-orc.h"
#include "orc/paint-orc.h"

/* p and q for a full-scale difference. */
#define AXIS_UNIT (255 << Q_CODE)

/* One channel of the ink; see stylize_orc_hue_ink(). */
typedef struct {
  gint p, q, least, greatest; /* Q_CODE_FINE */
  gint bias; /* Q_CODE_SUM */
} InkWeights;

typedef struct {
  const StylizeNeonizeSettings *settings;
  StylizeMaskPlan mask;
  /* The hue comes from two channels, this one and the last: R and B, counted
   * from G, or Cb and Cr, counted from neutral. */
  gint first_channel;
  gint to_p[2], to_q[2]; /* the weights of those two */
  gint least_saturation; /* the floor of f, in AXIS_UNIT */
  InkWeights hue_ink[3];
  StylizeDot source_ink[3]; /* from codes to turned codes */
} Neonize;

/* A band's ink, and the rows that make it. */
typedef struct {
  StylizeFill fill;
  StylizeStripSpace space;
  gint16 *p, *q, *divisor; /* the divisor is f */
  gint16 *turned; /* one row of c, in Q_CODE */
  guint8 *wide[3]; /* subsampled channels at one sample a pixel */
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
plan_hue_ink (Neonize *self, const StylizeFormat *format, gdouble to_rgb[3][3])
{
  gdouble neutral[3];

  self->first_channel = format->is_rgb ? 0 : 1;
  for (gint i = 0; i < 2; i++) {
    const gint c = i == 0 ? self->first_channel : 2;

    self->to_p[i] = stylize_signed_q (
        (to_rgb[0][c] - to_rgb[1][c]) * AXIS_UNIT, Q_WHOLE);
    self->to_q[i] = stylize_signed_q (
        (to_rgb[2][c] - to_rgb[1][c]) * AXIS_UNIT, Q_WHOLE);
  }
  self->least_saturation = stylize_signed_q (
      MAX (self->settings->neutral_threshold, 1 / 255.0) * AXIS_UNIT, Q_WHOLE);

  /* ink = (p, 0, q) - least + (1 - greatest + least) * neutral, all over f */
  stylize_format_encode (format, self->settings->neutral_color, neutral);
  for (gint c = 0; c < 3; c++) {
    const gdouble *k = format->from_rgb[c];
    const gdouble n = neutral[c] - format->zero[c];

    self->hue_ink[c] = (InkWeights){
      .p = stylize_signed_q (k[0], Q_CODE_FINE),
      .q = stylize_signed_q (k[2], Q_CODE_FINE),
      .least = stylize_signed_q (n - k[0] - k[1] - k[2], Q_CODE_FINE),
      .greatest = stylize_signed_q (-n, Q_CODE_FINE),
      .bias = stylize_rounding_bias (neutral[c], Q_CODE_SUM),
    };
  }
}

static void
plan_source_ink (
    Neonize *self, const StylizeFormat *format, gdouble to_rgb[3][3])
{
  for (gint c = 0; c < 3; c++) {
    gdouble weights[3] = { 0 };

    for (gint j = 0; j < 3; j++) {
      for (gint k = 0; k < 3; k++)
        weights[j] += format->from_rgb[c][k] * to_rgb[k][j];
    }
    self->source_ink[c] = stylize_dot (weights, format->zero, format->zero[c]);
  }
}

static void
prepare (gpointer state, gconstpointer data, const StylizePicture *picture)
{
  Neonize *self = state;
  gdouble to_rgb[3][3];

  self->settings = data;
  turn_hue (picture->image->format, self->settings->hue_shift, to_rgb);
  plan_hue_ink (self, picture->image->format, to_rgb);
  plan_source_ink (self, picture->image->format, to_rgb);
  stylize_mask_prepare (
      &self->mask, &self->settings->lines.mask, picture, FALSE);
}

static void
make_hue_ink (const Neonize *self, StylizeBand *band, Ink *ink)
{
  const StylizeStrip *source = stylize_band_source (band);
  const gint n = stylize_format_samples (band->format, 1, band->width);

  stylize_orc_hue_axes (ink->p, ink->q, ink->divisor,
      source->rows[self->first_channel][0], source->rows[2][0],
      self->first_channel == 0 ? source->rows[1][0] : band->neutral,
      self->to_p[0], self->to_p[1], self->to_q[0], self->to_q[1],
      self->least_saturation, n);
  stylize_divider_set (&band->divider, ink->divisor, n);
  stylize_divider_apply (&band->divider, ink->p, n);
  stylize_divider_apply (&band->divider, ink->q, n);

  for (gint c = 0; c < 3; c++) {
    const InkWeights *k = &self->hue_ink[c];
    const guint8 *row = ink->space.rows[c][0];

    stylize_orc_hue_ink (ink->space.rows[c][0], ink->p, ink->q, k->p, k->q,
        k->least, k->greatest, k->bias, n);
    /* Luma too has been made at the size of the chroma. */
    if (c == 0)
      row = stylize_row_at_full_width (
          band->format, 1, row, band->width, ink->wide[0]);
    ink->fill.strip.rows[c][0] = ink->fill.strip.rows[c][1] = row;
  }
}

static void
make_source_ink (const Neonize *self, StylizeBand *band, Ink *ink)
{
  const StylizeStrip *source = stylize_band_source (band);

  ink->fill.strip = *source;
  if (self->settings->hue_shift == 0)
    return;

  STYLIZE_FOR_EACH_ROW (row, band) {
    const guint8 *in[3];

    /* Luma has no weight in chroma, so there its width does not matter. */
    for (gint c = 0; c < 3; c++) {
      in[c] = source->rows[c][row->line];
      if (row->channel == 0)
        in[c] = stylize_row_at_full_width (
            band->format, c, in[c], band->width, ink->wide[c]);
    }
    stylize_dot_apply (
        &self->source_ink[row->channel], ink->turned, in, row->n_samples);
    stylize_orc_narrow (
        STYLIZE_ROW (&ink->space, row), ink->turned, row->n_samples);
    stylize_strip_set (&ink->fill.strip, row, STYLIZE_ROW (&ink->space, row));
  }
}

static void
render (gpointer state, StylizeBand *band)
{
  const Neonize *self = state;
  Ink ink = { .space = stylize_band_strip_space (band) };
  StylizePainter painter;

  stylize_painter_init (&painter, band, &self->settings->lines, &self->mask);
  ink.p = stylize_band_words (band);
  ink.q = stylize_band_words (band);
  ink.divisor = stylize_band_words (band);
  ink.turned = stylize_band_words (band);
  for (gint c = 0; c < 3; c++)
    ink.wide[c] = stylize_band_bytes (band);

  STYLIZE_FOR_EACH_STRIP (band) {
    stylize_painter_find_lines (&painter);
    if (self->settings->color_mode == STYLIZE_COLOR_MODE_HUE)
      make_hue_ink (self, band, &ink);
    else
      make_source_ink (self, band, &ink);
    stylize_painter_paint (&painter, &ink.fill, &painter.background);
  }
}

const StylizeEffect stylize_neonize = { sizeof (Neonize), prepare, render };
