/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* sobeledge: lines in one colour. */

#pragma once

#include "effects/paint/painter.h"

typedef struct {
  StylizeLineSettings lines;
  guint edge_color; /* the color, 0xRRGGBB */
} StylizeSobelEdgeSettings;

extern const StylizeEffect stylize_sobeledge;
