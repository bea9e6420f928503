/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* --switch: a call on the user's session bus that changes a running style. */

#pragma once

#include <gio/gio.h>

typedef struct {
  gboolean (*switch_style) (const gchar *style, gpointer data, GError **error);
  gpointer data;

  /* private */
  guint owner;
} Remote;

/* Takes calls in the main loop, if there is a session bus. */
void remote_listen (Remote *remote);
void remote_stop (Remote *remote);

/* Switches every command and tuner that listens. Fails if there is none, or if
 * one refuses. */
gboolean remote_switch (const gchar *style, GError **error);
