/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The ink is the source pixel, turned by hue-shift, or its hue from hue.c. */

#include "effects/paint/neonize.h"

#include "effects/paint/hue.h"
#include "orc/frame-rows-orc.h"

typedef struct {
  const StylizeNeonizeSettings *settings;
  StylizePainterPlan painter;
  StylizeHuePlan hue;
  StylizeDot source_ink[3]; /* from codes to turned codes */
} Neonize;

/* The rows that make the source's ink. */
typedef struct {
  StylizeStripSpace space;
  gint16 *turned; /* one row, in Q_CODE */
  guint8 *wide[3]; /* subsampled channels at one sample a pixel */
} SourceInk;

static void
plan_source_ink (Neonize *self, const StylizeFormat *format)
{
  gdouble to_rgb[3][3];

  stylize_hue_turn (format->to_rgb, self->settings->hue_shift, to_rgb);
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
  const StylizeNeonizeSettings *settings = self->settings = data;
  const StylizeMaskExtras extras = { .core = settings->core,
    .hue = settings->lines.mask.op == STYLIZE_OPERATOR_INK &&
        settings->color_mode == STYLIZE_COLOR_MODE_HUE };

  stylize_painter_prepare (&self->painter, &settings->lines, picture, extras);
  self->hue.planes = extras.hue ? self->painter.mask.ink.response.hue : NULL;
  stylize_hue_prepare (&self->hue, picture->image->format, settings->hue_shift,
      settings->neutral_color,
      settings->neutral_threshold *
          stylize_exposure_dim_white (&self->painter.exposure));
  plan_source_ink (self, picture->image->format);
}

static void
make_source_ink (const Neonize *self, StylizeBand *band, const SourceInk *ink,
    StylizeStrip *out)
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
            band->format, c, in[c], band->width, ink->wide[c]);
    }
    stylize_dot_apply (
        &self->source_ink[row->channel], ink->turned, in, row->n_samples);
    stylize_orc_narrow (
        STYLIZE_ROW (&ink->space, row), ink->turned, row->n_samples);
    stylize_strip_set (out, row, STYLIZE_ROW (&ink->space, row));
  }
}

/* The tiles that need ink. Where it is merely transparent it still does, as it
 * shows again when the picture is scaled. */
static const StylizeSpans *
find_inked (const StylizePainter *painter, StylizeSpans *spans)
{
  const StylizeBand *band = painter->band;
  const guint8 *const lines[2] = { painter->ink.lines[0],
    painter->ink.lines[band->n_lines - 1] };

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
  SourceInk source = { stylize_band_strip_space (band) };
  StylizeSpans inked = stylize_spans_take (&band->scratch, band->width);
  StylizeFill ink = { 0 };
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
      stylize_hue_of_planes (&hue, &ink.strip);
    else if (self->settings->color_mode == STYLIZE_COLOR_MODE_HUE)
      stylize_hue_of_source (&hue, find_inked (&painter, &inked), &ink.strip);
    else
      make_source_ink (self, band, &source, &ink.strip);
    stylize_painter_paint (&painter, &ink, &painter.background);
  }
}

const StylizeEffect stylize_neonize = { sizeof (Neonize), prepare, render };
