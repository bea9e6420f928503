/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The line strength m, as rows of bytes:
 *
 *   e = luma-weight * E (L) + chroma-weight * max (E (Cb * a), E (Cr * a))
 *       + normal-weight * max (E (normal's channels))
 *       + depth-weight * max (0, E (ln z) - depth-threshold)
 *   m = clamp ((e - threshold) * gain) ^ power
 *
 * L comes from luma.c, E from operators.c, and ln z from depth.c. With
 * auto-exposure, the first two terms count from the picture's white. With
 * operator=ink, I from ink.c stands for them, and E is Sobel's. */

#pragma once

#include "effects/ink/ink.h"
#include "effects/lines/depth.h"
#include "effects/lines/luma.h"

/* After reference-height has scaled it. */
#define STYLIZE_MAX_RADIUS 256
#define STYLIZE_POWER_STEPS 4096

/* Each field but the last is the property of that name. */
typedef struct {
  StylizeOperator op;
  guint radius; /* pixels, before reference-height scales it */
  guint denoise; /* passes of [1 2 1] / 4 */
  gdouble stability; /* from 0, for no average over time, to 1 */
  gdouble threshold, gain, power; /* from e to m, as above */
  gdouble luma_weight, chroma_weight, depth_weight, normal_weight; /* in e */
  gdouble depth_threshold; /* taken off E (ln z) */
  gdouble depth_fade; /* exponent on z; 0 for no fading */
  gboolean depth_thin; /* lines lie on the nearer object only */
  StylizeMaps maps; /* this frame's maps */
} StylizeMaskSettings;

/* The terms whose sum is the edge strength e. */
typedef enum {
  STYLIZE_TERM_LUMA,
  STYLIZE_TERM_CHROMA,
  STYLIZE_TERM_NORMALS,
  STYLIZE_TERM_DEPTH,
  STYLIZE_TERM_INK,
  STYLIZE_N_TERMS,
} StylizeTerm;

/* What an effect wants besides m. */
typedef struct {
  gboolean luma; /* stylize_mask_luma() */
  gboolean hue; /* with operator=ink, its planes of that name */
  gdouble core; /* the top of stylize_mask_core(), from 0 to 1 */
} StylizeMaskExtras;

/* What all bands of a picture share. */
typedef struct {
  const StylizeMaskSettings *settings;
  StylizeMaskExtras extras;
  StylizeWindow window;
  gboolean has_term[STYLIZE_N_TERMS];
  StylizeRamp terms[STYLIZE_N_TERMS]; /* from a term's E to its part of e */
  StylizeTerm lone_term; /* stands for e unsummed, unless STYLIZE_N_TERMS */
  StylizeRamp response; /* from e to m, or to an index into `powers` */
  StylizeRamp core; /* from e to the core */
  /* m, unless `power` is 1. A steep ramp's limit, being rounded up, can take it
   * to nearly twice its top. */
  guint8 powers[2 * STYLIZE_POWER_STEPS];
  gdouble tabulated_power; /* what that table was made for */
  StylizeStability stability;
  StylizeInk ink;
  gboolean fades; /* there is a depth map, and a depth-fade */
  StylizeFade fade;
} StylizeMaskPlan;

typedef struct _StylizeMask StylizeMask;

/* Cb, Cr or a component of the normals. */
typedef struct {
  StylizeMask *mask;
  gint channel;
  StylizeRing rows; /* its bytes, one a pixel */
  StylizeEdges edges;
  guint16 *strength; /* E of the current row */
} StylizeComponent;

struct _StylizeMask {
  const StylizeMaskPlan *plan;

  /* private */
  StylizeLuma luma;
  StylizeGraph graph; /* for operator=ink */
  StylizeSignal ink, ink_luma;
  gboolean ramps_enlarge; /* `ink` lacks the last doubling of its width */
  const guint16 *strength; /* e, or the lone term, of the last row */
  StylizeReader reader, normal_reader;
  StylizeEdges luma_edges;
  StylizeComponent chroma[2], normals[3];
  StylizeDepth depth;
  guint16 *normal_columns; /* the map's for each pixel; NULL if the same */
  guint16 *term, *sum; /* one term's E, and e */
  guint16 *power_indices;
};

void stylize_mask_prepare (StylizeMaskPlan *plan,
    const StylizeMaskSettings *settings, const StylizeContext *context,
    const StylizeExposure *exposure, StylizeMaskExtras extras);

void stylize_mask_init (
    StylizeMask *mask, const StylizeMaskPlan *plan, StylizeBand *band);

/* m, for each of the band's rows in turn. `response` is the plan's; if `power`
 * is 1, it may have been given other codes to rise between. */
void stylize_mask_row (
    StylizeMask *mask, gint y, const StylizeRamp *response, guint8 *out);

/* Of the row that was asked for last: how far its lines are stronger than m can
 * show, which is most in their middle. */
void stylize_mask_core (StylizeMask *mask, guint8 *out);

/* L, for a row of the current strip. With operator=ink it is smooth, and has a
 * sample for every two pixels. */
const guint8 *stylize_mask_luma (
    StylizeMask *mask, gint y, gboolean *is_halved);

/* Applies depth-fade, which comes after anything else that adds to a row. */
void stylize_mask_fade (StylizeMask *mask, gint y, guint8 *row);
