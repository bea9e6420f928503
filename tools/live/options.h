/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The options that the command and the tuner share. */

#pragma once

#include "input/device.h"

typedef struct {
  gchar *camera;
  gchar *virtual_camera; /* its device; empty for any, and NULL for none */
  gboolean obs, mirror;
} LiveOptions;

/* Adds them to `context`, and parses the program's arguments. */
gboolean live_options_parse (
    LiveOptions *options, GOptionContext *context, char **argv, GError **error);

/* Whether this camera may be opened without the user having chosen it. */
gboolean live_options_allow_default (
    const LiveOptions *options, const Device *camera);
