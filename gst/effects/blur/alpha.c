/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/blur/alpha.h"

#include "orc/frame-rows-orc.h"

void
stylize_alpha_blur_prepare (StylizePyramidPlan *plan,
    const StylizeBlurShape *shape, StylizeAxes density, gdouble scale)
{
  stylize_pyramid_prepare (plan, shape, density, scale, TRUE);
  stylize_pyramid_add_glow (plan, 0, (const gdouble[3]){ 1 / 255.0 }, 1);
}

static void
make_light (gpointer data, gint y, gint16 *const planes[])
{
  StylizeAlphaBlur *self = data;
  const gint width = self->width;
  gint16 *light = planes[0];

  stylize_orc_widen ((guint16 *) light, stylize_ring_get (self->alpha, y),
      Q_ONE (Q_CODE) << Q_CODE_FULL, width);
  stylize_light_put_ends (light, width, light[0], light[width - 1]);
}

void
stylize_alpha_blur_init (StylizeAlphaBlur *self, const StylizePyramidPlan *plan,
    StylizeScratch *scratch)
{
  self->light = (StylizeLight){ make_light, 1, self->width, .data = self,
    self->width, self->alpha->last_row + 1, 1 };
  self->pyramid = (StylizePyramid){ plan, &self->light };
  stylize_pyramid_init (&self->pyramid, scratch);
}
