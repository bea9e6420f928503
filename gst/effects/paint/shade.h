/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Adds hatching to m where the picture is dark. L and the threshold t count
 * from the exposure's white, and t is shade-threshold, or less in a dark
 * picture.
 *
 *   ruled:   m = max (m, shade * hatch (x, y) * clamp ((t - L) / 0.2))
 *   pencil:  m = m + clamp (tone - gaps (x, y), 0, shade)
 *            tone = (shade + 0.3) * clamp (1 - L / t), and 0 in a letterbox's
 * bars
 *
 * A light tone reaches only the middle of the pencil's strokes. A darker one
 * widens them, until they meet. */

#pragma once

#include "effects/exposure.h"
#include "effects/letterbox.h"
#include "effects/paint/hatching.h"
#include "graph/stage.h"

/* Each field is the property of that name, after "shade-". */
typedef struct {
  gdouble shade; /* the most that hatching adds to m, from 0 to 1 */
  gdouble threshold; /* the L below which it begins, from 0 to 1 */
  StylizeShadeStyle style;
} StylizeShadeSettings;

/* What all bands of a picture share. */
typedef struct {
  const StylizeShadeSettings *settings;
  StylizeHatching hatching;
  StylizeLetterbox letterbox;
  gint start, depth, scale; /* see stylize_orc_shade() */
} StylizeShade;

void stylize_shade_prepare (StylizeShade *self,
    const StylizeShadeSettings *settings, const StylizeContext *context,
    const StylizeExposure *exposure);

/* m with its hatching. `luma` is as in StylizeFindings. */
StylizeSignal stylize_shade_add (
    const StylizeShade *self, StylizeSignal strength, StylizeSignal luma);
