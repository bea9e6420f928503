/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* celoutline: an outline of even width, under the source. */

#pragma once

#include "effects/effect.h"

typedef struct {
  gdouble size;
  guint color;
  gdouble threshold, softness;
  gboolean fill;
} StylizeOutlineSettings;

extern const StylizeEffect stylize_outline;

/* Whether any picture that this state rendered had a pixel that is not opaque.
 */
gboolean stylize_outline_saw_transparency (gpointer state);
