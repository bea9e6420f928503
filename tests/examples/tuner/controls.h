/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Widgets for an element's properties, and the words that set them. */

#pragma once

#include <gst/gst.h>
#include <gtk/gtk.h>

/* A grid with a row for each property, bound both ways. */
GtkWidget *controls_new (GstElement *element);

/* Appends the element as gst-launch takes it: its look, then what differs. */
void controls_describe (GstElement *element, GString *line);

/* Quotes a property's value for both gst-launch and the shell. */
void controls_append_value (GString *line, const gchar *text);
