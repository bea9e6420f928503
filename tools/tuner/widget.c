/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/widget.h"

#include <math.h>

GtkWidget *
widget_button_new (const gchar *label, GCallback action, gpointer data)
{
  GtkWidget *button = gtk_button_new_with_mnemonic (label);

  g_signal_connect_swapped (button, "clicked", action, data);
  return button;
}

GtkWidget *
widget_icon_button_new (
    const gchar *icon, const gchar *name, GCallback action, gpointer data)
{
  GtkWidget *button = gtk_button_new_from_icon_name (
      icon, GTK_ICON_SIZE_BUTTON);

  gtk_widget_set_tooltip_text (button, name);
  widget_set_name (button, name);
  g_signal_connect_swapped (button, "clicked", action, data);
  return button;
}

GtkWidget *
widget_add_menu_item (
    GtkWidget *menu, const gchar *label, GCallback action, gpointer data)
{
  GtkWidget *item = widget_add (menu, gtk_menu_item_new_with_label (label));

  g_signal_connect_swapped (item, "activate", action, data);
  return item;
}

GtkWidget *
widget_add (gpointer container, GtkWidget *child)
{
  gtk_container_add (container, child);
  gtk_widget_show_all (child);
  return child;
}

void
widget_remove_children (gpointer container)
{
  g_list_free_full (gtk_container_get_children (container),
      (GDestroyNotify) gtk_widget_destroy);
}

void
widget_set_name (GtkWidget *widget, const gchar *name)
{
  atk_object_set_name (gtk_widget_get_accessible (widget), name);
}

static gboolean
pass_on_scroll (GtkWidget *widget)
{
  g_signal_stop_emission_by_name (widget, "scroll-event");
  return GDK_EVENT_PROPAGATE;
}

GtkWidget *
widget_ignore_wheel (GtkWidget *widget)
{
  g_signal_connect (widget, "scroll-event", G_CALLBACK (pass_on_scroll), NULL);
  return widget;
}

GdkRGBA
widget_to_rgba (guint color)
{
  return (GdkRGBA){ (color >> 16 & 0xff) / 255.0, (color >> 8 & 0xff) / 255.0,
    (color & 0xff) / 255.0, 1 };
}

GtkWidget *
widget_color_button_new (void)
{
  return g_object_new (GTK_TYPE_COLOR_BUTTON, "show-editor", TRUE, "halign",
      GTK_ALIGN_START, NULL);
}

void
widget_set_color (GtkWidget *button, guint color)
{
  const GdkRGBA rgba = widget_to_rgba (color);

  gtk_color_chooser_set_rgba (GTK_COLOR_CHOOSER (button), &rgba);
}

guint
widget_get_color (GtkWidget *button)
{
  GdkRGBA rgba;

  gtk_color_chooser_get_rgba (GTK_COLOR_CHOOSER (button), &rgba);
  return lround (rgba.red * 255) << 16 | lround (rgba.green * 255) << 8 |
      lround (rgba.blue * 255);
}
