/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/olkline.h"

#include "effects/paint/hatching.h"
#include "orc/paint-orc.h"

/* How far below shade-threshold the hatching reaches its full strength. */
#define SHADE_DEPTH 0.2

typedef struct {
  const StylizeOlkLineSettings *settings;
  StylizePainterPlan painter;
  StylizeGradient gradient;
  StylizeHatching hatching;
  StylizeGrain grain;
} OlkLine;

static void
prepare (gpointer state, gconstpointer data, const StylizeContext *context)
{
  OlkLine *self = state;
  const StylizeOlkLineSettings *settings = self->settings = data;

  stylize_gradient_prepare (&self->gradient, &settings->stops,
      settings->gradient_angle, settings->gradient_mirror, context->image);
  stylize_hatching_prepare (&self->hatching, context->image, context->scale);
  stylize_grain_prepare (&self->grain, context->image, settings->paper_grain);
  stylize_painter_prepare (&self->painter, &settings->lines, context,
      (StylizeMaskExtras){ .luma = settings->shade > 0 });
}

/* m = max (m, shade * hatch (x, y) * clamp ((shade-threshold - L) / 0.2)),
 * in which levels count from the exposure's white. */
static void
add_shade (const OlkLine *self, StylizePainter *painter, guint8 *hatch)
{
  const StylizeBand *band = painter->band;
  const StylizeFormat *format = band->format;
  const StylizeExposure *exposure = &self->painter.exposure;
  const gdouble white = stylize_exposure_dim_white (exposure);
  const gdouble threshold = fmin (
      self->settings->shade_threshold * white, exposure->darkest_third);
  const gint start = stylize_byte (format->zero[0] + threshold * format->span);
  const gint depth = stylize_byte (SHADE_DEPTH * white * format->span);
  const gint scale = (gint) (self->settings->shade * G_MAXUINT16 / depth);

  STYLIZE_FOR_EACH_LINE (line, band) {
    gboolean is_halved;
    guint8 *m = painter->color.lines[line];
    const guint8 *luma = stylize_mask_luma (
        &painter->mask, band->y + line, &is_halved);

    stylize_hatching_row (&self->hatching, band->in, band->y + line, hatch);
    (is_halved ? stylize_orc_shade_pairs : stylize_orc_shade) (
        m, luma, hatch, start, depth, scale, (band->width + 1) / 2);
  }
}

static void
render (gpointer state, StylizeBand *band)
{
  const OlkLine *self = state;
  StylizeGradientRows gradient = stylize_gradient_take_rows (band);
  guint8 *hatch = stylize_band_bytes (band);
  StylizeFill color = { 0 };
  StylizePainter painter;
  StylizePaper paper = { band, &painter.background, self->settings->sheet };

  stylize_painter_init (&painter, &self->painter, band);
  stylize_paper_init (&paper, &self->grain);

  STYLIZE_FOR_EACH_STRIP (band) {
    stylize_painter_find_lines (&painter);
    if (self->settings->shade > 0)
      add_shade (self, &painter, hatch);
    stylize_gradient_strip (&self->gradient, band, &gradient, &color.strip);
    stylize_painter_paint (&painter, &color, stylize_paper_strip (&paper));
  }
}

const StylizeEffect stylize_olkline = { sizeof (OlkLine), prepare, render };
