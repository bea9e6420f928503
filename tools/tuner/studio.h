/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The tuner's one pipeline. It plays from start to end, and no frame in it
 * waits for the main loop.
 *
 *   feed -> mirror -> tee -> stage -> tee -> the preview
 *                      |               +---> a branch for each output
 *                      +---> the picture before the style
 */

#pragma once

#include "chain/watch.h"
#include "live/stage.h"

/* The names of its elements that others link to. */
#define STUDIO_INLET "inlet"
#define STUDIO_OUTPUTS "outputs"
#define STUDIO_BEFORE "before"
#define STUDIO_AFTER "after"

typedef struct {
  Pipeline *pipeline;
  Stage *stage;
} Studio;

/* `watch` hears of the stage's trouble. */
gboolean studio_init (Studio *studio, const Watch *watch, GError **error);
void studio_clear (Studio *studio);

void studio_set_mirror (Studio *studio, gboolean is_mirrored);
