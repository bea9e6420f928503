/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Records the studio, with the microphone's sound. The file keeps the size of
 * its first frame, whatever follows. */

#pragma once

#include "tuner/branch.h"

typedef struct {
  Branch branch;
  gboolean wants_sound;

  /* private */
  gchar *path;
  gint has_frame, has_overrun; /* atomic */
} Recording;

void recording_init (Recording *recording, Studio *studio);
