/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Effects take straight colours, and read a row several times. So a picture
 * with premultiplied ones is divided by its alpha once, into a copy. */

#pragma once

#include "frame/workers.h"

/* Points the image at such a copy, which lies in `memory`. */
gboolean stylize_image_straighten (StylizeImage *image, StylizeScratch *memory,
    StylizeWorkers *workers, GError **error);
