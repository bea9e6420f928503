/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The footprint of the subject: of the frame's mask, or else of its boxes. */

#pragma once

#include "graph/context.h"

/* Call for the first field. */
void stylize_extent_find (
    StylizeFootprint *self, const StylizeContext *context);
