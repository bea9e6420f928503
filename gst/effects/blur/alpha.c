/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/blur/alpha.h"

#include <string.h>

#include "frame/rows.h"
#include "orc/blur-orc.h"
#include "orc/frame-rows-orc.h"

/* Pixels either side of `padded`. It is odd, so that the pairs (2x - 1, 2x) are
 * aligned. */
#define PAD 3

void
stylize_alpha_blur_prepare (StylizePyramidPlan *plan,
    const StylizeBlurShape *shape, StylizeAxes density, gdouble scale)
{
  const gint gain = stylize_signed_q (Q_ONE (Q_GLOW - Q_CODE) / 255.0, Q_GAIN);

  stylize_pyramid_prepare (plan, shape, density, scale);
  plan->n_lights = plan->n_glows = 1;
  /* Rounded up, so that the Gaussians' sum reaches opaque. */
  plan->to_glow[0][0] = (gain + plan->n_gaussians - 1) / plan->n_gaussians;
}

static void
make_light (gpointer data, gint y, gboolean halved, gint16 *const out[])
{
  StylizeAlphaBlur *self = data;
  const guint8 *alpha = stylize_ring_get (self->alpha, y);
  const gint width = self->width, n = halved ? (width + 1) / 2 : width;
  gint16 *light = out[0];

  if (halved) {
    guint8 *row = memcpy (self->padded + PAD, alpha, width);

    stylize_row_pad_bytes (row, width, PAD);
    stylize_orc_reduce_bytes (light, row - 1, row + 1, n);
  } else {
    stylize_orc_widen (
        (guint16 *) light, alpha, Q_ONE (Q_CODE) << Q_CODE_FULL, n);
  }
  light[-2] = light[-1] = alpha[0] << Q_CODE;
  light[n + 1] = light[n] = alpha[width - 1] << Q_CODE;
}

void
stylize_alpha_blur_init (StylizeAlphaBlur *self, const StylizePyramidPlan *plan,
    StylizeScratch *scratch)
{
  self->padded = stylize_scratch_bytes (scratch, self->width + 2 * PAD);
  self->pyramid = (StylizePyramid){ plan, make_light, self, self->width,
    self->alpha->last_row + 1 };
  stylize_pyramid_init (&self->pyramid, scratch);
}
