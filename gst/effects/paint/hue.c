/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/hue.h"

#include <string.h>

#include "graph/lit.h"
#include "orc/frame-rows-orc.h"
#include "orc/paint-orc.h"

/* p and q for a difference of the whole signal. */
#define AXIS_UNIT (255 << Q_CODE)
/* In pixels: how far from a line a hidden colour may show when it is scaled. */
#define BLEED 8
/* Levels of the rows that are looked at together, without and with that. */
#define LINES_LEVEL 2
#define BLEED_LEVEL 4

G_STATIC_ASSERT ((1 << BLEED_LEVEL) + BLEED <= STYLIZE_HUE_ROWS);

/* From a colour's three parts to RGB, turned about the grey axis. */
static void
turn_hue (const gdouble to_rgb[3][3], gdouble degrees, gdouble turned[3][3])
{
  const gdouble angle = degrees * G_PI / 180;

  for (gint i = 0; i < 3; i++) {
    for (gint j = 0; j < 3; j++) {
      turned[i][j] = 0;
      for (gint k = 0; k < 3; k++)
        turned[i][j] += (1 + 2 * cos (angle - (i - k) * 2 * G_PI / 3)) / 3 *
            to_rgb[k][j];
    }
  }
}

static void
find_weights (StylizeHue *self, const StylizeHueSettings *settings,
    gdouble picture_white, gboolean from_words)
{
  const StylizeFormat *format = self->band->format;
  const gdouble white = AXIS_UNIT * format->hdr.white;
  /* See stylize_orc_hue_axes_of_words() and stylize_orc_hue_axes(). */
  const gdouble unit = from_words ? white * (1 << 7) / format->chroma_span
                                  : white;
  gdouble to_rgb[3][3], neutral[3];

  turn_hue (from_words ? format->ycbcr_to_rgb : format->to_rgb,
      settings->hue_shift, to_rgb);
  self->first_channel = format->is_rgb && !from_words ? 0 : 1;
  for (gint i = 0; i < 2; i++) {
    const gint c = i == 0 ? self->first_channel : 2;

    self->to_p[i] = stylize_signed_q (
        (to_rgb[0][c] - to_rgb[1][c]) * unit, Q_WHOLE);
    self->to_q[i] = stylize_signed_q (
        (to_rgb[2][c] - to_rgb[1][c]) * unit, Q_WHOLE);
  }
  self->least_saturation = stylize_signed_q (
      MAX (settings->neutral_threshold * picture_white, 1 / 255.0) * white,
      Q_WHOLE);

  /* color = (p, 0, q) - least + (1 - greatest + least) * neutral, all over f */
  stylize_format_encode (format, settings->neutral_color, neutral);
  for (gint c = 0; c < 3; c++) {
    const gdouble *k = format->from_rgb[c];
    const gdouble n = neutral[c] - format->zero[c];
    gdouble turned[3] = { 0 };

    for (gint i = 0; i < 9; i++)
      turned[i / 3] += k[i % 3] * to_rgb[i % 3][i / 3];
    self->neutral[c] = stylize_byte (neutral[c]);
    self->turn[c] = stylize_dot (turned, format->zero, format->zero[c]);
    self->weights[c] = (StylizeHueWeights){
      .p = stylize_signed_q (k[0], Q_CODE_FINE),
      .q = stylize_signed_q (k[2], Q_CODE_FINE),
      .least = stylize_signed_q (n - k[0] - k[1] - k[2], Q_CODE_FINE),
      .greatest = stylize_signed_q (-n, Q_CODE_FINE),
      .bias = stylize_rounding_bias (neutral[c], Q_CODE_SUM),
    };
  }
}

/* From p, q and the divisor. */
static void
make_color (const StylizeHue *self, guint8 *const color[3], gint x, gint n)
{
  StylizeDivider *divider = &self->band->divider;

  stylize_divider_set (divider, self->divisor, n);
  stylize_orc_hue_terms (self->p, self->q, self->least, self->greatest,
      divider->scale, divider->inverse, n);
  for (gint c = 0; c < 3; c++) {
    const StylizeHueWeights *k = &self->weights[c];

    stylize_orc_hue_color (color[c] + x, self->p, self->q, self->least,
        self->greatest, k->p, k->q, k->least, k->greatest, k->bias, n);
  }
}

enum { CB, CR };

static void
make_color_along_lines (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeHue *self = stage->data;
  guint8 *const parts[] = STYLIZE_PARTS (stage, out);

  stylize_orc_hue_axes_of_words (self->p, self->q, self->divisor,
      stage->in[CB].row, stage->in[CR].row, self->to_p[0], self->to_p[1],
      self->to_q[0], self->to_q[1], self->least_saturation, stage->width);
  make_color (self, parts, 0, stage->width);
}

void
stylize_hue_init (StylizeHue *self, const StylizeHueSettings *settings,
    const StylizePainter *painter, const StylizeSignal chroma[2])
{
  StylizeBand *band = painter->band;

  *self = (StylizeHue){ band, settings, painter->plan->transparent };
  STYLIZE_TAKE_ROWS (band, self, p);
  find_weights (
      self, settings, painter->plan->exposure.dim_white, chroma->stage != NULL);
  if (settings->color_mode == STYLIZE_COLOR_MODE_SOURCE)
    return;
  if (!chroma->stage) {
    const gint bleed = self->is_transparent ? BLEED : 0;

    self->lines = STYLIZE_OUTPUT (
        stylize_lit_find ((StylizeInput){ painter->color.in->signal,
                              .reach = bleed, .sideways = bleed },
            self->is_transparent ? BLEED_LEVEL : LINES_LEVEL));
    return;
  }

  const StylizeSignal color = STYLIZE_STAGE (make_color_along_lines,
      .data = self, .in = { [CB] = { chroma[0] }, [CR] = { chroma[1] } },
      .n_parts = 3, .bytes = TRUE);

  STYLIZE_FOR_EACH_CHANNEL (row, band)
    self->enlarged[row->channel] = STYLIZE_OUTPUT (
        stylize_spread (stylize_signal_part (color, row->channel), row->shift));
}

static void
span_of_source (StylizeHue *self, StylizeSpan span)
{
  StylizeBand *band = self->band;
  const StylizeStrip *source = stylize_band_source (band);
  const gint x = span.start >> band->format->x_shift;
  const gint n = stylize_format_samples (band->format, 1, span.end) - x;

  stylize_orc_hue_axes (self->p, self->q, self->divisor,
      source->rows[self->first_channel][0] + x, source->rows[2][0] + x,
      self->first_channel == 0 ? source->rows[1][0] + x : band->neutral,
      self->to_p[0], self->to_p[1], self->to_q[0], self->to_q[1],
      self->least_saturation, n);
  make_color (self, self->color[0], x, n);
}

/* Where no line is near, a layer's hidden colour is the neutral one. */
static void
fill_gap (StylizeHue *self, StylizeSpan gap)
{
  const StylizeFormat *format = self->band->format;
  const gint x = gap.start >> format->x_shift;

  for (gint c = 0; c < 3 && self->is_transparent && gap.start < gap.end; c++)
    memset (self->color[0][c] + x, self->neutral[c],
        stylize_format_samples (format, 1, gap.end) - x);
}

static void
hue_of_source (StylizeHue *self, StylizeStrip *color)
{
  StylizeBand *band = self->band;
  gint done = 0;

  STYLIZE_FOR_EACH_LIT (span, self->lines, band->width) {
    fill_gap (self, (StylizeSpan){ done, span.start });
    span_of_source (self, span);
    done = span.end;
  }
  fill_gap (self, (StylizeSpan){ done, band->width });

  for (gint c = 0; c < 3; c++)
    color->rows[c][0] = color->rows[c][1] = self->color[0][c];
  /* Luma too has been made at the size of the chroma. */
  color->rows[0][0] = color->rows[0][1] = stylize_row_at_full_width (
      band->format, 1, self->color[0][0], band->width, self->wide[0]);
}

static void
turn_source (StylizeHue *self, StylizeStrip *out)
{
  StylizeBand *band = self->band;
  const StylizeStrip *source = stylize_band_source (band);

  *out = *source;
  if (self->settings->hue_shift == 0)
    return;

  STYLIZE_FOR_EACH_ROW (row, band) {
    guint8 *color = self->color[row->line][row->channel];
    const guint8 *in[3];

    /* Luma has no weight in chroma, so there its width does not matter. */
    for (gint c = 0; c < 3; c++) {
      in[c] = source->rows[c][row->line];
      if (row->channel == 0)
        in[c] = stylize_row_at_full_width (
            band->format, c, in[c], band->width, self->wide[c]);
    }
    stylize_dot_apply (&self->turn[row->channel], self->p, in, row->n_samples);
    stylize_orc_narrow (color, self->p, row->n_samples);
    stylize_strip_set (out, row, color);
  }
}

void
stylize_hue_strip (StylizeHue *self, StylizeStrip *color)
{
  if (self->settings->color_mode == STYLIZE_COLOR_MODE_SOURCE)
    turn_source (self, color);
  else if (!self->enlarged[0])
    hue_of_source (self, color);
  else
    STYLIZE_FOR_EACH_ROW (row, self->band)
      stylize_strip_set (color, row, self->enlarged[row->channel]->row);
}
