/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Sends the studio to an outlet: the virtual camera, or OBS. */

#pragma once

#include "live/outlet.h"
#include "tuner/branch.h"
#include "tuner/source.h"

typedef struct {
  Branch branch;
  const Source *source;
  const gchar *device; /* as for outlet_new_camera(); NULL for OBS */
  Outlet *outlet; /* while it runs */
} Sending;

void sending_init (Sending *sending, Studio *studio, const Source *source,
    const gchar *device);
