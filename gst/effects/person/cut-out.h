/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "graph/walk.h"

/* Walks a band, and multiplies its alpha by a GRAY8 matte of any size. It is
 * faster on a picture that is known to be opaque. */
void stylize_cut_out (
    StylizeGraph *graph, const StylizeImage *matte, gboolean is_opaque);
