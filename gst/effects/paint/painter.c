/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/painter.h"

#include "orc/frame-rows-orc.h"

void
stylize_painter_init (StylizePainter *self, StylizeBand *band,
    const StylizeLineSettings *settings, const StylizeMaskPlan *plan)
{
  self->band = band;
  self->background = stylize_band_flat_fill (band, settings->background_color);
  self->edges_only = stylize_byte (settings->edges_only * 255);
  self->transparent = settings->transparent && band->format->has_alpha;
  self->edges_only_row = stylize_scratch_filled (
      &band->scratch, band->width, self->edges_only);
  self->ground = stylize_band_bytes (band);
  self->block_lines = stylize_band_bytes (band);
  for (gint line = 0; line < 2; line++) {
    self->lines[line] = stylize_band_bytes (band);
    self->ink_alpha[line] = stylize_band_bytes (band);
    self->total_alpha[line] = stylize_band_bytes (band);
  }
  stylize_mask_init (&self->mask, plan, band);
}

void
stylize_painter_find_lines (StylizePainter *self)
{
  STYLIZE_FOR_EACH_LINE (line, self->band)
    stylize_mask_row (&self->mask, self->band->y + line,
        &self->mask.plan->response, self->lines[line]);
}

static const guint8 *
ground_row (
    StylizePainter *self, const StylizeRow *row, const StylizeFill *background)
{
  if (self->edges_only == 255)
    return STYLIZE_ROW (&background->strip, row);

  const guint8 *video = STYLIZE_ROW (stylize_band_source (self->band), row);

  if (self->edges_only == 0)
    return video;
  stylize_orc_lerp (self->ground, video, STYLIZE_ROW (&background->strip, row),
      self->edges_only_row, row->n_samples);
  return self->ground;
}

/* a * m */
static const guint8 *
ink_alpha (StylizePainter *self, gint line, const guint8 *alpha)
{
  if (!alpha)
    return self->lines[line];
  stylize_orc_multiply (
      self->ink_alpha[line], alpha, self->lines[line], self->band->width);
  return self->ink_alpha[line];
}

/* m for a row's samples. In a block, a pixel counts as much as it shows. */
static const guint8 *
mask_row (StylizePainter *self, const StylizeRow *row, const guint8 *alpha[2])
{
  StylizeBand *band = self->band;
  StylizeLayers layers = { .total = { alpha[0], alpha[1] } };

  if (!alpha[0] || !row->shift)
    return stylize_row_sample (
        row, (const guint8 **) self->lines, self->block_lines);

  STYLIZE_FOR_EACH_LINE (line, band)
    layers.part[line] = ink_alpha (self, line, alpha[line]);
  return stylize_band_share (band, row, &layers);
}

/* Alpha stays as it is, so straight colours blend as premultiplied ones do. */
static void
paint_opaque (
    StylizePainter *self, const StylizeFill *ink, const StylizeFill *background)
{
  StylizeBand *band = self->band;
  const guint8 **alpha = band->result.rows[STYLIZE_ALPHA], *mask = NULL;

  /* Unpacked first, the source brings its alpha along. */
  if (self->edges_only < 255)
    stylize_band_source (band);
  stylize_band_source_alpha (band, alpha);

  STYLIZE_FOR_EACH_ROW (row, band) {
    const gint c = row->channel;
    const gdouble from = background->codes[c], to = ink->codes[c];
    const gboolean flat = self->edges_only == 255 && ink->flat[c] &&
        background->flat[c];

    if (row->grid_rows)
      mask = NULL;
    /* Greys have one chroma throughout, which needs no mask. */
    if (flat && stylize_byte (from) == stylize_byte (to)) {
      stylize_strip_set (&band->result, row, STYLIZE_ROW (&ink->strip, row));
      continue;
    }

    guint8 *out = stylize_band_target (band, row);

    mask = mask ? mask : mask_row (self, row, alpha);
    if (flat)
      stylize_row_between (out, mask, from, to, row->n_samples);
    else
      stylize_orc_lerp (out, ground_row (self, row, background),
          STYLIZE_ROW (&ink->strip, row), mask, row->n_samples);
  }
}

static void
paint_transparent (StylizePainter *self, const StylizeFill *ink)
{
  StylizeBand *band = self->band;
  StylizeLayers layers = { .over = &ink->strip };
  const guint8 *alpha[2];

  band->result = ink->strip;
  stylize_band_source_alpha (band, alpha);
  STYLIZE_FOR_EACH_LINE (line, band) {
    layers.total[line] = layers.part[line] = ink_alpha (
        self, line, alpha[line]);
    if (self->edges_only < 255) {
      stylize_orc_lerp (self->total_alpha[line],
          alpha[line] ? alpha[line] : band->opaque, layers.part[line],
          self->edges_only_row, band->width);
      layers.total[line] = self->total_alpha[line];
    }
    band->result.rows[STYLIZE_ALPHA][line] = layers.total[line];
  }

  /* With no video under it, the ink keeps its full colour: no dark fringe. */
  if (self->edges_only == 255)
    return;

  layers.under = stylize_band_source (band);
  STYLIZE_FOR_EACH_ROW (row, band)
    stylize_band_composite (
        band, row, &layers, stylize_band_target (band, row));
}

void
stylize_painter_paint (
    StylizePainter *self, const StylizeFill *ink, const StylizeFill *background)
{
  STYLIZE_FOR_EACH_LINE (line, self->band)
    stylize_mask_fade (&self->mask, self->band->y + line, self->lines[line]);

  if (self->transparent)
    paint_transparent (self, ink);
  else
    paint_opaque (self, ink, background);
  stylize_band_put (self->band);
}
