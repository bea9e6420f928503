/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/bloom.h"

#include "effects/bloom/blend-any.h"
#include "effects/bloom/blend-opaque.h"

typedef struct {
  const StylizeBloomSettings *settings;
  StylizePyramidPlan glow;
} Bloom;

static gboolean
prepare (gpointer state, gconstpointer settings, const StylizePicture *picture)
{
  Bloom *bloom = state;

  bloom->settings = settings;
  stylize_pyramid_prepare (&bloom->glow, &bloom->settings->glow,
      picture->image->format, picture->scale);
  return TRUE;
}

/* Replacing the picture is screening a black one. `screen` may be NULL. */
static void
blend_strip (StylizeOpaqueBlend *screen, StylizeAnyBlend *blender,
    gboolean replaces, gint y)
{
  StylizeBand *band = blender->band;
  const StylizeFormat *format = band->in->format;
  StylizeStrip result = replaces ? *blender->black
                                 : *stylize_band_source (band, y);
  guint8 *out[3][2] = { { NULL } };

  if (replaces)
    stylize_band_source_alpha (band, y, result.rows[STYLIZE_ALPHA]);

  StylizeStrip base = result;

  if (!format->has_alpha)
    base.rows[STYLIZE_ALPHA][0] = base.rows[STYLIZE_ALPHA][1] = NULL;
  stylize_band_targets (band, y, out, &result);

  if (!screen || base.rows[STYLIZE_ALPHA][0])
    stylize_any_blend_strip (blender, y, &base, out, &result);
  else if (replaces)
    stylize_opaque_blend_black (screen, y, &base, out);
  else
    stylize_opaque_blend_strip (screen, y, &base, out);
  stylize_band_put (band, y, &result);
}

static void
render (gpointer state, StylizeBand *band)
{
  const Bloom *bloom = state;
  const StylizeFormat *format = band->in->format;
  const StylizeBlend blend = bloom->settings->blend;
  /* With subsampled chroma, the screen needs reduced glow all to itself. */
  const gboolean screens = blend != STYLIZE_BLEND_ADD &&
      (!format->x_shift || (bloom->glow.finest > 0 && !format->has_alpha));
  const StylizeStrip black = stylize_band_flat_strip (band, 0x000000);
  StylizePyramid glow;
  StylizeOpaqueBlend screen = { band, &glow };
  StylizeAnyBlend blender = { band, &glow, &black, blend == STYLIZE_BLEND_ADD };

  stylize_opaque_blend_init (&screen);
  stylize_any_blend_init (&blender);
  stylize_pyramid_init (&glow, &bloom->glow, band,
      screens ? format->x_shift : 0, screens ? format->y_shift : 0);
  if (band->scratch.exhausted)
    return;

  STYLIZE_FOR_EACH_STRIP (y, band)
    blend_strip (
        screens ? &screen : NULL, &blender, blend == STYLIZE_BLEND_REPLACE, y);
}

const StylizeEffect stylize_bloom = { sizeof (Bloom), prepare, render, NULL };
