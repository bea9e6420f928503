/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/outline/celoutline.h"

#include <string.h>

#include "effects/outline/distance.h"
#include "orc/frame-rows-orc.h"
#include "orc/outline-orc.h"

typedef struct {
  const StylizeCelOutlineSettings *settings;
  StylizeDistancePlan silhouette;
  StylizeRamp falloff;
  gdouble opacity; /* a code */
  gint saw_transparency; /* atomic */
} Outline;

typedef struct {
  const Outline *outline;
  StylizeBand *band;
  StylizeDistance silhouette;
  StylizeStrip color;
  guint8 *out[STYLIZE_N_CHANNELS][2], *added[2];
  guint8 *bytes[3];
} Painter;

static gboolean
prepare (gpointer state, gconstpointer data, const StylizePicture *picture)
{
  Outline *outline = state;
  const StylizeCelOutlineSettings *settings = outline->settings = data;
  const gdouble size = MIN (
      settings->size * picture->scale, STYLIZE_MAX_OUTLINE);
  /* Less than a pixel is one pixel, partly covered. */
  const gdouble radius = MAX (size, 1);
  const gdouble solid = MAX (radius * (1 - settings->softness) - 1, 0);

  outline->opacity = 255 * size / radius;
  stylize_distance_prepare (&outline->silhouette, radius, settings->threshold);

  /* Beside a hard edge, the nth pixel costs (n - 1)^2 + radius - 1/4. */
  const gdouble scale = outline->silhouette.scale;

  outline->falloff = stylize_ramp ((solid * solid + radius - 0.25) * scale,
      (radius * radius - solid * solid) * scale, STYLIZE_RAMP_TOP);
  return TRUE;
}

static guint8 *
coverage_of (Painter *painter, const guint16 *costs, gint n)
{
  const Outline *outline = painter->outline;
  guint8 **rows = painter->bytes;

  stylize_ramp_to_bytes (&outline->falloff, rows[0], costs, n);
  stylize_row_between (rows[1], rows[0], outline->opacity, 0, n);
  if (outline->settings->softness == 0)
    return rows[1];

  /* Linear in the squared distance, a wide fade would bulge. */
  stylize_row_between (
      rows[2], rows[0], 255, 255 * (1 - outline->settings->softness), n);
  stylize_orc_multiply (rows[0], rows[1], rows[2], n);
  return rows[0];
}

static void
paint_strip (Painter *painter, gint y)
{
  StylizeBand *band = painter->band;
  const gboolean fill = painter->outline->settings->fill;
  const StylizeSpan *spans;
  const gint n_spans = stylize_distance_advance (
      &painter->silhouette, y, fill, &spans);

  if (n_spans == 0 || painter->outline->opacity == 0) {
    stylize_band_keep (band, y);
    return;
  }

  const StylizeStrip *source = stylize_band_source (band, y);
  StylizeLayers layers = { source, &painter->color };
  StylizeStrip result = { 0 };

  if (!source->rows[STYLIZE_ALPHA][0]) {
    stylize_band_keep (band, y);
    return;
  }

  for (gint c = 0; c < STYLIZE_N_CHANNELS; c++) {
    for (gint line = 0; line < stylize_image_strip_lines (band->in, c, y);
         line++)
      result.rows[c][line] = memcpy (painter->out[c][line],
          source->rows[c][line],
          stylize_format_samples (band->in->format, c, band->in->width));
  }

  for (gint line = 0; line < stylize_image_strip_lines (band->in, 0, y);
       line++) {
    const guint16 *costs = stylize_distance_costs (
        &painter->silhouette, y + line, n_spans);

    layers.part[line] = painter->added[line];
    layers.total[line] = painter->out[STYLIZE_ALPHA][line];
    for (gint i = 0; i < n_spans; i++) {
      const gint x = spans[i].start, n = spans[i].end - x;
      guint8 *coverage = coverage_of (painter, costs + x, n);

      if (!fill)
        stylize_distance_stencil (
            &painter->silhouette, y + line, spans[i], coverage);
      stylize_orc_under (painter->added[line] + x,
          painter->out[STYLIZE_ALPHA][line] + x, coverage,
          source->rows[STYLIZE_ALPHA][line] + x, n);
    }
  }

  for (gint i = 0; i < n_spans; i++)
    stylize_band_composite (band, y, &layers, painter->out, spans[i].start,
        spans[i].end - spans[i].start);
  stylize_band_put (band, y, &result);
}

static void
render (gpointer state, StylizeBand *band)
{
  Outline *outline = state;
  StylizeScratch *scratch = &band->scratch;
  const gint width = band->in->width;
  Painter painter = { outline, band };

  painter.color = stylize_band_flat_strip (band, outline->settings->color);
  for (gint i = 0; i < 3; i++)
    painter.bytes[i] = stylize_scratch_bytes (scratch, width);
  for (gint line = 0; line < 2; line++) {
    for (gint c = 0; c < STYLIZE_N_CHANNELS; c++)
      painter.out[c][line] = stylize_scratch_bytes (scratch, width);
    painter.added[line] = stylize_scratch_bytes (scratch, width);
  }
  stylize_distance_init (&painter.silhouette, &outline->silhouette, band);
  if (scratch->exhausted)
    return;

  STYLIZE_FOR_EACH_STRIP (y, band)
    paint_strip (&painter, y);

  if (painter.silhouette.saw_transparency)
    g_atomic_int_set (&outline->saw_transparency, TRUE);
}

gboolean
stylize_celoutline_saw_transparency (gpointer state)
{
  return g_atomic_int_get (&((Outline *) state)->saw_transparency);
}

const StylizeEffect stylize_celoutline = { sizeof (Outline), prepare, render,
  NULL };
