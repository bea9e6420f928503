/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/bloom.h"

#include "effects/bloom/blend-any.h"
#include "effects/bloom/blend-opaque.h"
#include "effects/exposure.h"

typedef struct {
  const StylizeBloomSettings *settings;
  StylizeExposure exposure;
  StylizeGlowSettings glow; /* with the exposure applied to its levels */
  StylizePyramidPlan pyramid;
} Bloom;

static void
prepare (gpointer state, gconstpointer data, const StylizePicture *picture)
{
  Bloom *self = state;

  self->settings = data;
  self->glow = self->settings->glow;
  /* Where the glow is all there is, it has to hold HDR's highlights. */
  self->glow.top = self->settings->blend == STYLIZE_BLEND_REPLACE
      ? 1 / picture->image->format->hdr.white
      : 1;
  stylize_exposure_prepare (
      &self->exposure, picture, self->settings->auto_exposure);
  /* Saturation is a ratio, which the light does not change. */
  if (self->glow.light.key != STYLIZE_KEY_SATURATION) {
    self->glow.light.threshold *= self->exposure.white;
    self->glow.light.knee *= self->exposure.white;
  }
  stylize_pyramid_prepare (
      &self->pyramid, &self->glow, picture->image, picture->scale);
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
  StylizePyramid pyramid;
  StylizeOpaqueBlend opaque = { band, &pyramid, replaces };
  StylizeAnyBlend any = { band, &pyramid, &black,
    self->settings->blend == STYLIZE_BLEND_ADD };

  stylize_pyramid_init (&pyramid, &self->pyramid, band, is_fast);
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
