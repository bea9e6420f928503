/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Where live video goes to other programs: a virtual camera, or OBS. An outlet
 * keeps the size of its first frame, and drops frames that are not read in
 * time. */

#pragma once

#include "input/input.h"

/* As a device: a PipeWire camera, even if there is a loopback device. */
#define OUTLET_PIPEWIRE "pipewire"

typedef struct {
  gchar *news; /* tells the user how to get the video */
  gchar *path; /* of a loopback device, or NULL */

  /* private */
  gboolean keeps_alpha;
  gchar *sink, *shown_sink;
  const gchar *caveat;
} Outlet;

/* Sends to `device`. If that is empty, it sends to the first loopback device
 * that is free, or else as a PipeWire camera. The device is never the one at
 * `input_path`, which may be NULL. */
Outlet *outlet_new_camera (
    const gchar *device, const gchar *input_path, GError **error);
Outlet *outlet_new_obs (GError **error);

void outlet_free (Outlet *outlet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Outlet, outlet_free)

/* Adds its branch, which begins with a queue and no "!". `has_alpha` and
 * `on_white` are as for backdrop_add(). */
void outlet_add (const Outlet *outlet, const Input *input, gboolean has_alpha,
    gboolean on_white, Launch *launch);
