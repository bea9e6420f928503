/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The four ways to lay glow on a strip. bloom.c chooses among them. */

#pragma once

#include "effects/blur/pyramid.h"

typedef struct {
  StylizeSignal signal; /* R, G and B, from stylize_pyramid_blur() */
  gdouble top; /* what a full glow is, where white is 1 */
  gboolean adds, replaces; /* otherwise it screens */
  gboolean is_shared; /* another blend takes some of the strips */
  StylizeStrip black;
} StylizeGlow;

/* Blends the band's current strip, and stores it. */
typedef struct {
  void (*blend) (gconstpointer data);
  gconstpointer data;
  const StylizeInput *outputs[2]; /* that it reads, if they may be sparse */
  const gchar *name; /* for the log */
} StylizeBlender;

/* For any pixels. For each, the change is worked out in RGB and times the
 * result's alpha. It is then divided by that alpha, and added to the source's
 * own codes. */
StylizeBlender stylize_blend_any (const StylizeGlow *glow);

/* A fast path that screens opaque pixels in the format's own channels. It needs
 * the glow at the width of the chroma. */
StylizeBlender stylize_blend_opaque (const StylizeGlow *glow);

/* Fast paths for R, G and B in four bytes: any blend on opaque pixels, which
 * stay interleaved, and screening a layer only where it glows. */
StylizeBlender stylize_blend_rgb (const StylizeGlow *glow);
StylizeBlender stylize_blend_rgb_layer (const StylizeGlow *glow);

/* blend=blur on a picture that is not opaque: its alpha is blurred as its light
 * was, and the glow over that alpha is the straight colour. */
StylizeBlender stylize_blend_blur (
    const StylizeGlow *glow, const StylizePyramidPlan *alpha);

/* What the glow is laid on. */
static inline const StylizeStrip *
stylize_glow_base (const StylizeGlow *glow)
{
  return glow->replaces ? &glow->black
                        : stylize_band_source (glow->signal.stage->band);
}
