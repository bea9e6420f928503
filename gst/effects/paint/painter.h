/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Paints a colour on a ground, as much as the line strength m says. The three
 * line effects differ only in the colour and background that they bring here.
 *
 *   ground = flat (P) * (1 - edges-only) + B * edges-only
 *   color  = color * (1 - core) + core
 *   result = ground * (1 - m) + (color * a, a) * m
 */

#pragma once

#include "effects/lines/strength.h"
#include "effects/paint/flatten.h"
#include "effects/paint/shade.h"

typedef struct {
  StylizeStrengthSettings strength;
  StylizeShadeSettings shade;
  StylizeFlattenSettings flatten;
  gboolean auto_exposure;
  guint background_color; /* 0xRRGGBB */
  gdouble edges_only; /* the ground: 0 is the video, 1 the background */

} StylizeLineSettings;

/* What all bands of a picture share. */
typedef struct {
  const StylizeLineSettings *settings; /* the effect's own begin with these */
  StylizeFootprint visible;
  StylizeExposure exposure;
  StylizeStrengthPlan strength;
  StylizeShade shade;
  gboolean transparent; /* asked for, and the format can hold it */
  guint8 edges_only; /* 255 is 1 */
} StylizePainterPlan;

/* How much of each pixel of the current strip a paint covers. */
typedef struct {
  const StylizeInput *in;

  /* Working rows. */
  guint8 *shown[2]; /* that times a */
  guint8 *blocks; /* that for subsampled chroma */
} StylizeCover;

typedef struct {
  StylizeBand *band;
  const StylizePainterPlan *plan;
  StylizeFill background; /* background-color */
  StylizeCover color; /* m, after shade and depth-fade */

  /* private */
  StylizeCover core; /* the part of m that is white, if any is */
  guint8 *edges_only_row; /* a row of the plan's value */
  StylizeFlatten flatten;
  const StylizeStrip *video; /* under the current strip's lines, if any shows */
  StylizeFill white;

  /* Working rows. */
  StylizeStripSpace whitened; /* the colour with its core */
  guint8 *ground; /* one row of it */
  guint8 *total_alpha[2]; /* the result's */
} StylizePainter;

void stylize_painter_prepare (StylizePainterPlan *plan,
    const StylizeLineSettings *settings, const StylizeContext *context,
    StylizeLineNeeds needs);

/* Confines a graph to the pixels that show, and builds its lines. */
StylizeLines stylize_painter_find_lines (
    const StylizePainterPlan *plan, StylizeGraph *graph);

void stylize_painter_init (StylizePainter *self, const StylizePainterPlan *plan,
    const StylizeLines *lines);

/* Paints the current strip, and stores it. */
void stylize_painter_paint (StylizePainter *self, const StylizeFill *color,
    const StylizeFill *background);
