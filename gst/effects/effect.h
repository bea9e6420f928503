/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the elements know of an effect. */

#pragma once

#include "graph/context.h"

/* An effect's state is a zeroed struct of `size` bytes. It lives as long as the
 * caps do, and owns nothing. */
typedef struct {
  gsize size;

  /* Turns the settings, which outlive the picture, into what `render` needs. */
  void (*prepare) (
      gpointer state, gconstpointer settings, const StylizeContext *context);

  StylizeGraphFunc render;
} StylizeEffect;
