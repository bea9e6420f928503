/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the tuner remembers from one run to the next, in a key file. A change is
 * written within a second. */

#pragma once

#include <gtk/gtk.h>

#define SETTINGS_GENERAL "tuner"

/* Each key is a thumbnail's title, and each value the chain that it was tuned
 * to. */
#define SETTINGS_TUNED "tuned"

/* Needs the notice bar. A file that cannot be read is left as it is. */
void settings_load (void);
void settings_flush (void);

/* Keys and values may be any bytes. NULL is no value. */
gchar *settings_get (const gchar *group, const gchar *key);
void settings_set (const gchar *group, const gchar *key, const gchar *value);

/* Gives the button its saved state, if there is one, and saves each change. */
void settings_bind (const gchar *key, GtkWidget *toggle);
