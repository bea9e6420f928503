/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Mixes two pictures of one format and size, as `mix` does:
 *
 *   output = input + (over - input) * share
 *
 * That is in premultiplied pixels, so a colour under an alpha of 0 never shows.
 */

#pragma once

#include "graph/context.h"

typedef struct {
  StylizeImage over;
  guint8 share; /* 255 is `over` alone */
} StylizeDissolve;

/* A StylizeGraphFunc for one of those. */
void stylize_dissolve (gpointer dissolve, StylizeGraph *graph);

/* One that draws opaque black. */
void stylize_dissolve_to_black (gpointer unused, StylizeGraph *graph);
