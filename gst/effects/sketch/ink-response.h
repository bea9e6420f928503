/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The survey for operator=ink. With D (v) = blur (v) - v, which is above 0 on
 * the dark side of an edge:
 *
 *   sharp  = D (fine luma)
 *   soft   = D (coarse luma), with D (Cb) and D (Cr) where luma shows little
 *   valley = how far coarse luma lies below both its sides
 *   r      = sharp + (what soft has beyond sharp's envelope + valley) / 2
 *   s      = how much the gradients nearby agree + valley
 */

#pragma once

#include "effects/sketch/sketch.h"

/* Call after stylize_sketch_begin(). `passes` of blur smooth the fine luma, and
 * `white` is the luma that levels count from. */
void stylize_ink_survey (StylizeSketch *sketch, const StylizeContext *context,
    gint passes, gdouble white);
