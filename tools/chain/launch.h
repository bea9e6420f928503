/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A pipeline in gst-launch's language, written twice: as it is run, and as it
 * is shown. They differ where the tools have a part that GStreamer lacks. */

#pragma once

#include <glib.h>

typedef struct {
  GString *run, *shown;
  const gchar *caveat; /* how the shown line falls short, or NULL */
} Launch;

Launch *launch_new (void);
void launch_free (Launch *launch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Launch, launch_free)

void launch_add (Launch *launch, const gchar *format, ...) G_GNUC_PRINTF (2, 3);
void launch_add_either (Launch *launch, const gchar *run, const gchar *shown);

/* The shown pipeline, as a command for a POSIX shell. */
gchar *launch_to_shell (const Launch *launch);
