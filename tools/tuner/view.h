/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A widget that shows the frames of a sink, as large as fits. It converts only
 * those that it draws, so it costs nothing while it is out of sight. */

#pragma once

#include <gst/gst.h>
#include <gtk/gtk.h>

/* A sink for a view. It never holds up its pipeline. */
#define VIEW_SINK "fakesink sync=false async=false enable-last-sample=false"

GtkWidget *view_new (void);
void view_attach (GtkWidget *view, GstElement *sink);

/* Whether it has drawn the latest frame, or has had none. */
gboolean view_keeps_up (GtkWidget *view);

/* Black, in place of the checkerboard and of the grey around the picture. */
void view_set_clean (GtkWidget *view, gboolean is_clean);

/* The latest frame, reduced to fit that size. NULL if there is none. */
GdkPixbuf *view_copy_picture (GtkWidget *view, gint width, gint height);
