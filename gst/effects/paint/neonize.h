/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* neonize: lines in the picture's own hues. */

#pragma once

#include "effects/paint/hue.h"

typedef struct {
  StylizeLineSettings lines;
  StylizeHueSettings hue;
  gdouble hue_speed; /* degrees a second */
  gdouble core; /* how white the middle of a strong line is, from 0 to 1 */
} StylizeNeonizeSettings;

extern const StylizeEffect stylize_neonize;
