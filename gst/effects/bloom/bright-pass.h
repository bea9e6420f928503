/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The bright pass: the light P * w, as rows of signed codes in Q_CODE.
 *
 *   w = knee > 0 ? clamp ((key (P) - threshold) / knee) : key (P) > threshold
 */

#pragma once

#include "effects/blur/light.h"
#include "frame/band.h"

typedef enum {
  STYLIZE_KEY_VALUE, /* max (R, G, B) */
  STYLIZE_KEY_LUMA,
  STYLIZE_KEY_SATURATION, /* 1 - min (R, G, B) / max (R, G, B) */
} StylizeKey;

typedef struct {
  StylizeKey key;
  gdouble threshold, knee; /* in the key's range, from 0 to 1 */
} StylizeBrightPassSettings;

typedef struct {
  StylizeLight light;

  /* private */
  StylizeBand *band;
  StylizeKey key;
  StylizeReader reader;
  StylizeRamp ramp; /* from `keys` to w as a byte */
  StylizeRamp own_ramp; /* the same, in the units of a fast path's kernel */
  guint16 *keys; /* Q_CODE above black, or Q_RATIO for saturation */
  guint8 *weights, *visible_weights; /* w, and w * a */
  guint8 *pair_weights; /* the mean of those over two pixels */
  guint8 *reversed; /* pixels whose alpha came first */
  guint8 *wide[3]; /* subsampled channels at one sample a pixel */

  /* A key of brightness is a level, plus a peak: what chroma adds to luma to
   * make max (R, G, B). That is 0 unless `has_peak`. */
  guint8 *level; /* of RGB pixels */
  gboolean has_peak;
  gint peak_weights[4]; /* see stylize_chroma_offsets() */
  gint16 *peak, *wide_peak; /* Q_CODE: for each chroma sample, and each pixel */
  gint peak_row; /* the row of chroma that `peak` is of */

  /* For saturation. */
  StylizeDot to_rgb[3];
  gint16 *rgb[3], *value; /* Q_CODE; the value is max (R, G, B) */
} StylizeBrightPass;

/* `is_reduced` if the light will not be asked for at full size. */
void stylize_bright_pass_init (StylizeBrightPass *self,
    const StylizeBrightPassSettings *settings, StylizeBand *band,
    gboolean is_reduced);
