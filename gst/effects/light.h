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
} StylizeLightSettings;

typedef struct {
  StylizeKey key;
  StylizeReader reader;
  StylizeRamp ramp;
  StylizeDot to_rgb[3];
  StylizeDivider divider;
  gint peak_weights[4];
  gint lift_row;
  gint16 *lift, *rgb[3], *divisor;
  guint16 *keys;
  guint8 *weights[2], *spare[3];
} StylizeLight;

void stylize_light_init (StylizeLight *light,
    const StylizeLightSettings *settings, StylizeBand *band);

/* Fills a row for each colour channel, and two samples either side with the
 * edge pixel's light. Subsampled ones keep their width unless `full_width`. */
void stylize_light_row (
    StylizeLight *light, gint y, gboolean full_width, gint16 *const out[3]);
