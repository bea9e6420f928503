/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Where a frame's alpha lets anything show. */

#pragma once

#include "graph/context.h"

/* Call for every field. Sets the image's `visible` to `self`, unless that would
 * have no empty square. */
void stylize_visible_find (
    StylizeFootprint *self, const StylizeContext *context);
