/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Short ways to say what the tuner often asks of GTK. */

#pragma once

#include <gtk/gtk.h>

/* A button, or a menu item, that calls `action (data, widget)`. */
GtkWidget *widget_button_new (
    const gchar *label, GCallback action, gpointer data);
GtkWidget *widget_icon_button_new (
    const gchar *icon, const gchar *name, GCallback action, gpointer data);
GtkWidget *widget_add_menu_item (
    GtkWidget *menu, const gchar *label, GCallback action, gpointer data);

/* Returns `child`. */
GtkWidget *widget_add (gpointer container, GtkWidget *child);
void widget_remove_children (gpointer container);

/* For screen readers. */
void widget_set_name (GtkWidget *widget, const gchar *name);

/* The wheel then scrolls what it lies in, and leaves its value alone. */
GtkWidget *widget_ignore_wheel (GtkWidget *widget);

/* Colours are 0xRRGGBB. */
GdkRGBA widget_to_rgba (guint color);
GtkWidget *widget_color_button_new (void);
void widget_set_color (GtkWidget *button, guint color);
guint widget_get_color (GtkWidget *button);
