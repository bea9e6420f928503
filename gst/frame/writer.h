/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Takes planar rows back into any format. */

#pragma once

#include "frame/image.h"
#include "frame/scratch.h"

typedef struct {
  const StylizeImage *image;
  /* Where it writes: the strip's first line, and its pixels from x on. */
  gint y, x, width;
  gboolean spares_frame; /* it is the input too, and so has no targets */
  guint8 *aligned; /* a packed row, if kernels cannot write to the frame's */
  guint8 *opaque; /* a row of 255 */

  /* Working rows. */
  guint8 *rows[STYLIZE_N_CHANNELS][2]; /* targets that have to be packed */
  guint8 *pairs[2]; /* half packed: two channels, interleaved */
} StylizeWriter;

void stylize_writer_init (
    StylizeWriter *writer, const StylizeImage *image, StylizeScratch *scratch);

/* The cheapest place to make a row, often the frame. It can be written in
 * pairs. */
guint8 *stylize_writer_target (StylizeWriter *writer, gint channel, gint line);

/* Stores a strip, from targets or from anywhere else. Only the lines that the
 * image has are read. */
void stylize_writer_put (StylizeWriter *writer, const StylizeStrip *strip);

/* The same two for a format with four bytes a pixel, as they lie. */
guint8 *stylize_writer_pixels_target (StylizeWriter *writer);
void stylize_writer_put_pixels (StylizeWriter *writer, const guint8 *pixels);

/* Stores a span of the strip from an image of the same format and size. */
void stylize_writer_copy (
    StylizeWriter *writer, const StylizeImage *from, StylizeSpan span);
