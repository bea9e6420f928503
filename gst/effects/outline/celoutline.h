/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* celoutline: a stroke of even width. It has up to two parts: u, the silhouette
 * grown, and v, a band along its edge. With C = (color, 1):
 *
 *   outside   P + C * u * room                   stroke.c, stencil.c
 *   inside    P * (1 - v) + C * v * a
 *   center    P * (1 - v) + C * max (v, v * a + u * room)
 */

#pragma once

#include "effects/effect.h"
#include "effects/outline/stroke.h"

typedef enum {
  STYLIZE_POSITION_OUTSIDE,
  STYLIZE_POSITION_INSIDE,
  STYLIZE_POSITION_CENTER,
} StylizePosition;

typedef struct {
  StylizeStrokeSettings stroke;
  StylizePosition position;
  guint color; /* 0xRRGGBB */
  gdouble threshold; /* the alpha at which the silhouette begins, from 0 to 1 */
  guint despeckle; /* pixels; reference-height enlarges it, but never shrinks */
  gboolean fill; /* `room` is 1 - a, under the silhouette too */
} StylizeCelOutlineSettings;

extern const StylizeEffect stylize_celoutline;

/* Whether this state has rendered any pixel that was not opaque. */
gboolean stylize_celoutline_saw_transparency (gpointer state);
