/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The colour is the source pixel, turned by hue-shift, or its hue from hue.c.
 */

#include "effects/paint/neonize.h"

#include "orc/frame-rows-orc.h"

typedef struct {
  const StylizeNeonizeSettings *settings;
  StylizePainterPlan painter;
  StylizeDot source_color[3]; /* from codes to turned codes */
} Neonize;

/* The rows that make the source's colour. */
typedef struct {
  StylizeStripSpace space;
  gint16 *turned; /* one row, in Q_CODE */
  guint8 *wide[3]; /* subsampled channels at one sample a pixel */
} SourceColor;

static void
plan_source_color (Neonize *self, const StylizeFormat *format)
{
  gdouble to_rgb[3][3];

  stylize_hue_turn (format->to_rgb, self->settings->hue.hue_shift, to_rgb);
  for (gint c = 0; c < 3; c++) {
    gdouble weights[3] = { 0 };

    for (gint j = 0; j < 3; j++) {
      for (gint k = 0; k < 3; k++)
        weights[j] += format->from_rgb[c][k] * to_rgb[k][j];
    }
    self->source_color[c] = stylize_dot (
        weights, format->zero, format->zero[c]);
  }
}

static void
prepare (gpointer state, gconstpointer data, const StylizeContext *context)
{
  Neonize *self = state;
  const StylizeNeonizeSettings *settings = self->settings = data;

  stylize_painter_prepare (&self->painter, &settings->lines, context,
      (StylizeLineNeeds){ .hue = settings->color_mode == STYLIZE_COLOR_MODE_HUE,
          .core = settings->core });
  plan_source_color (self, context->image->format);
}

static void
make_source_color (const Neonize *self, StylizeBand *band,
    const SourceColor *color, StylizeStrip *out)
{
  const StylizeStrip *source = stylize_band_source (band);

  *out = *source;
  if (self->settings->hue.hue_shift == 0)
    return;

  STYLIZE_FOR_EACH_ROW (row, band) {
    const guint8 *in[3];

    /* Luma has no weight in chroma, so there its width does not matter. */
    for (gint c = 0; c < 3; c++) {
      in[c] = source->rows[c][row->line];
      if (row->channel == 0)
        in[c] = stylize_row_at_full_width (
            band->format, c, in[c], band->width, color->wide[c]);
    }
    stylize_dot_apply (
        &self->source_color[row->channel], color->turned, in, row->n_samples);
    stylize_orc_narrow (
        STYLIZE_ROW (&color->space, row), color->turned, row->n_samples);
    stylize_strip_set (out, row, STYLIZE_ROW (&color->space, row));
  }
}

static void
render (gpointer state, StylizeGraph *graph)
{
  const Neonize *self = state;
  const StylizeLines lines = stylize_strength_find (
      &self->painter.strength, graph);
  StylizeFill color = { 0 };
  StylizePainter painter;
  SourceColor source;
  StylizeHue hue;

  stylize_painter_init (&painter, &self->painter, &lines);
  stylize_hue_init (&hue, &self->settings->hue,
      self->painter.exposure.dim_white, lines.found.hue, graph);
  STYLIZE_TAKE_ROWS (graph->band, &source, space);

  STYLIZE_FOR_EACH_STRIP (graph) {
    if (self->settings->color_mode == STYLIZE_COLOR_MODE_HUE)
      stylize_hue_strip (&hue, &painter, &color.strip);
    else
      make_source_color (self, graph->band, &source, &color.strip);
    stylize_painter_paint (&painter, &color, &painter.background);
  }
}

const StylizeEffect stylize_neonize = { sizeof (Neonize), prepare, render };
