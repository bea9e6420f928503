/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the elements know of an effect. */

#pragma once

#include "frame/workers.h"

/* A frame or field about to be rendered. */
typedef struct {
  const StylizeImage *image;
  gdouble scale; /* of radius, sigma and size, from reference-height */
  gint n_bands; /* that `render` will run on */
  gboolean continues; /* FALSE if earlier frames have no bearing on this one */
  /* For whole planes. Take the same blocks in the same order, and they hold
   * what the last picture left in them. If it runs out, nothing is rendered. */
  StylizeScratch *memory;
} StylizePicture;

/* An effect's state is a zeroed struct of `size` bytes. It lives as long as the
 * caps do, and owns nothing. */
typedef struct {
  gsize size;

  /* Turns the settings, which outlive the picture, into what `render` needs. */
  void (*prepare) (
      gpointer state, gconstpointer settings, const StylizePicture *picture);

  /* Runs on all bands at once. Its output must not depend on their limits. */
  StylizeBandFunc render;
} StylizeEffect;
