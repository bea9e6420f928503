/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/outline/celoutline.h"

#include <string.h>

#include "effects/outline/distance.h"
#include "orc/frame-rows-orc.h"
#include "orc/outline-orc.h"

typedef struct {
  const StylizeCelOutlineSettings *settings;
  StylizeDistancePlan distance;
  StylizeRamp falloff; /* from a cost to how far o has faded */
  gdouble opacity; /* the most that o reaches, as a code */
  gint saw_transparency; /* atomic */
} CelOutline;

/* A band's outline, and the rows that make it. */
typedef struct {
  StylizeDistance distance;
  StylizeStrip color;
  StylizeStripSpace result; /* the source, painted over span by span */
  guint8 *added[2]; /* o * (1 - a) */
  /* For one span. o is `coverage`, or if it is soft, that times `easing`. */
  guint8 *faded, *coverage, *easing, *soft_coverage;
} Stroke;

static void
prepare (gpointer state, gconstpointer data, const StylizePicture *picture)
{
  CelOutline *self = state;
  const StylizeCelOutlineSettings *settings = self->settings = data;
  const gdouble size = MIN (settings->size * picture->scale *
          stylize_image_finest_density (picture->image),
      STYLIZE_MAX_OUTLINE);
  /* Less than a pixel is one pixel, partly covered. */
  const gdouble radius = MAX (size, 1);
  const gdouble solid = MAX (radius * (1 - settings->softness) - 1, 0);

  self->opacity = 255 * size / radius;
  stylize_distance_prepare (
      &self->distance, picture->image, radius, settings->threshold);

  /* Beside a hard edge, the nth pixel costs (n - 1)^2 + radius - 1/4. */
  const gdouble scale = self->distance.scale;

  self->falloff = stylize_ramp ((solid * solid + radius - 0.25) * scale,
      (radius * radius - solid * solid) * scale, STYLIZE_RAMP_TOP);
}

/* o */
static guint8 *
find_coverage (
    const CelOutline *self, Stroke *stroke, const guint16 *costs, gint n)
{
  const gdouble softness = self->settings->softness;

  stylize_ramp_to_bytes (&self->falloff, stroke->faded, costs, n);
  stylize_row_between (stroke->coverage, stroke->faded, self->opacity, 0, n);
  if (softness == 0)
    return stroke->coverage;

  /* Linear in the squared distance, a wide fade would bulge. */
  stylize_row_between (
      stroke->easing, stroke->faded, 255, 255 * (1 - softness), n);
  stylize_orc_multiply (
      stroke->soft_coverage, stroke->coverage, stroke->easing, n);
  return stroke->soft_coverage;
}

static void
paint_strip (const CelOutline *self, StylizeBand *band, Stroke *stroke)
{
  const StylizeSpan *spans;
  const gint n_spans = stylize_distance_advance (
      &stroke->distance, band->y, self->settings->fill, &spans);

  if (n_spans == 0 || self->opacity == 0 ||
      !stylize_band_source (band)->rows[STYLIZE_ALPHA][0]) {
    stylize_band_keep (band);
    return;
  }

  StylizeLayers layers = { stylize_band_source (band), &stroke->color };

  STYLIZE_FOR_EACH_LINE (line, band) {
    const gint y = band->y + line;
    const guint16 *costs = stylize_distance_costs (
        &stroke->distance, y, n_spans);
    const guint8 *alpha = layers.under->rows[STYLIZE_ALPHA][line];
    guint8 *total = stroke->result.rows[STYLIZE_ALPHA][line];

    memcpy (total, alpha, band->width);
    for (gint i = 0; i < n_spans; i++) {
      const gint x = spans[i].start, n = spans[i].end - x;
      guint8 *coverage = find_coverage (self, stroke, costs + x, n);

      if (!self->settings->fill)
        stylize_distance_stencil (&stroke->distance, y, spans[i], coverage);
      stylize_orc_under (
          stroke->added[line] + x, total + x, coverage, alpha + x, n);
    }
    layers.part[line] = stroke->added[line];
    band->result.rows[STYLIZE_ALPHA][line] = layers.total[line] = total;
  }

  STYLIZE_FOR_EACH_ROW (row, band) {
    guint8 *out = STYLIZE_ROW (&stroke->result, row);

    memcpy (out, STYLIZE_ROW (layers.under, row), row->n_samples);
    stylize_strip_set (&band->result, row, out);
  }
  for (gint i = 0; i < n_spans; i++) {
    STYLIZE_FOR_EACH_ROW (row, band) {
      const StylizeRow cut = stylize_row_cut (*row, spans[i]);

      stylize_band_composite (
          band, &cut, &layers, STYLIZE_ROW (&stroke->result, row));
    }
  }
  stylize_band_put (band);
}

static void
render (gpointer state, StylizeBand *band)
{
  CelOutline *self = state;
  Stroke stroke;

  stroke.color = stylize_band_flat_fill (band, self->settings->color).strip;
  stroke.result = stylize_band_strip_space (band);
  stroke.added[0] = stylize_band_bytes (band);
  stroke.added[1] = stylize_band_bytes (band);
  stroke.faded = stylize_band_bytes (band);
  stroke.coverage = stylize_band_bytes (band);
  stroke.easing = stylize_band_bytes (band);
  stroke.soft_coverage = stylize_band_bytes (band);
  stylize_distance_init (&stroke.distance, &self->distance, band);

  STYLIZE_FOR_EACH_STRIP (band)
    paint_strip (self, band, &stroke);

  if (stroke.distance.saw_transparency)
    g_atomic_int_set (&self->saw_transparency, TRUE);
}

gboolean
stylize_celoutline_saw_transparency (gpointer state)
{
  return g_atomic_int_get (&((CelOutline *) state)->saw_transparency);
}

const StylizeEffect stylize_celoutline = { sizeof (CelOutline), prepare,
  render };
