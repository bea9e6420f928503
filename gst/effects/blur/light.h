/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The light that a pyramid blurs, on its way down to the first level in use.
 *
 * It is reduced by [1 3 3 1] / 8 in height first. That treats all words alike,
 * so a source may lay them out as suits it, and sort only the rows that remain.
 */

#pragma once

#include "effects/blur/gaussian.h"
#include "frame/ring.h"

/* Each plane has this many more samples on every side, and rows too once it is
 * reduced. The outer ones hold the frame's very edge, which a blur repeats. */
#define STYLIZE_MARGIN 2
#define STYLIZE_MAX_LIGHT_PLANES 4

typedef struct _StylizeLight StylizeLight;

typedef struct {
  StylizeLight *light;
  StylizeRing rows;
} StylizeLightStep;

struct _StylizeLight {
  /* Fills row y of each plane with signed codes in Q_CODE. */
  void (*make) (gpointer data, gint y, gint16 *const planes[]);
  gint n_planes, length; /* the second is in words, without the margins */
  /* From those planes to one a colour, with margins, at `sorted_level` across.
   * NULL if they are such already, as they must be at full size. */
  void (*sort) (gpointer data, gint16 *const planes[], gint16 *const colors[]);
  gint sorted_level;
  gpointer data; /* for both */
  gint width, height, n_colors; /* of the picture */

  /* private */
  gint level;
  gsize plane_stride; /* in words */
  StylizeLightStep
      steps[STYLIZE_MAX_LEVELS]; /* each half as high as the last */
  gint16 *sorted[3], *narrowed; /* rows for stylize_light_narrow() */
};

/* Call once the public fields are set. */
void stylize_light_init (
    StylizeLight *self, gint level, StylizeScratch *scratch);

/* Fills row y of each colour, at that level. */
void stylize_light_row (StylizeLight *self, gint y, gint16 *const colors[]);

/* Halves n samples and their margins. `row` is from stylize_light_take_row().
 */
void stylize_light_narrow (gint16 *out, gint16 *row, gint n);
gint16 *stylize_light_take_row (StylizeScratch *scratch, gint n);

static inline void
stylize_light_put_ends (gint16 *row, gint n, gint left, gint right)
{
  for (gint i = 0; i < STYLIZE_MARGIN; i++) {
    row[-1 - i] = (gint16) left;
    row[n + i] = (gint16) right;
  }
}
