/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What every operator is given, and what it finds. */

#pragma once

#include "effects/exposure.h"

#define STYLIZE_MAX_DENOISE 4

typedef enum {
  STYLIZE_OPERATOR_SOBEL,
  STYLIZE_OPERATOR_PREWITT,
  STYLIZE_OPERATOR_SCHARR,
  STYLIZE_OPERATOR_DIAGONAL,
  STYLIZE_OPERATOR_ROBERTS,
  STYLIZE_OPERATOR_EXTRACT,
  STYLIZE_OPERATOR_INK,
  STYLIZE_OPERATOR_PENCIL,
} StylizeOperator;

/* Each field is the property of that name. */
typedef struct {
  StylizeOperator op;
  guint radius; /* pixels, before reference-height scales it */
  guint denoise; /* passes of [1 2 1] / 4 */
  gdouble stability; /* from 0, for no average over time, to 1 */
  gdouble threshold, gain, power; /* from e to m; see lines/strength.h */
  gdouble luma_weight, chroma_weight, depth_weight, normal_weight; /* in e */
  gdouble depth_threshold; /* taken off E (ln z) */
  gdouble depth_fade; /* exponent on z; 0 for no fading */
  gboolean depth_thin; /* lines lie on the nearer object only */

} StylizeStrengthSettings;

/* What an effect wants besides m. */
typedef struct {
  gboolean luma, hue; /* see StylizeFindings */
  gdouble core; /* the top of the core, from 0 to 1 */
  gint rows; /* how far beyond a band's own it reads m */
  /* Where it wants them: within so many pixels of a footprint, if it has one.
   */
  const StylizeFootprint *footprint;
  gint reach;
} StylizeLineNeeds;

typedef struct {
  const StylizeStrengthSettings *settings;
  StylizeLineNeeds needs;
  const StylizeExposure *exposure;
  gdouble radius; /* in displayed pixels, scaled by reference-height */
  const struct _StylizeWindow *window; /* see lines/window.h */
} StylizeSearch;

/* One part of the edge strength e, as words at any level. */
typedef struct {
  StylizeSignal edges;
  gdouble weight;
  /* The words hold `zero` up to where e begins, and `unit` more where it is 1.
   */
  gdouble unit, zero;
} StylizeTerm;

typedef struct {
  StylizeTerm main, chroma; /* an operator may leave the second out */
  /* L as bytes, at any level. */
  StylizeSignal luma;
  /* Signed Cb and Cr along the lines, at a reduced size. An operator may leave
   * them out, and then a line takes the hue of its own pixels. */
  StylizeSignal hue[2];
} StylizeFindings;
