/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The streams in an MPEG transport stream. tsdemux passes over those that it
 * does not know, and over every programme but one, and says nothing. */

#pragma once

#include <glib.h>

typedef struct {
  GArray *pids; /* guints; those that carry sound, video or subtitles */

  /* tsdemux waits half a second for the stream's clock. Then it starts each
   * track at 0, whatever its timestamps say. */
  gboolean has_late_clock;
} Transport;

/* Reads the start of a local file. It finds nothing in any other URI. */
Transport *transport_read (const gchar *uri);
void transport_free (Transport *transport);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Transport, transport_free)
