/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the network makes of a picture: for each of its own samples, the chance
 * that a person is there. */

#pragma once

#include "graph/plane.h"
#include "network/network.h"

typedef struct {
  StylizeImage map; /* GRAY8, where 128 is the threshold */
  gint area; /* the samples that are surely of a person */
} StylizeChance;

/* The picture is Y', Cb and Cr in Q_CODE_FULL. `gain` brightens it for the
 * network, and is at most 4. */
gboolean stylize_chance_find (StylizeChance *self,
    const StylizeContext *context, StylizeNetwork *network,
    const StylizePlane picture[3], gdouble gain, gdouble threshold);
