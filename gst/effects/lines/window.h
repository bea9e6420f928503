/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* E (v), the edges of any signal of bytes, from a small window around each
 * pixel. "Finding lines" in docs/lines.md has each window's formula. */

#pragma once

#include "graph/resample.h"

/* After reference-height has scaled it. */
#define STYLIZE_MAX_RADIUS 256
/* See orc/lines.orc. */
#define STYLIZE_HYPOT_GAIN 1.0043

typedef struct _StylizeWindow StylizeWindow;

/* Gives words, for each part of v. */
typedef StylizeSignal StylizeEdges (
    const StylizeWindow *window, StylizeSignal v);

struct _StylizeWindow {
  StylizeEdges *edges;
  gdouble unit; /* what that gives where E is one code */
  /* The weights of a side's two ends and of its middle. For Prewitt and Scharr
   * they are as large as keeps Gx and Gy in 16 bits. A maximum has none. */
  gint corner, side;
  gboolean is_one_sided; /* its top left corner is the pixel itself */
  StylizeSize radius; /* pixels from the centre to a side */
};

StylizeEdges stylize_window_sobel, stylize_window_gradient;
StylizeEdges stylize_window_diagonals, stylize_window_below_peak;

/* The largest E among a signal's two or three parts. */
StylizeEdges stylize_window_strongest;

/* Declares all that the window covers. */
static inline StylizeInput
stylize_window_input (const StylizeWindow *window, StylizeSignal v)
{
  return (StylizeInput){ v,
    .above = window->is_one_sided ? 0 : window->radius.y,
    .below = window->radius.y, .sideways = window->radius.x };
}
