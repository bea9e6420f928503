/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/canvas.h"

#include "orc/rows-orc.h"

void
stylize_paint_init_flat (StylizePaint *paint, StylizeBand *band, guint color)
{
  stylize_format_encode (band->in->format, color, paint->codes);
  for (gint c = 0; c < 3; c++) {
    paint->flat[c] = TRUE;
    paint->strip.rows[c][0] = paint->strip.rows[c][1] = stylize_scratch_filled (
        &band->scratch, band->in->width, stylize_byte (paint->codes[c]));
  }
}

void
stylize_canvas_init (StylizeCanvas *canvas, StylizeBand *band,
    const StylizeLineSettings *settings, const StylizeMaskPlan *plan)
{
  StylizeScratch *scratch = &band->scratch;
  const gint width = band->in->width;

  canvas->band = band;
  canvas->edges_only = stylize_byte (settings->edges_only * 255);
  canvas->transparent = settings->transparent && band->in->format->has_alpha;
  for (gint line = 0; line < 2; line++) {
    canvas->lines[line] = stylize_scratch_bytes (scratch, width);
    canvas->cover[line] = stylize_scratch_bytes (scratch, width);
  }
  canvas->halved = stylize_scratch_bytes (scratch, width);
  canvas->ground = stylize_scratch_bytes (scratch, width);
  canvas->edges_only_row = stylize_scratch_filled (
      scratch, width, canvas->edges_only);
  stylize_paint_init_flat (
      &canvas->background, band, settings->background_color);
  stylize_mask_init (&canvas->mask, plan, band);
}

void
stylize_canvas_find_lines (StylizeCanvas *canvas, gint y)
{
  const gint n_lines = stylize_image_strip_lines (canvas->band->in, 0, y);

  for (gint line = 0; line < n_lines; line++)
    stylize_mask_row (&canvas->mask, y + line, canvas->lines[line]);
}

static const guint8 *
ground_row (StylizeCanvas *canvas, gint y, gint c, gint line,
    const StylizePaint *background, gint n)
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

/* Alpha stays as it is, so straight colours blend as premultiplied ones do. */
static void
paint_opaque (StylizeCanvas *canvas, gint y, const StylizePaint *ink,
    const StylizePaint *background, StylizeStrip *result)
{
  StylizeBand *band = canvas->band;
  const StylizeFormat *format = band->in->format;
  const gint n_lines = stylize_image_strip_lines (band->in, 0, y);
  const gdouble *from = background->codes, *to = ink->codes;
  gboolean halved = FALSE, flat[3];

  for (gint c = 0; c < format->n_colors; c++) {
    const gboolean subsampled = stylize_format_is_subsampled (format, c);
    const gint n = stylize_format_samples (format, c, band->in->width);

    /* Greys have one chroma throughout, or three equal channels. */
    flat[c] = canvas->edges_only == 255 && ink->flat[c] && background->flat[c];
    if (flat[c] && stylize_byte (from[c]) == stylize_byte (to[c])) {
      result->rows[c][0] = result->rows[c][1] = ink->strip.rows[c][0];
      continue;
    }
    if (c > 0 && format->is_rgb && flat[c] && flat[0] && from[c] == from[0] &&
        to[c] == to[0]) {
      result->rows[c][0] = result->rows[0][0];
      continue;
    }

    if (subsampled && !halved)
      stylize_row_halve (canvas->halved, canvas->lines[0],
          canvas->lines[n_lines - 1], band->in->width);
    halved = subsampled;

    for (gint line = 0; line < (subsampled ? 1 : n_lines); line++) {
      const guint8 *mask = subsampled ? canvas->halved : canvas->lines[line];
      guint8 *out = stylize_band_target (band, c, y, line);

      if (flat[c])
        stylize_row_between (out, mask, from[c], to[c], n);
      else
        stylize_orc_lerp (out, ground_row (canvas, y, c, line, background, n),
            ink->strip.rows[c][line], mask, n);
      result->rows[c][line] = out;
    }
  }
  stylize_band_source_alpha (band, y, result->rows[STYLIZE_ALPHA]);
}

static void
paint_transparent (StylizeCanvas *canvas, gint y, const StylizePaint *ink,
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
    const guint8 *cover = canvas->lines[line];

    if (canvas->edges_only < 255) {
      stylize_row_between (
          canvas->cover[line], cover, 255 - canvas->edges_only, 255, width);
      cover = canvas->cover[line];
    }
    layers.part[line] = canvas->lines[line];
    layers.total[line] = result->rows[STYLIZE_ALPHA][line] = cover;
    if (alpha[line]) {
      guint8 *product = stylize_band_target (band, STYLIZE_ALPHA, y, line);

      stylize_orc_multiply (product, alpha[line], cover, width);
      result->rows[STYLIZE_ALPHA][line] = product;
    }
  }

  /* With no video under it, the ink keeps its full colour: no dark fringe. */
  if (canvas->edges_only == 255)
    return;

  layers.under = stylize_band_source (band, y);
  for (gint c = 0; c < 3; c++) {
    for (gint line = 0; line < stylize_image_strip_lines (band->in, c, y);
         line++)
      result->rows[c][line] = out[c][line] = stylize_band_target (
          band, c, y, line);
  }
  stylize_band_composite (band, y, &layers, out, 0, width);
}

void
stylize_canvas_paint (StylizeCanvas *canvas, gint y, const StylizePaint *ink,
    const StylizePaint *background)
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
