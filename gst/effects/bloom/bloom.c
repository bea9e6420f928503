/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/bloom.h"

#include "effects/bloom/blend-any.h"
#include "effects/bloom/blend-blur.h"
#include "effects/bloom/blend-opaque.h"
#include "effects/bloom/blend-rgb.h"
#include "effects/exposure.h"

typedef struct {
  const StylizeBloomSettings *settings;
  StylizeExposure exposure;
  StylizeBrightPassSettings light; /* with the exposure applied */
  StylizePyramidPlan pyramid; /* its glow is R, G and B as shares of `top` */
  gdouble top; /* that G is clamped to, where white is 1 */
  gboolean replaces; /* the glow is all there is */
  gint blurs_alpha; /* atomic; on an opaque picture, blur is replace */
  StylizePyramidPlan alpha_pyramid;
} Bloom;

static void
prepare_glow (Bloom *self, const StylizeContext *context)
{
  const StylizeBloomSettings *settings = self->settings;
  const StylizeFormat *format = context->image->format;
  StylizePyramidPlan *plan = &self->pyramid;
  gdouble tint[3];

  stylize_pyramid_prepare (plan, &settings->blur, context->image->density,
      context->scale, self->blurs_alpha);
  stylize_hdr_color (&format->hdr, settings->tint, tint);
  for (gint c = 0; c < 3; c++) {
    const gdouble grey[3] = { format->to_rgb[c][0] };

    stylize_pyramid_add_glow (plan, format->is_rgb ? c : 0,
        format->n_colors == 3 ? format->to_rgb[c] : grey,
        settings->intensity * tint[c] / self->top);
  }
}

static void
look_for_alpha (gpointer state, StylizeBand *band)
{
  Bloom *self = state;
  const guint8 *alpha[2] = { NULL };

  while (!alpha[0] && stylize_band_next_strip (band))
    stylize_band_source_alpha (band, alpha);
  if (alpha[0])
    g_atomic_int_set (&self->blurs_alpha, TRUE);
}

static void
prepare (gpointer state, gconstpointer data, const StylizeContext *context)
{
  Bloom *self = state;
  const StylizeBloomSettings *settings = self->settings = data;

  self->replaces = settings->blend == STYLIZE_BLEND_REPLACE ||
      settings->blend == STYLIZE_BLEND_BLUR;
  /* Then the glow has to hold HDR's highlights. */
  self->top = self->replaces ? 1 / context->image->format->hdr.white : 1;

  self->blurs_alpha = FALSE;
  if (settings->blend == STYLIZE_BLEND_BLUR &&
      context->image->format->has_alpha)
    stylize_context_survey (context, look_for_alpha, self);
  if (self->blurs_alpha)
    stylize_alpha_blur_prepare (&self->alpha_pyramid, &settings->blur,
        context->image->density, context->scale);
  prepare_glow (self, context);

  stylize_exposure_prepare (&self->exposure, context, settings->auto_exposure);
  self->light = settings->light;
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
lay_glow (const Bloom *self, StylizeBand *band, StylizePyramid *pyramid)
{
  const gboolean is_fast = has_fast_path (self, band->format);
  const gboolean adds = self->settings->blend == STYLIZE_BLEND_ADD;
  const StylizeStrip black = stylize_band_flat_fill (band, 0x000000).strip;
  StylizeRgbBlend rgb = { band, pyramid, adds, self->replaces };
  StylizeOpaqueBlend opaque = { band, pyramid, self->replaces };
  StylizeAnyBlend any = { band, pyramid, &black, adds, self->top };

  if (is_fast) {
    pyramid->x_level = band->format->x_shift;
    pyramid->y_level = band->format->y_shift;
  }
  stylize_pyramid_init (pyramid, &band->scratch);
  stylize_rgb_blend_init (&rgb);
  stylize_opaque_blend_init (&opaque);
  stylize_any_blend_init (&any);

  STYLIZE_FOR_EACH_STRIP (band) {
    if (!stylize_rgb_blend_strip (&rgb)) {
      StylizeStrip base = self->replaces ? black : *stylize_band_source (band);

      stylize_band_source_alpha (band, base.rows[STYLIZE_ALPHA]);
      if (is_fast && !base.rows[STYLIZE_ALPHA][0])
        opaque.blend (&opaque, &base);
      else
        stylize_any_blend_strip (&any, &base);
    }
    stylize_band_put (band);
  }
}

static void
blur_layer (const Bloom *self, StylizeBand *band, StylizePyramid *pyramid)
{
  StylizeBlurBlend blend = { band, pyramid, &self->alpha_pyramid, self->top };

  stylize_pyramid_init (pyramid, &band->scratch);
  stylize_blur_blend_init (&blend);

  STYLIZE_FOR_EACH_STRIP (band) {
    stylize_blur_blend_strip (&blend);
    stylize_band_put (band);
  }
}

static void
render (gpointer state, StylizeBand *band)
{
  const Bloom *self = state;
  StylizeBrightPass bright_pass;
  StylizePyramid pyramid = { &self->pyramid, &bright_pass.light };

  stylize_bright_pass_init (
      &bright_pass, &self->light, band, self->pyramid.finest > 0);
  if (self->blurs_alpha)
    blur_layer (self, band, &pyramid);
  else
    lay_glow (self, band, &pyramid);
}

const StylizeEffect stylize_bloom = { sizeof (Bloom), prepare, render };
