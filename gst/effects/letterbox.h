/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The black bars around a picture that does not fill its frame.
 *
 * Some rows and columns are followed from each side, as far as they are black.
 * A side has a bar if many of them end in the same place, which they do not
 * round a person on black. They are few, so this is plain C. */

#pragma once

#include "graph/context.h"

typedef struct {
  /* private */
  gint bars[4]; /* in pixels of the frame: left, right, top and bottom */
  gboolean is_black; /* all of the frame is */
  guint64 number; /* of the last frame that was searched */
} StylizeLetterbox;

void stylize_letterbox_find (
    StylizeLetterbox *self, const StylizeContext *context);

/* The pixels of row y that lie in no bar. */
StylizeSpan stylize_letterbox_lit (
    const StylizeLetterbox *self, const StylizeImage *image, gint y);
