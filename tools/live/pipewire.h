/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* "pipewirecamera", a private sink that offers YUY2 as a PipeWire camera.
 * pipewiresink would do, but in PipeWire 1.4.2 it stalls after 16 frames, and
 * fails when its reader leaves. */

#pragma once

#include <glib.h>

#define PIPEWIRE_CAMERA_NAME "Stylize"

/* Fails if PipeWire is not running. */
gboolean pipewire_register (GError **error);
