/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The streams in an MPEG transport stream. tsdemux passes over those that it
 * does not know, and over every programme but one, and says nothing. */

#pragma once

#include <glib.h>

/* The PIDs, as guints, that carry sound, video or subtitles near the start of
 * a local file. The array is empty for any other URI. */
GArray *transport_list_pids (const gchar *uri);
