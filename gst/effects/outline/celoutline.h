/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* celoutline: an outline of even width, under the source. */

#pragma once

#include "effects/effect.h"

typedef struct {
  gdouble size;
  guint color;
  gdouble threshold, softness;
  gboolean fill;
} StylizeCelOutlineSettings;

extern const StylizeEffect stylize_celoutline;

/* Whether any picture that this state rendered had a pixel that is not opaque.
 */
gboolean stylize_celoutline_saw_transparency (gpointer state);
