/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* bloom: the glow, laid on the picture. */

#pragma once

#include "effects/bloom/pyramid.h"
#include "effects/effect.h"

typedef enum {
  STYLIZE_BLEND_SCREEN,
  STYLIZE_BLEND_ADD,
  STYLIZE_BLEND_REPLACE,
} StylizeBlend;

typedef struct {
  StylizeGlowSettings glow;
  StylizeBlend blend;
} StylizeBloomSettings;

extern const StylizeEffect stylize_bloom;
