/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Takes planar rows back into any format. */

#pragma once

#include "frame/image.h"
#include "frame/scratch.h"
#include "frame/strip.h"

typedef struct {
  const StylizeImage *image;
  guint8 *aligned; /* a packed row, if kernels cannot write to the frame's */
  guint8 *opaque; /* a row of 255 */

  /* Working rows. */
  guint8 *rows[STYLIZE_N_CHANNELS][2]; /* targets that have to be packed */
  guint8 *pairs[2]; /* half packed: two channels, interleaved */
} StylizeWriter;

void stylize_writer_init (
    StylizeWriter *writer, const StylizeImage *image, StylizeScratch *scratch);

/* The cheapest place to make a row of the strip at y, often the frame. It can
 * be written in pairs. */
guint8 *stylize_writer_target (
    StylizeWriter *writer, gint channel, gint y, gint line);

/* Stores the strip at y, from targets or from anywhere else. Only the lines
 * that the image has are read. */
void stylize_writer_put (
    StylizeWriter *writer, gint y, const StylizeStrip *strip);

/* The same two for row y of a format with four bytes a pixel, as they lie. */
guint8 *stylize_writer_pixels_target (StylizeWriter *writer, gint y);
void stylize_writer_put_pixels (
    StylizeWriter *writer, gint y, const guint8 *pixels);
