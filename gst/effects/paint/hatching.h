/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Pencil hatching and paper grain. Each row is mixed from a few short tracks of
 * noise, read at offsets that depend on the row, so the textures take no plane
 * of memory and never tile. */

#pragma once

#include "frame/image.h"
#include "frame/scratch.h"

typedef struct {
  StylizeScratch memory;
  gint width, height;
  gdouble pitch;
  guint8 *profile, *stroke_phase, *travel;
  guint8 *fibre, *speckle;
} StylizePencil;

gboolean stylize_pencil_prepare (
    StylizePencil *pencil, const StylizeImage *image, gdouble scale);
void stylize_pencil_clear (StylizePencil *pencil);

/* From 0 to 255, and half of that on average. y is a line of the frame. */
void stylize_pencil_hatch (const StylizePencil *pencil, gint y, guint8 *out);

/* One channel of grainy paper, whose codes run from `clean` to `darkest`. */
typedef struct {
  gint width;
  guint8 *fibre, *speckle;
} StylizeGrain;

void stylize_grain_init (StylizeGrain *grain, const StylizePencil *pencil,
    gdouble clean, gdouble darkest, StylizeScratch *scratch);
void stylize_grain_row (const StylizeGrain *grain, gint y, guint8 *out);
