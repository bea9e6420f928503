/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A widget that shows a picture as large as fits, over a checkerboard. */

#pragma once

#include <gtk/gtk.h>

GtkWidget *view_new (void);
void view_set_picture (GtkWidget *view, GdkPixbuf *picture);

/* NULL until one is set. */
GdkPixbuf *view_get_picture (GtkWidget *view);
