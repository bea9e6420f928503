/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/control.h"

#include "chain/property.h"
#include "tuner/dialog.h"
#include "tuner/gradient.h"
#include "tuner/slider.h"
#include "tuner/widget.h"

#define BOTH_WAYS (G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE)

static GtkWidget *
switch_new (GstElement *effect, GParamSpec *spec)
{
  GtkWidget *toggle = g_object_new (GTK_TYPE_SWITCH, "halign", GTK_ALIGN_START,
      "valign", GTK_ALIGN_CENTER, NULL);

  g_object_bind_property (effect, spec->name, toggle, "active", BOTH_WAYS);
  return toggle;
}

static gboolean
enum_to_nick (GBinding *binding, const GValue *from, GValue *to, gpointer klass)
{
  g_value_set_string (
      to, g_enum_get_value (klass, g_value_get_enum (from))->value_nick);
  return TRUE;
}

static gboolean
nick_to_enum (GBinding *binding, const GValue *from, GValue *to, gpointer klass)
{
  const gchar *nick = g_value_get_string (from);

  if (nick)
    g_value_set_enum (to, g_enum_get_value_by_nick (klass, nick)->value);
  return nick != NULL;
}

static GtkWidget *
choice_new (GstElement *effect, GParamSpec *spec)
{
  GEnumClass *klass = G_PARAM_SPEC_ENUM (spec)->enum_class;
  GtkWidget *choice = widget_ignore_wheel (gtk_combo_box_text_new ());

  for (const GEnumValue *value = klass->values; value->value_nick; value++)
    gtk_combo_box_text_append (
        GTK_COMBO_BOX_TEXT (choice), value->value_nick, value->value_nick);
  g_object_bind_property_full (effect, spec->name, choice, "active-id",
      BOTH_WAYS, enum_to_nick, nick_to_enum, klass, NULL);
  return choice;
}

static gboolean
color_to_rgba (GBinding *binding, const GValue *from, GValue *to, gpointer data)
{
  const GdkRGBA rgba = widget_to_rgba (g_value_get_uint (from));

  g_value_set_boxed (to, &rgba);
  return TRUE;
}

static gboolean
rgba_to_color (
    GBinding *binding, const GValue *from, GValue *to, gpointer button)
{
  g_value_set_uint (to, widget_get_color (button));
  return TRUE;
}

static GtkWidget *
color_new (GstElement *effect, GParamSpec *spec)
{
  GtkWidget *button = widget_color_button_new ();

  g_object_bind_property_full (effect, spec->name, button, "rgba", BOTH_WAYS,
      color_to_rgba, rgba_to_color, button, NULL);
  return button;
}

static void
show_paper (gpointer button)
{
  g_autofree gchar *location = NULL;

  g_object_get (
      g_object_get_data (button, "effect"), "paper-location", &location, NULL);

  g_autofree gchar *name = location && *location
      ? g_filename_display_basename (location)
      : g_strdup ("Choose a picture…");

  gtk_label_set_text (GTK_LABEL (gtk_bin_get_child (button)), name);
}

static void
choose_paper (GstElement *effect, GtkWidget *button)
{
  /* --switch may free the chain while the dialog is open. */
  g_autoptr (GstElement) kept = gst_object_ref (effect);
  g_autofree gchar *path = dialog_choose_input (
      button, "Choose the paper", FALSE);

  if (path)
    g_object_set (kept, "paper-location", path, NULL);
}

static void
clear_paper (GstElement *effect)
{
  g_object_set (effect, "paper-location", NULL, NULL);
}

static GtkWidget *
paper_new (GstElement *effect)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2);
  GtkWidget *button = widget_add (
      box, g_object_new (GTK_TYPE_BUTTON, "hexpand", TRUE, NULL));

  widget_add (button,
      g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
          "max-width-chars", 1, NULL));
  widget_add (box,
      widget_icon_button_new ("edit-clear-symbolic", "Plain paper",
          G_CALLBACK (clear_paper), effect));
  g_signal_connect_swapped (
      button, "clicked", G_CALLBACK (choose_paper), effect);
  g_object_set_data (G_OBJECT (button), "effect", effect);
  g_signal_connect_object (effect, "notify::paper-location",
      G_CALLBACK (show_paper), button, G_CONNECT_SWAPPED);
  show_paper (button);
  return box;
}

GtkWidget *
control_new (GstElement *effect, GParamSpec *spec)
{
  if (G_IS_PARAM_SPEC_BOOLEAN (spec))
    return switch_new (effect, spec);
  if (G_IS_PARAM_SPEC_ENUM (spec))
    return choice_new (effect, spec);
  if (stylize_value_is_color (spec))
    return color_new (effect, spec);
  if (!G_IS_PARAM_SPEC_STRING (spec))
    return slider_new (effect, spec);
  return g_str_equal (spec->name, "gradient") ? gradient_new (effect)
                                              : paper_new (effect);
}
