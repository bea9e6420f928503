/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/bloom.h"

#include "effects/bloom/blend.h"
#include "effects/exposure.h"
#include "effects/visible.h"
#include "graph/confine.h"

typedef struct {
  const StylizeBloomSettings *settings;
  StylizeFootprint visible;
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

  stylize_pyramid_prepare (
      plan, &settings->blur, context->image, self->blurs_alpha);
  stylize_hdr_color (&format->hdr, settings->tint, tint);
  for (gint c = 0; c < 3; c++) {
    const gdouble grey[3] = { format->to_rgb[c][0] };

    stylize_pyramid_add_glow (plan, format->is_rgb ? c : 0,
        format->n_colors == 3 ? format->to_rgb[c] : grey,
        settings->intensity * tint[c] / self->top);
  }
}

static void
look_for_alpha (gpointer state, StylizeGraph *graph)
{
  Bloom *self = state;
  gboolean is_opaque = TRUE;

  while (is_opaque && stylize_band_next_strip (graph->band))
    is_opaque = stylize_band_is_opaque (graph->band);
  if (!is_opaque)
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

  stylize_visible_find (&self->visible, context);
  self->blurs_alpha = FALSE;
  if (settings->blend == STYLIZE_BLEND_BLUR &&
      context->image->format->has_alpha)
    stylize_context_survey (context, look_for_alpha, self);
  if (self->blurs_alpha)
    stylize_pyramid_prepare_alpha (
        &self->alpha_pyramid, &settings->blur, context->image);
  prepare_glow (self, context);

  stylize_exposure_prepare (&self->exposure, context, settings->auto_exposure);
  self->light = settings->light;
  /* Saturation is a ratio, which the light does not change. */
  if (self->light.key != STYLIZE_KEY_SATURATION) {
    self->light.threshold *= self->exposure.white;
    self->light.knee *= self->exposure.white;
  }
}

/* For opaque strips, and for others. It also blurs the light, as a blend
 * decides how wide the glow has to be. */
static void
choose_blenders (const Bloom *self, StylizeSignal light, StylizeGlow *glow,
    StylizeBlender *opaque, StylizeBlender *layer)
{
  const StylizeFormat *format = light.stage->band->format;
  /* That screen would dim HDR's highlights. If chroma is subsampled, the glow
   * has to end at its size, and cannot also serve a layer, which needs full
   * size. */
  const gboolean screens = !glow->adds && !stylize_hdr_is_on (&format->hdr) &&
      (!format->x_shift || (self->pyramid.finest > 0 && !format->has_alpha));
  const gboolean is_rgb_4 = stylize_format_is_plain_rgb_4 (format);

  /* With nothing under it, a glow must not darken towards the region's edge. */
  glow->signal = stylize_pyramid_blur (&self->pyramid, light,
      self->replaces ? light.stage->graph->region : STYLIZE_NO_SIGNAL,
      screens ? format->x_shift : 0);
  glow->is_shared = format->has_alpha && !self->blurs_alpha &&
      (is_rgb_4 || screens);

  if (self->blurs_alpha)
    *opaque = stylize_blend_blur (glow, &self->alpha_pyramid);
  else if (is_rgb_4)
    *opaque = stylize_blend_rgb (glow);
  else
    *opaque = screens ? stylize_blend_opaque (glow) : stylize_blend_any (glow);

  *layer = *opaque;
  if (!glow->is_shared)
    return;

  /* Every row is needed, whichever blend a strip takes. */
  STYLIZE_OUTPUT (glow->signal);
  *layer = is_rgb_4 && !glow->adds && !glow->replaces
      ? stylize_blend_rgb_layer (glow)
      : stylize_blend_any (glow);
}

static void
render (gpointer state, StylizeGraph *graph)
{
  const Bloom *self = state;
  StylizeBand *band = graph->band;
  StylizeGlow glow = { .top = self->top,
    .adds = self->settings->blend == STYLIZE_BLEND_ADD,
    .replaces = self->replaces,
    .black = stylize_band_flat_fill (band, 0x000000).strip };
  const StylizeSignal light = stylize_bright_pass (
      &self->light, graph, self->pyramid.finest);
  StylizeBlender opaque, layer;

  if (band->in->visible && !graph->footprint) {
    stylize_graph_confine (graph, band->in->visible,
        band->in->n_fields *
            stylize_pyramid_visible_reach (
                &self->pyramid, MAX (self->settings->intensity, 1)));
    stylize_walk_cut_solid (graph);
  }
  choose_blenders (self, light, &glow, &opaque, &layer);
  STYLIZE_LOG (band,
      "blur at levels %d to %d; for this blend and format, opaque strips take "
      "%s, and others %s",
      self->pyramid.finest, self->pyramid.coarsest, opaque.name, layer.name);
  STYLIZE_FOR_EACH_STRIP (graph) {
    const StylizeBlender *blender =
        glow.is_shared && !stylize_band_is_opaque (band) ? &layer : &opaque;

    for (gint i = 0; i < 2 && glow.is_shared && blender->outputs[i]; i++)
      stylize_input_fetch (blender->outputs[i], band->strip);
    blender->blend (blender->data);
  }
}

const StylizeEffect stylize_bloom = { sizeof (Bloom), prepare, render };
