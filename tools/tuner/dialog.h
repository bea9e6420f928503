/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Questions to the user. Each waits for its answer; the video plays on. */

#pragma once

#include <gtk/gtk.h>

/* These return NULL if the user cancels. */
gchar *dialog_choose_input (
    GtkWidget *parent, const gchar *title, gboolean takes_video);
gchar *dialog_choose_output (
    GtkWidget *parent, const gchar *title, const gchar *suggestion);
gchar *dialog_ask_name (
    GtkWidget *parent, const gchar *title, const gchar *suggestion);

gboolean dialog_confirm (
    GtkWidget *parent, const gchar *verb, const gchar *name);
