/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The table of operators. "Finding lines" in docs/lines.md has their formulas.
 */

#pragma once

#include "effects/lines/stability.h"
#include "effects/lines/window.h"
#include "effects/sketch/ink.h"
#include "effects/sketch/pencil.h"

/* What an operator carries from frame to frame. It starts as zeros. */
typedef union {
  StylizeStability stability;
  StylizeInk ink;
  StylizePencil pencil;
} StylizeOperatorState;

typedef struct {
  /* Once a picture: takes planes, and may run a survey. */
  void (*prepare) (gpointer state, const StylizeSearch *search,
      const StylizeContext *context);
  /* Once a band: builds the signals. */
  StylizeFindings (*find) (
      gconstpointer state, const StylizeSearch *search, StylizeGraph *graph);
  /* Its edges may go straight to a format's codes, with no m between. That
   * rounds once less, so changing this changes a released picture. */
  gboolean may_skip_strength;
} StylizeMethod;

typedef struct {
  const StylizeMethod *method;
  StylizeWindow window; /* without a radius; the maps always go through it */
} StylizeOperatorEntry;

/* By StylizeOperator. */
extern const StylizeOperatorEntry stylize_operators[];
