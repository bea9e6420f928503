/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* How wide the picture's strong edges are. They are wide in video that was
 * enlarged or smoothed, and from a poor lens.
 *
 * In a few rows, the rise over 2 samples is compared with the rise over 8. The
 * strongest edges count by far the most, so a blurred room behind a sharp face
 * changes little. The rows are few, so this is plain C. */

#pragma once

#include "graph/context.h"

/* The size of lines that suits them, in samples at `level`: from 0, if there
 * are no edges, to 2.3. `white` is the luma that levels count from, and
 * miniature.h tells of `ground`. */
gdouble stylize_softness_measure (const StylizeContext *context,
    StylizeLevel level, gdouble white, gdouble ground);
