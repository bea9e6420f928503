/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Paints a color on a ground through the line mask m. The three line effects
 * differ only in the color and background that they bring here.
 *
 *   ground = flat (P) * (1 - edges-only) + B * edges-only
 *   color    = color * (1 - core) + core
 *   result = ground * (1 - m) + (color * a, a) * m
 */

#pragma once

#include "effects/lines/mask.h"
#include "effects/paint/flatten.h"

typedef struct {
  StylizeMaskSettings mask;
  StylizeFlattenSettings flatten;
  gboolean auto_exposure;
  guint background_color; /* 0xRRGGBB */
  gdouble edges_only; /* the ground: 0 is the video, 1 the background */
  gboolean transparent; /* the background has no alpha */
} StylizeLineSettings;

/* What all bands of a picture share. */
typedef struct {
  const StylizeLineSettings *settings;
  StylizeExposure exposure;
  StylizeMaskPlan mask;
  StylizeFlattenPlan flatten;
} StylizePainterPlan;

/* How much of each pixel of the current strip a paint covers. */
typedef struct {
  guint8 *lines[2];

  /* private */
  guint8 *shown[2]; /* that times a */
  guint8 *blocks; /* that for subsampled chroma */
} StylizeCover;

typedef struct {
  StylizeBand *band;
  StylizeMask mask;
  StylizeCover color; /* m */
  StylizeFill background; /* background-color */
  guint8 edges_only; /* 255 is 1 */
  gboolean transparent; /* asked for, and the format can hold it */

  /* private */
  guint8 *edges_only_row; /* a row of that value */
  StylizeFlatten flatten;
  const StylizeStrip *video; /* under the current strip's lines, if any shows */
  gboolean has_core;
  StylizeCover core; /* the part of m that is white */
  StylizeFill white;
  StylizeStripSpace whitened; /* the color with its core */
  guint8 *ground; /* one row of it */
  guint8 *total_alpha[2]; /* the result's */
} StylizePainter;

void stylize_painter_prepare (StylizePainterPlan *plan,
    const StylizeLineSettings *settings, const StylizeContext *context,
    StylizeMaskExtras extras);

void stylize_painter_init (
    StylizePainter *self, const StylizePainterPlan *plan, StylizeBand *band);

/* Call these two for each strip in turn; `color.lines` may change between. */
void stylize_painter_find_lines (StylizePainter *self);
void stylize_painter_paint (StylizePainter *self, const StylizeFill *color,
    const StylizeFill *background);
