/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/gradient.h"

#include "effects/paint/stops.h"
#include "tuner/widget.h"

#define BUTTONS_PER_ROW 5

typedef struct {
  GstElement *effect;
  StylizeStops stops;
  GtkWidget *colors[STYLIZE_MAX_STOPS], *more, *fewer;
} Gradient;

static void
show (GtkWidget *grid)
{
  Gradient *self = g_object_get_data (G_OBJECT (grid), "gradient");
  const StylizeStops *stops = &self->stops;
  g_autofree gchar *text = NULL;

  g_object_get (self->effect, "gradient", &text, NULL);
  stylize_stops_parse (&self->stops, text, NULL);
  for (gint i = 0; i < STYLIZE_MAX_STOPS; i++) {
    gtk_widget_set_visible (self->colors[i], i < stops->n_colors);
    widget_set_color (self->colors[i], stops->colors[i]);
  }
  gtk_widget_set_sensitive (self->more, stops->n_colors < STYLIZE_MAX_STOPS);
  gtk_widget_set_sensitive (self->fewer, stops->n_colors > 1);
}

static void
store (Gradient *self, gint n_colors)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (gint i = 0; i < n_colors; i++)
    g_string_append_printf (
        text, "%s#%06x", i ? "," : "", widget_get_color (self->colors[i]));
  g_object_set (self->effect, "gradient", text->str, NULL);
}

static void
on_color_set (Gradient *self)
{
  store (self, self->stops.n_colors);
}

static void
add_color (Gradient *self)
{
  widget_set_color (self->colors[self->stops.n_colors], self->stops.colors[0]);
  store (self, self->stops.n_colors + 1);
}

static void
remove_color (Gradient *self)
{
  store (self, self->stops.n_colors - 1);
}

GtkWidget *
gradient_new (GstElement *effect)
{
  GtkGrid *grid = g_object_new (
      GTK_TYPE_GRID, "row-spacing", 2, "column-spacing", 2, NULL);
  Gradient *self = g_new0 (Gradient, 1);

  self->effect = effect;
  g_object_set_data_full (G_OBJECT (grid), "gradient", self, g_free);
  for (gint i = 0; i < STYLIZE_MAX_STOPS; i++) {
    g_autofree gchar *name = g_strdup_printf ("Colour %d", i + 1);
    GtkWidget *button = self->colors[i] = widget_color_button_new ();

    widget_set_name (button, name);
    gtk_widget_set_no_show_all (button, TRUE);
    g_signal_connect_swapped (
        button, "color-set", G_CALLBACK (on_color_set), self);
    gtk_grid_attach (
        grid, button, i % BUTTONS_PER_ROW, i / BUTTONS_PER_ROW, 1, 1);
  }
  self->fewer = widget_icon_button_new ("list-remove-symbolic",
      "Remove the last colour", G_CALLBACK (remove_color), self);
  self->more = widget_icon_button_new (
      "list-add-symbolic", "Add a colour", G_CALLBACK (add_color), self);
  gtk_grid_attach (grid, self->fewer, BUTTONS_PER_ROW, 0, 1, 1);
  gtk_grid_attach (grid, self->more, BUTTONS_PER_ROW + 1, 0, 1, 1);

  g_signal_connect_object (
      effect, "notify::gradient", G_CALLBACK (show), grid, G_CONNECT_SWAPPED);
  show (GTK_WIDGET (grid));
  return GTK_WIDGET (grid);
}
