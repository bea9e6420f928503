/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* personmatte: where the person is.
 *
 *   c = the network's chance, without stray islands     chance.c, islands.c
 *   c = its average over time, where nothing moves      stillness.c
 *   f = c, as a linear function of colour near the edge  fit.c
 *   matte = the same average of a ramp of f             edge.c
 *
 * `prepare` finds the matte. `render` multiplies the picture's alpha by it. */

#pragma once

#include "effects/effect.h"
#include "network/network.h"

typedef struct {
  gdouble threshold, feather, stability;

  /* For this frame. */
  StylizeNetwork *network;
  StylizeImage matte; /* GRAY8 to fill, at stylize_person_level() */
} StylizePersonSettings;

/* The level of the matte, for a frame of that size. */
gint stylize_person_level (gint width, gint height);

extern const StylizeEffect stylize_person;
