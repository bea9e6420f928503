/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Bloom's bright pass: P * w, as rows of signed codes in Q6. */

#pragma once

#include "frame/band.h"

typedef enum {
  STYLIZE_KEY_VALUE,
  STYLIZE_KEY_LUMA,
  STYLIZE_KEY_SATURATION,
} StylizeKey;

typedef struct {
  StylizeKey key;
  gdouble threshold, knee;
} StylizeBrightPassSettings;

typedef struct {
  StylizeKey key;
  StylizeReader reader;
  StylizeRamp ramp, pair_ramp;
  StylizeDot to_rgb[3];
  StylizeDivider divider;
  gint peak_weights[4];
  gint lift_row;
  gint16 *lift, *rgb[3], *divisor, *even, *odd;
  guint16 *keys;
  guint8 *weights, *spare[3];
} StylizeBrightPass;

void stylize_bright_pass_init (StylizeBrightPass *light,
    const StylizeBrightPassSettings *settings, StylizeBand *band);

/* Both fill a row for each colour channel, and two samples either side with the
 * edge pixel's light. The second is reduced to half the width. */
void stylize_bright_pass_row (
    StylizeBrightPass *light, gint y, gint16 *const out[3]);
void stylize_bright_pass_half_row (
    StylizeBrightPass *light, gint y, gint16 *const out[3]);
