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

/* Both run from 0 to 255 and average half of that; y is a line of the frame. */
void stylize_pencil_hatch (const StylizePencil *pencil, gint y, guint8 *out);
void stylize_pencil_grain (const StylizePencil *pencil, gint y, guint8 *out);
