/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The edge operators, E (v), over a ring of rows. docs/sobeledge.md has each
 * one's formula. */

#pragma once

#include "frame/ring.h"

/* See orc/lines.orc. */
#define STYLIZE_HYPOT_GAIN 1.0043

typedef enum {
  STYLIZE_OPERATOR_SOBEL,
  STYLIZE_OPERATOR_PREWITT,
  STYLIZE_OPERATOR_SCHARR,
  STYLIZE_OPERATOR_DIAGONAL,
  STYLIZE_OPERATOR_ROBERTS,
  STYLIZE_OPERATOR_EXTRACT,
  STYLIZE_OPERATOR_INK, /* no window's: see ink.h */
} StylizeOperator;

/* The rectangle of samples that an operator looks at, and its picture. */
typedef struct {
  StylizeOperator op;
  gint x_radius, y_radius; /* pixels from the centre to a side */
  gint width, height; /* of the picture */
} StylizeWindow;

/* From the centre to each side. */
typedef struct {
  gint left, right, top, bottom;
} StylizeCorners;

/* The maximum over a window, for rows of bytes or of words. */
typedef struct {
  gsize sample_size; /* 1 or 2 bytes */
  guint8 *work[2]; /* each pass reads one and writes the other */
} StylizePeak;

typedef struct {
  const StylizeWindow *window;
  StylizeRing *source; /* v, as bytes */
  gint16 *sums, *differences; /* down the columns, for Prewitt and Scharr */
  StylizeRing widened; /* v, or Sobel's boxes of it, as padded words */
  StylizeCorners corners; /* of the diagonals across those */
  StylizePeak peak; /* for `extract` */
} StylizeEdges;

/* The rows that a ring must hold to feed a window on both lines of a strip. */
static inline gint
stylize_window_rows (const StylizeWindow *window)
{
  return 2 * window->y_radius + 2;
}

/* Roberts is the diagonal operator with one corner on the pixel itself. */
static inline StylizeCorners
stylize_window_corners (const StylizeWindow *window)
{
  const gint back = window->op == STYLIZE_OPERATOR_ROBERTS ? 0 : -1;

  return (StylizeCorners){ back * window->x_radius, window->x_radius,
    back * window->y_radius, window->y_radius };
}

void stylize_peak_init (StylizePeak *peak, const StylizeWindow *window,
    gsize sample_size, StylizeScratch *scratch);
gconstpointer stylize_peak_row (StylizePeak *peak, const StylizeWindow *window,
    StylizeRing *source, gint y);

/* `source` gives rows of bytes. */
void stylize_edges_init (StylizeEdges *edges, const StylizeWindow *window,
    StylizeRing *source, StylizeScratch *scratch);
void stylize_edges_row (StylizeEdges *edges, gint y, guint16 *out);

/* What stylize_edges_row() gives where E is one code. */
gdouble stylize_edges_unit (StylizeOperator op);
