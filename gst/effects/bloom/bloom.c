/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/bloom.h"

#include "effects/bloom/blend-any.h"
#include "effects/bloom/blend-opaque.h"
#include "effects/exposure.h"

typedef struct {
  const StylizeBloomSettings *settings;
  StylizeExposure exposure;
  StylizeBrightPassSettings light; /* with the exposure applied */
  StylizePyramidPlan pyramid; /* its glow is R, G and B as shares of `top` */
  gdouble top; /* that G is clamped to, where white is 1 */
} Bloom;

static void
prepare_glow (Bloom *self, const StylizePicture *picture)
{
  const StylizeBloomSettings *settings = self->settings;
  const StylizeFormat *format = picture->image->format;
  StylizePyramidPlan *plan = &self->pyramid;
  gdouble tint[3];

  stylize_pyramid_prepare (
      plan, &settings->blur, picture->image->density, picture->scale);
  plan->n_lights = format->n_colors;
  plan->n_glows = 3;

  stylize_hdr_color (&format->hdr, settings->tint, tint);
  for (gint c = 0; c < 3; c++) {
    const gdouble gain = Q_ONE (Q_GLOW - Q_CODE) * settings->intensity *
        tint[c] / plan->n_gaussians / self->top;

    for (gint i = 0; i < plan->n_lights; i++)
      plan->to_glow[c][i] = stylize_signed_q (
          format->to_rgb[c][i] * gain, Q_GAIN);
  }
}

static void
prepare (gpointer state, gconstpointer data, const StylizePicture *picture)
{
  Bloom *self = state;

  self->settings = data;
  /* Where the glow is all there is, it has to hold HDR's highlights. */
  self->top = self->settings->blend == STYLIZE_BLEND_REPLACE
      ? 1 / picture->image->format->hdr.white
      : 1;
  prepare_glow (self, picture);

  stylize_exposure_prepare (
      &self->exposure, picture, self->settings->auto_exposure);
  self->light = self->settings->light;
  /* Saturation is a ratio, which the light does not change. */
  if (self->light.key != STYLIZE_KEY_SATURATION) {
    self->light.threshold *= self->exposure.white;
    self->light.knee *= self->exposure.white;
  }
}

/* Whether opaque strips take the fast path. It wants the glow at the size of
 * the chroma. If that is reduced, the pyramid must end there, and cannot also
 * serve translucent strips, which want full size. It would dim HDR's
 * highlights. */
static gboolean
has_fast_path (const Bloom *self, const StylizeFormat *format)
{
  return self->settings->blend != STYLIZE_BLEND_ADD &&
      !stylize_hdr_is_on (&format->hdr) &&
      (!format->x_shift || (self->pyramid.finest > 0 && !format->has_alpha));
}

static void
render (gpointer state, StylizeBand *band)
{
  const Bloom *self = state;
  const gboolean replaces = self->settings->blend == STYLIZE_BLEND_REPLACE;
  const gboolean is_fast = has_fast_path (self, band->format);
  const StylizeStrip black = stylize_band_flat_fill (band, 0x000000).strip;
  StylizeBrightPass bright_pass;
  StylizePyramid pyramid = { &self->pyramid, stylize_bright_pass_row,
    &bright_pass, band->width, band->in->height,
    is_fast ? band->format->x_shift : 0, is_fast ? band->format->y_shift : 0 };
  StylizeOpaqueBlend opaque = { band, &pyramid, replaces };
  StylizeAnyBlend any = { band, &pyramid, &black,
    self->settings->blend == STYLIZE_BLEND_ADD, self->top };

  stylize_bright_pass_init (&bright_pass, &self->light, band);
  stylize_pyramid_init (&pyramid, &band->scratch);
  stylize_opaque_blend_init (&opaque);
  stylize_any_blend_init (&any);

  STYLIZE_FOR_EACH_STRIP (band) {
    StylizeStrip base = replaces ? black : *stylize_band_source (band);

    stylize_band_source_alpha (band, base.rows[STYLIZE_ALPHA]);
    if (is_fast && !base.rows[STYLIZE_ALPHA][0])
      opaque.blend (&opaque, &base);
    else
      stylize_any_blend_strip (&any, &base);
    stylize_band_put (band);
  }
}

const StylizeEffect stylize_bloom = { sizeof (Bloom), prepare, render };
