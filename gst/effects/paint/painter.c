/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/painter.h"

#include "orc/frame-rows-orc.h"

void
stylize_fill_init_flat (StylizeFill *paint, StylizeBand *band, guint color)
{
  *paint = (StylizeFill){ stylize_band_flat_strip (band, color),
    { TRUE, TRUE, TRUE } };
  stylize_format_encode (band->in->format, color, paint->codes);
}

void
stylize_painter_init (StylizePainter *canvas, StylizeBand *band,
    const StylizeLineSettings *settings, const StylizeMaskPlan *plan)
{
  StylizeScratch *scratch = &band->scratch;
  const gint width = band->in->width;

  canvas->band = band;
  canvas->edges_only = stylize_byte (settings->edges_only * 255);
  canvas->transparent = settings->transparent && band->in->format->has_alpha;
  for (gint line = 0; line < 2; line++) {
    canvas->lines[line] = stylize_scratch_bytes (scratch, width);
    canvas->part[line] = stylize_scratch_bytes (scratch, width);
    canvas->total[line] = stylize_scratch_bytes (scratch, width);
  }
  canvas->halved = stylize_scratch_bytes (scratch, width);
  canvas->ground = stylize_scratch_bytes (scratch, width);
  canvas->edges_only_row = stylize_scratch_filled (
      scratch, width, canvas->edges_only);
  stylize_fill_init_flat (
      &canvas->background, band, settings->background_color);
  stylize_mask_init (&canvas->mask, plan, band);
}

void
stylize_painter_find_lines (StylizePainter *canvas, gint y)
{
  const gint n_lines = stylize_image_strip_lines (canvas->band->in, 0, y);

  for (gint line = 0; line < n_lines; line++)
    stylize_mask_row (&canvas->mask, y + line, canvas->lines[line]);
}

static const guint8 *
ground_row (StylizePainter *canvas, gint y, gint c, gint line,
    const StylizeFill *background, gint n)
{
  if (canvas->edges_only == 255)
    return background->strip.rows[c][line];

  const guint8 *source = stylize_band_source (canvas->band, y)->rows[c][line];

  if (canvas->edges_only == 0)
    return source;
  stylize_orc_lerp (canvas->ground, source, background->strip.rows[c][line],
      canvas->edges_only_row, n);
  return canvas->ground;
}

/* The mask for subsampled chroma, where a pixel counts as much as it shows. */
static void
halve_lines (StylizePainter *canvas, gint y, const guint8 *const alpha[2])
{
  const gint width = canvas->band->in->width;
  const gint last = stylize_image_strip_lines (canvas->band->in, 0, y) - 1;
  guint8 **visible = canvas->part;

  if (!alpha[0]) {
    stylize_row_halve (
        canvas->halved, canvas->lines[0], canvas->lines[last], width);
    return;
  }

  for (gint line = 0; line <= last; line++)
    stylize_orc_multiply (
        visible[line], alpha[line], canvas->lines[line], width);
  stylize_band_halve_share (canvas->band, canvas->halved,
      (const guint8 *[]){ visible[0], visible[last] }, alpha, 0, width);
}

/* Alpha stays as it is, so straight colours blend as premultiplied ones do. */
static void
paint_opaque (StylizePainter *canvas, gint y, const StylizeFill *ink,
    const StylizeFill *background, StylizeStrip *result)
{
  StylizeBand *band = canvas->band;
  const StylizeFormat *format = band->in->format;
  const gint n_lines = stylize_image_strip_lines (band->in, 0, y);
  const gdouble *from = background->codes, *to = ink->codes;
  const guint8 **alpha = result->rows[STYLIZE_ALPHA];
  gboolean halved = FALSE;

  /* Unpacked first, the source brings its alpha or padding byte along. */
  if (canvas->edges_only < 255)
    stylize_band_source (band, y);
  stylize_band_source_alpha (band, y, alpha);

  for (gint c = 0; c < format->n_colors; c++) {
    const gboolean subsampled = stylize_format_is_subsampled (format, c);
    const gint n = stylize_format_samples (format, c, band->in->width);
    const gboolean flat = canvas->edges_only == 255 && ink->flat[c] &&
        background->flat[c];

    /* Greys have one chroma throughout. */
    if (flat && stylize_byte (from[c]) == stylize_byte (to[c])) {
      result->rows[c][0] = result->rows[c][1] = ink->strip.rows[c][0];
      continue;
    }

    if (subsampled && !halved)
      halve_lines (canvas, y, alpha);
    halved = subsampled;

    for (gint line = 0; line < (subsampled ? 1 : n_lines); line++) {
      const guint8 *mask = subsampled ? canvas->halved : canvas->lines[line];
      guint8 *out = stylize_band_target (band, c, y, line);

      if (flat)
        stylize_row_between (out, mask, from[c], to[c], n);
      else
        stylize_orc_lerp (out, ground_row (canvas, y, c, line, background, n),
            ink->strip.rows[c][line], mask, n);
      result->rows[c][line] = out;
    }
  }
}

static void
paint_transparent (StylizePainter *canvas, gint y, const StylizeFill *ink,
    StylizeStrip *result)
{
  StylizeBand *band = canvas->band;
  const gint width = band->in->width;
  StylizeLayers layers = { .over = &ink->strip };
  guint8 *out[3][2] = { { NULL } };
  const guint8 *alpha[2];

  *result = ink->strip;
  stylize_band_source_alpha (band, y, alpha);
  for (gint line = 0; line < stylize_image_strip_lines (band->in, 0, y);
       line++) {
    const guint8 *part = canvas->lines[line];

    if (alpha[line]) {
      stylize_orc_multiply (canvas->part[line], alpha[line], part, width);
      part = canvas->part[line];
    }
    layers.part[line] = layers.total[line] = part;
    if (canvas->edges_only < 255) {
      stylize_orc_lerp (canvas->total[line],
          alpha[line] ? alpha[line] : band->opaque, part,
          canvas->edges_only_row, width);
      layers.total[line] = canvas->total[line];
    }
    result->rows[STYLIZE_ALPHA][line] = layers.total[line];
  }

  /* With no video under it, the ink keeps its full colour: no dark fringe. */
  if (canvas->edges_only == 255)
    return;

  layers.under = stylize_band_source (band, y);
  stylize_band_targets (band, y, out, result);
  stylize_band_composite (band, y, &layers, out, 0, width);
}

void
stylize_painter_paint (StylizePainter *canvas, gint y, const StylizeFill *ink,
    const StylizeFill *background)
{
  const gint n_lines = stylize_image_strip_lines (canvas->band->in, 0, y);
  StylizeStrip result = { 0 };

  for (gint line = 0; line < n_lines; line++)
    stylize_mask_fade (&canvas->mask, y + line, canvas->lines[line]);

  if (canvas->transparent)
    paint_transparent (canvas, y, ink, &result);
  else
    paint_opaque (canvas, y, ink, background, &result);
  stylize_band_put (canvas->band, y, &result);
}
