/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The line strength m, as rows of bytes: the edges of luma, chroma, depth and
 * normals, weighted, summed and put through threshold, gain and power. */

#pragma once

#include "effects/lines/depth.h"
#include "effects/lines/luma.h"

/* After reference-height has scaled it. */
#define STYLIZE_MAX_RADIUS 256
#define STYLIZE_POWER_STEPS 4096

typedef struct {
  StylizeDepthMap depth;
  StylizeImage normals; /* its format is NULL without a map */
} StylizeGeometry;

typedef struct {
  StylizeOperator op;
  guint radius, denoise;
  gdouble stability;
  gdouble threshold, gain, power;
  gdouble luma_weight, chroma_weight;
  gdouble depth_weight, depth_threshold, normal_weight, depth_fade;
  gboolean depth_thin;
  StylizeGeometry geometry;
} StylizeMaskSettings;

typedef enum {
  STYLIZE_TERM_LUMA,
  STYLIZE_TERM_CHROMA,
  STYLIZE_TERM_NORMALS,
  STYLIZE_TERM_DEPTH,
  STYLIZE_N_TERMS,
} StylizeTerm;

/* What all bands of a picture share. */
typedef struct {
  const StylizeMaskSettings *settings;
  StylizeWindow window;
  gboolean has_term[STYLIZE_N_TERMS];
  gboolean luma_alone, needs_luma, fades;
  StylizeRamp terms[STYLIZE_N_TERMS], response;
  StylizeHistory history;
  StylizeFade fade;
  guint8 powers[STYLIZE_POWER_STEPS];
  gdouble tabulated_power;
} StylizeMaskPlan;

typedef struct _StylizeMask StylizeMask;

/* Cb, Cr or a component of the normals. */
typedef struct {
  StylizeMask *mask;
  gint channel;
  StylizeRing rows;
  StylizeEdges edges;
} StylizeComponent;

struct _StylizeMask {
  const StylizeMaskPlan *plan;
  StylizeLuma luma;

  /* private */
  StylizeReader reader, normal_reader;
  StylizeEdges luma_edges;
  StylizeComponent chroma[2], normals[3];
  StylizeDepth depth;
  guint16 *strengths[4], *sum, *normal_columns;
  guint8 *spare;
};

/* `needs_luma` keeps mask->luma going even if it draws no lines. */
gboolean stylize_mask_prepare (StylizeMaskPlan *plan,
    const StylizeMaskSettings *settings, const StylizePicture *picture,
    gboolean needs_luma);
void stylize_mask_clear (StylizeMaskPlan *plan);

void stylize_mask_init (
    StylizeMask *mask, const StylizeMaskPlan *plan, StylizeBand *band);

/* Call for each of the band's rows in turn. */
void stylize_mask_row (StylizeMask *mask, gint y, guint8 *out);

/* The same, if `plan->response` alone shapes the mask, but through another
 * ramp. */
void stylize_mask_row_by (
    StylizeMask *mask, gint y, const StylizeRamp *response, guint8 *out);

/* Applies depth-fade, which comes after anything else that adds to a row. */
void stylize_mask_fade (StylizeMask *mask, gint y, guint8 *row);
