/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Where a signal is other than 0, for work that is needed only there. Unlike a
 * footprint, this is found as the rows are made. */

#pragma once

#include "graph/stage.h"

/* For a signal at full width, a byte for each run of 32 pixels, with its height
 * at `level`. A run is lit if any part is not 0 within the input's reach, or as
 * far sideways as it declares. */
StylizeSignal stylize_lit_find (StylizeInput in, gint level);

/* The next lit pixels from x on, counted from the start of such an output's
 * row, of which `width` are looked at. It starts at `width` if there are none.
 */
StylizeSpan stylize_lit_next (const StylizeInput *lit, gint x, gint width);

#define STYLIZE_FOR_EACH_LIT(span, lit, width) \
  for (StylizeSpan span = stylize_lit_next ((lit), 0, (width)); \
       (span).start < (width); \
       (span) = stylize_lit_next ((lit), (span).end, (width)))
