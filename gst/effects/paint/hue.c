/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/hue.h"

#include "orc/paint-orc.h"

/* p and q for a difference of the whole signal. */
#define AXIS_UNIT (255 << Q_CODE)

void
stylize_hue_turn (
    const gdouble to_rgb[3][3], gdouble degrees, gdouble turned[3][3])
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

void
stylize_hue_prepare (StylizeHuePlan *plan, const StylizeFormat *format,
    gdouble degrees, guint neutral_color, gdouble neutral_threshold)
{
  const gdouble white = AXIS_UNIT * format->hdr.white;
  /* See stylize_orc_hue_axes_of_words() and stylize_orc_hue_axes(). */
  const gdouble unit = plan->planes ? white * (1 << 7) / format->chroma_span
                                    : white;
  gdouble to_rgb[3][3], neutral[3];

  stylize_hue_turn (
      plan->planes ? format->ycbcr_to_rgb : format->to_rgb, degrees, to_rgb);
  plan->first_channel = format->is_rgb && !plan->planes ? 0 : 1;
  for (gint i = 0; i < 2; i++) {
    const gint c = i == 0 ? plan->first_channel : 2;

    plan->to_p[i] = stylize_signed_q (
        (to_rgb[0][c] - to_rgb[1][c]) * unit, Q_WHOLE);
    plan->to_q[i] = stylize_signed_q (
        (to_rgb[2][c] - to_rgb[1][c]) * unit, Q_WHOLE);
  }
  plan->least_saturation = stylize_signed_q (
      MAX (neutral_threshold, 1 / 255.0) * white, Q_WHOLE);

  /* color = (p, 0, q) - least + (1 - greatest + least) * neutral, all over f */
  stylize_format_encode (format, neutral_color, neutral);
  for (gint c = 0; c < 3; c++) {
    const gdouble *k = format->from_rgb[c];
    const gdouble n = neutral[c] - format->zero[c];

    plan->weights[c] = (StylizeHueWeights){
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
make_color (StylizeHue *self, guint8 *const color[3], gint n)
{
  StylizeDivider *divider = &self->band->divider;

  stylize_divider_set (divider, self->divisor, n);
  stylize_divider_apply (divider, self->p, n);
  stylize_divider_apply (divider, self->q, n);
  for (gint c = 0; c < 3; c++) {
    const StylizeHueWeights *k = &self->plan->weights[c];

    stylize_orc_hue_color (color[c], self->p, self->q, k->p, k->q, k->least,
        k->greatest, k->bias, n);
  }
}

static void
make_color_of_planes (const StylizeStage *stage, gint y, gpointer out)
{
  StylizeHue *self = stage->data;
  const StylizeHuePlan *plan = self->plan;

  stylize_orc_hue_axes_of_words (self->p, self->q, self->divisor,
      stylize_stage_input (stage, 0, y), stylize_stage_input (stage, 1, y),
      plan->to_p[0], plan->to_p[1], plan->to_q[0], plan->to_q[1],
      plan->least_saturation, stage->width);
  make_color (self,
      (guint8 *[]){ out, stylize_stage_part (stage, out, 1),
          stylize_stage_part (stage, out, 2) },
      stage->width);
}

void
stylize_hue_init (
    StylizeHue *self, const StylizeHuePlan *plan, StylizeBand *band)
{
  self->plan = plan;
  self->band = band;
  self->p = stylize_band_words (band);
  self->q = stylize_band_words (band);
  self->divisor = stylize_band_words (band);
  self->wide = stylize_band_bytes (band);
  for (gint c = 0; c < 3; c++)
    self->color[c] = stylize_band_bytes (band);
  if (!plan->planes)
    return;

  stylize_graph_init (&self->graph, band);

  const StylizeSignal cb = stylize_graph_read (&self->graph, &plan->planes[0]);
  const StylizeSignal cr = stylize_graph_read (&self->graph, &plan->planes[1]);
  const StylizeSignal color = STYLIZE_STAGE (&self->graph, make_color_of_planes,
      self, { { cb }, { cr } }, .n_parts = 3, .bytes = TRUE);

  STYLIZE_FOR_EACH_CHANNEL (row, band)
    self->enlarged[row->channel] = stylize_signal_spread (
        stylize_signal_part (color, row->channel), row->shift);
  stylize_graph_start (&self->graph);
}

static void
span_of_source (StylizeHue *self, StylizeSpan span)
{
  const StylizeHuePlan *plan = self->plan;
  StylizeBand *band = self->band;
  const StylizeStrip *source = stylize_band_source (band);
  const gint x = span.start >> band->format->x_shift;
  const gint n = stylize_format_samples (band->format, 1, span.end) - x;

  stylize_orc_hue_axes (self->p, self->q, self->divisor,
      source->rows[plan->first_channel][0] + x, source->rows[2][0] + x,
      plan->first_channel == 0 ? source->rows[1][0] + x : band->neutral,
      plan->to_p[0], plan->to_p[1], plan->to_q[0], plan->to_q[1],
      plan->least_saturation, n);
  make_color (self,
      (guint8 *[]){
          self->color[0] + x, self->color[1] + x, self->color[2] + x },
      n);
}

void
stylize_hue_of_source (
    StylizeHue *self, const StylizeSpans *spans, StylizeStrip *color)
{
  StylizeBand *band = self->band;

  STYLIZE_FOR_EACH_SPAN (span, spans)
    span_of_source (self, *span);

  for (gint c = 0; c < 3; c++)
    color->rows[c][0] = color->rows[c][1] = self->color[c];
  /* Luma too has been made at the size of the chroma. */
  color->rows[0][0] = color->rows[0][1] = stylize_row_at_full_width (
      band->format, 1, self->color[0], band->width, self->wide);
}

void
stylize_hue_of_planes (StylizeHue *self, StylizeStrip *color)
{
  STYLIZE_FOR_EACH_ROW (row, self->band)
    stylize_strip_set (
        color, row, stylize_signal_for (self->enlarged[row->channel], row));
}
