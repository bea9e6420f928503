/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The bright pass: the light P * w * R, as rows of signed codes in Q_CODE. R is
 * the graph's region.
 *
 *   w = knee > 0 ? clamp ((key (P) - threshold) / knee) : key (P) > threshold
 */

#pragma once

#include "graph/resample.h"

typedef enum {
  STYLIZE_KEY_VALUE, /* max (R, G, B) */
  STYLIZE_KEY_LUMA,
  STYLIZE_KEY_SATURATION, /* 1 - min (R, G, B) / max (R, G, B) */
} StylizeKey;

typedef struct {
  StylizeKey key;
  gdouble threshold, knee; /* in the key's range, from 0 to 1 */
} StylizeBrightPassSettings;

/* A part for each colour, with margins. It may come reduced as far as `level`.
 */
StylizeSignal stylize_bright_pass (
    const StylizeBrightPassSettings *settings, StylizeGraph *graph, gint level);
