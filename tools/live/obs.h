/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* "obssink", a private sink that serves RGBA to OBS's Media Source. It listens
 * on a Unix socket, in a folder that only this user can enter. Any number of
 * readers may come and go. */

#pragma once

#include <glib.h>

gboolean obs_register (GError **error);

/* It is the same in every run, so that OBS finds the next one by itself. */
gchar *obs_get_socket_path (void);
