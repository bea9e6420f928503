/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The fast path for opaque pixels: P + G - P * G on the format's own channels,
 * with G at the size of the chroma. */

#pragma once

#include "effects/blur/pyramid.h"
#include "frame/band.h"

typedef struct _StylizeOpaqueBlend StylizeOpaqueBlend;

struct _StylizeOpaqueBlend {
  StylizeBand *band;
  StylizePyramid *pyramid;
  gboolean on_black; /* every base will be black */

  /* Screens the glow onto `base`, as the band's result. */
  void (*blend) (StylizeOpaqueBlend *self, const StylizeStrip *base);

  /* private */
  gint white; /* its code, in Q_CODE_FINE */
  gint16 *rgb_glow[3]; /* for RGB formats; Q_RATIO */
  gint16 *zeros;

  /* For Y'CbCr, where a block is the pixels that share their chroma. */
  gint n_blocks; /* in a row */
  StylizeRing blocks; /* the glow's R, G and B in Q_UNIT, and luma in Q_RATIO */
  gsize plane_stride; /* in words */
  gint to_luma[3]; /* from R, G and B; Q_UNIT */
  gint chroma_scales[2]; /* from B - Y to Cb, and R - Y to Cr; Q_UNIT */
  gint offset_lumas[2]; /* see stylize_orc_screen_overshoot() */
  gint16 *overshoot;
  guint8 *block_luma; /* the base's mean */
  gint16 *line_glow; /* luma, enlarged down */
};

/* Call once the first three fields are set. It chooses `blend`. */
void stylize_opaque_blend_init (StylizeOpaqueBlend *self);
