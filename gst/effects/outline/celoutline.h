/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* celoutline: an outline of even width, under the source. With d the distance
 * from the silhouette:
 *
 *   o      = d < size, anti-aliased, and fading over the last softness * size
 *   result = P + (color, 1) * o * (1 - a)
 */

#pragma once

#include "effects/effect.h"

typedef struct {
  gdouble size; /* pixels, before reference-height scales it */
  guint color; /* 0xRRGGBB */
  gdouble threshold; /* the alpha at which the silhouette begins, from 0 to 1 */
  gdouble softness; /* the share of `size` that fades out */
  gboolean fill; /* o is 1 under the silhouette too */
} StylizeCelOutlineSettings;

extern const StylizeEffect stylize_celoutline;

/* Whether this state has rendered any pixel that was not opaque. */
gboolean stylize_celoutline_saw_transparency (gpointer state);
