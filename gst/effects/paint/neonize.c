/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The color is the source pixel, turned by hue-shift, or its hue from hue.c. */

#include "effects/paint/neonize.h"

#include "effects/paint/hue.h"
#include "orc/frame-rows-orc.h"

typedef struct {
  const StylizeNeonizeSettings *settings;
  StylizePainterPlan painter;
  StylizeHuePlan hue;
  StylizeDot source_color[3]; /* from codes to turned codes */
} Neonize;

/* The rows that make the source's color. */
typedef struct {
  StylizeStripSpace space;
  gint16 *turned; /* one row, in Q_CODE */
  guint8 *wide[3]; /* subsampled channels at one sample a pixel */
} SourceColor;

static void
plan_source_color (Neonize *self, const StylizeFormat *format)
{
  gdouble to_rgb[3][3];

  stylize_hue_turn (format->to_rgb, self->settings->hue_shift, to_rgb);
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
  const StylizeMaskExtras extras = { .core = settings->core,
    .hue = settings->lines.mask.op == STYLIZE_OPERATOR_INK &&
        settings->color_mode == STYLIZE_COLOR_MODE_HUE };

  stylize_painter_prepare (&self->painter, &settings->lines, context, extras);
  self->hue.planes = extras.hue ? self->painter.mask.ink.response.hue : NULL;
  stylize_hue_prepare (&self->hue, context->image->format, settings->hue_shift,
      settings->neutral_color,
      settings->neutral_threshold *
          stylize_exposure_dim_white (&self->painter.exposure));
  plan_source_color (self, context->image->format);
}

static void
make_source_color (const Neonize *self, StylizeBand *band,
    const SourceColor *color, StylizeStrip *out)
{
  const StylizeStrip *source = stylize_band_source (band);

  *out = *source;
  if (self->settings->hue_shift == 0)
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

/* The tiles that need color. Where it is merely transparent it still does, as
 * it shows again when the picture is scaled. */
static const StylizeSpans *
find_drawn (const StylizePainter *painter, StylizeSpans *spans)
{
  const StylizeBand *band = painter->band;
  const guint8 *const lines[2] = { painter->color.lines[0],
    painter->color.lines[band->n_lines - 1] };

  spans->n = 0;
  for (gint i = 0; i < stylize_count_tiles (band->width); i++) {
    const StylizeSpan tile = stylize_tile (i, band->width);

    if (painter->transparent || !stylize_lines_are (lines, tile, 0))
      stylize_spans_add (spans, tile);
  }
  return spans;
}

static void
render (gpointer state, StylizeBand *band)
{
  const Neonize *self = state;
  SourceColor source = { stylize_band_strip_space (band) };
  StylizeSpans drawn = stylize_spans_take (&band->scratch, band->width);
  StylizeFill color = { 0 };
  StylizePainter painter;
  StylizeHue hue;

  stylize_painter_init (&painter, &self->painter, band);
  stylize_hue_init (&hue, &self->hue, band);
  source.turned = stylize_band_words (band);
  for (gint c = 0; c < 3; c++)
    source.wide[c] = stylize_band_bytes (band);

  STYLIZE_FOR_EACH_STRIP (band) {
    stylize_painter_find_lines (&painter);
    if (self->hue.planes)
      stylize_hue_of_planes (&hue, &color.strip);
    else if (self->settings->color_mode == STYLIZE_COLOR_MODE_HUE)
      stylize_hue_of_source (&hue, find_drawn (&painter, &drawn), &color.strip);
    else
      make_source_color (self, band, &source, &color.strip);
    stylize_painter_paint (&painter, &color, &painter.background);
  }
}

const StylizeEffect stylize_neonize = { sizeof (Neonize), prepare, render };
