/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the models of ink and pencil share. Values run from 0 to 1, as luma
 * does. */

#pragma once

#include "model/model.h"

/* A sharp step's response, as a share of its height. */
#define PEAK 0.085

typedef struct {
  const Plane *axial, *diagonal; /* shares, whose sizes add up to 1 at most */
  const Plane *coherence;
  gint axial_reach, diagonal_reach;
} Flow;

typedef struct {
  const Plane *response, *support, *luma, *blueness, *hue[2];
  const Plane *response_doubt; /* see sketch_doubt_along() */
  gint noise_spacing; /* in fine rows */
  gdouble ground; /* the luma behind transparency */
} Survey;

/* luma-weight and chroma-weight over the larger of them, which is returned. */
gdouble sketch_weights (const Model *model, gdouble weights[2]);

/* weight * (blur (in) - in) */
const Plane *sketch_darkness (const Plane *in, gdouble weight);
const Plane *sketch_sizes (const Plane *in);

/* The brighter of the two axes' darker sides, `reach` samples away. */
gdouble sketch_sides (const Plane *luma, gint x, gint y, gint reach);

/* The pictures are the luma and Cb - Cr. `firmness` may be NULL. The caller
 * sets the reaches. */
Flow sketch_find_flow (const Model *model, const Plane *const pictures[2],
    const gdouble weights[2], const Plane *firmness);
const Plane *sketch_smooth_along (const Flow *flow, const Plane *in);

/* How far that can be off. */
const Plane *sketch_doubt_along (
    const Model *model, const Flow *flow, const Plane *in);

/* Smooths Cb and Cr into the survey. */
void sketch_follow_hue (
    Model *model, Survey *found, const Flow *flow, const Plane *const hue[2]);

gboolean sketch_has_past (const Model *model, gint field);

/* Averages the survey over time, and returns the noise that is left in it. */
const Plane *sketch_steady (Model *model, Survey *found, gint field);
