/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Screening glow onto opaque pixels, on the format's own channels. */

#pragma once

#include "effects/bloom/pyramid.h"

typedef struct {
  StylizeBand *band;
  StylizePyramid *glow; /* at the size of the chroma */

  /* private */
  StylizeRing blocks;
  gsize plane_stride; /* in words */
  gint to_luma[3], offsets[4], chroma_scales[2], to_codes[3][4];
  gint16 *excess[3], *repeated, *zeros;
  guint16 *between, *expanded;
  guint8 *mean_luma;
} StylizeOpaqueBlend;

/* Call once the public fields are set. */
void stylize_opaque_blend_init (StylizeOpaqueBlend *screen);

void stylize_opaque_blend_strip (StylizeOpaqueBlend *screen, gint y,
    const StylizeStrip *base, guint8 *out[][2]);

/* The same as screening `black`, for less work. */
void stylize_opaque_blend_black (StylizeOpaqueBlend *screen, gint y,
    const StylizeStrip *black, guint8 *out[][2]);
