/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* flat (P), the video under the lines, made on Y', Cb and Cr:
 *
 *   area = a miniature, each sample drawn towards neighbours that are like it
 *   d    = area - v
 *   v    = v + sign (d) * min (|d|, max (0, range - slope - |d|))
 *
 * So what differs from its area by `range` is an edge, and stays as sharp as it
 * was. The areas' steepest slope keeps their own blur from making a halo. Then
 * luma is cut into tones, and all three are made richer.
 *
 * A wash has smaller areas and wider ranges, and heeds no slope. So it replaces
 * nearly all texture, and only strong detail stays, such as the light in an
 * eye. */

#pragma once

#include "graph/miniature.h"

typedef enum {
  STYLIZE_FLATTEN_STYLE_AREAS,
  STYLIZE_FLATTEN_STYLE_WASH,
} StylizeFlattenStyle;

/* Each field is the property of that name. */
typedef struct {
  gdouble flatten; /* from 0, for none, to 1 */
  StylizeFlattenStyle style; /* flatten-style */
  guint tones; /* 0 for none */
} StylizeFlattenSettings;

/* See stylize_orc_enrich_curved(). `zero` is a code. */
typedef struct {
  gint zero, gain, least_gain, bend;
} StylizeCurve;

/* Arrays of two are for luma, and for chroma. */
typedef struct {
  StylizeBand *band;
  gboolean in_use, is_wash, has_tones;
  gint ranges[2]; /* in codes */
  StylizeCurve curves[2];
  gint per_code, step, rounding, first; /* see stylize_orc_tones() */
  gint from_rgb[3][2], to_rgb[4]; /* see stylize_orc_to_ycbcr() and _to_rgb() */
  const StylizeInput *areas[3], *slopes[2]; /* by channel, and by shift */
  StylizeStrip strip;

  /* Working rows. */
  guint8 *converted[3], *rgb[3]; /* RGB pixels as Y', Cb and Cr, and back */
  guint16 *halves[2];
  guint8 *halfway; /* one row, between its pull and its gain */
  StylizeStripSpace space;
} StylizeFlatten;

/* `white` is the luma that levels count from, up to 1. */
void stylize_flatten_init (StylizeFlatten *self,
    const StylizeFlattenSettings *settings, StylizeGraph *graph, gdouble white);

/* The colours of the band's current strip. */
const StylizeStrip *stylize_flatten_strip (StylizeFlatten *self);
