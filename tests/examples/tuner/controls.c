/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/controls.h"

#include <math.h>
#include <stdlib.h>

static gboolean
is_shown (const GParamSpec *spec)
{
  return (spec->flags & GST_PARAM_MUTABLE_PLAYING) != 0;
}

static gboolean
is_color (const GParamSpec *spec)
{
  return g_str_has_suffix (spec->name, "color") ||
      g_str_equal (spec->name, "tint");
}

static gboolean
color_to_rgba (GBinding *binding, const GValue *from, GValue *to, gpointer data)
{
  const guint color = g_value_get_uint (from);
  const GdkRGBA rgba = { (color >> 16 & 0xff) / 255.0,
    (color >> 8 & 0xff) / 255.0, (color & 0xff) / 255.0, 1 };

  g_value_set_boxed (to, &rgba);
  return TRUE;
}

static gboolean
rgba_to_color (GBinding *binding, const GValue *from, GValue *to, gpointer data)
{
  const GdkRGBA *rgba = g_value_get_boxed (from);

  g_value_set_uint (to,
      (guint) (lround (rgba->red * 255) << 16 |
          lround (rgba->green * 255) << 8 | lround (rgba->blue * 255)));
  return TRUE;
}

static gboolean
index_to_enum (GBinding *binding, const GValue *from, GValue *to, gpointer data)
{
  g_value_set_enum (to, g_value_get_int (from));
  return TRUE;
}

static void
apply_text (GtkEntry *entry, gpointer element)
{
  g_object_set (element, gtk_widget_get_name (GTK_WIDGET (entry)),
      gtk_entry_get_text (entry), NULL);
}

static GtkWidget *
slider_new (GstElement *element, GParamSpec *spec)
{
  const gboolean whole = G_IS_PARAM_SPEC_UINT (spec);
  const gdouble least = whole ? G_PARAM_SPEC_UINT (spec)->minimum
                              : G_PARAM_SPEC_DOUBLE (spec)->minimum;
  const gdouble most = whole ? G_PARAM_SPEC_UINT (spec)->maximum
                             : G_PARAM_SPEC_DOUBLE (spec)->maximum;
  GtkWidget *slider = gtk_scale_new_with_range (GTK_ORIENTATION_HORIZONTAL,
      least,
      g_str_equal (spec->name, "n-threads") ? g_get_num_processors () : most,
      whole ? 1 : 0.01);

  gtk_scale_set_value_pos (GTK_SCALE (slider), GTK_POS_RIGHT);
  g_object_bind_property (element, spec->name,
      gtk_range_get_adjustment (GTK_RANGE (slider)), "value",
      G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
  return slider;
}

static GtkWidget *
control_new (GstElement *element, GParamSpec *spec)
{
  const GBindingFlags both_ways = G_BINDING_BIDIRECTIONAL |
      G_BINDING_SYNC_CREATE;
  GtkWidget *control;

  if (is_color (spec)) {
    control = gtk_color_button_new ();
    g_object_bind_property_full (element, spec->name, control, "rgba",
        both_ways, color_to_rgba, rgba_to_color, NULL, NULL);
  } else if (G_IS_PARAM_SPEC_BOOLEAN (spec)) {
    control = gtk_check_button_new ();
    g_object_bind_property (element, spec->name, control, "active", both_ways);
  } else if (G_IS_PARAM_SPEC_ENUM (spec)) {
    /* The plugin's enums count up from 0. */
    control = gtk_combo_box_text_new ();
    for (const GEnumValue *value = G_PARAM_SPEC_ENUM (spec)->enum_class->values;
         value->value_nick; value++)
      gtk_combo_box_text_append_text (
          GTK_COMBO_BOX_TEXT (control), value->value_nick);
    g_object_bind_property_full (element, spec->name, control, "active",
        both_ways, NULL, index_to_enum, NULL, NULL);
  } else if (G_IS_PARAM_SPEC_STRING (spec)) {
    g_autofree gchar *text = NULL;

    /* Half-typed text is no value yet, so it applies on Enter. */
    control = gtk_entry_new ();
    gtk_widget_set_name (control, spec->name);
    g_object_get (element, spec->name, &text, NULL);
    gtk_entry_set_text (GTK_ENTRY (control), text ? text : "");
    g_signal_connect (control, "activate", G_CALLBACK (apply_text), element);

    /* paper-location also changes in another thread, where GTK must not run. */
    if (g_str_equal (spec->name, "gradient"))
      g_object_bind_property (
          element, spec->name, control, "text", G_BINDING_DEFAULT);
  } else {
    control = slider_new (element, spec);
  }
  return control;
}

/* In the order in which the element declares them, but the look first. */
static int
compare_specs (const void *a, const void *b)
{
  const GParamSpec *first = *(GParamSpec *const *) a,
                   *second = *(GParamSpec *const *) b;

  return (g_str_equal (first->name, "look") ? 0 : (int) first->param_id) -
      (g_str_equal (second->name, "look") ? 0 : (int) second->param_id);
}

static GParamSpec **
list_specs (GstElement *element)
{
  guint n;
  GParamSpec **specs = g_object_class_list_properties (
      G_OBJECT_GET_CLASS (element), &n);

  qsort (specs, n, sizeof *specs, compare_specs);
  return specs;
}

GtkWidget *
controls_new (GstElement *element)
{
  GtkWidget *grid = g_object_new (
      GTK_TYPE_GRID, "column-spacing", 12, "margin", 8, NULL);
  g_autofree GParamSpec **specs = list_specs (element);

  for (gint row = 0; specs[row]; row++) {
    if (!is_shown (specs[row]))
      continue;

    GtkWidget *control = control_new (element, specs[row]);

    g_object_set (control, "hexpand", TRUE, "tooltip-text",
        g_param_spec_get_blurb (specs[row]), NULL);
    gtk_grid_attach (GTK_GRID (grid),
        g_object_new (
            GTK_TYPE_LABEL, "label", specs[row]->name, "xalign", 0.0, NULL),
        0, row, 1, 1);
    gtk_grid_attach (GTK_GRID (grid), control, 1, row, 1, 1);
  }
  return grid;
}

void
controls_append_value (GString *line, const gchar *text)
{
  g_autoptr (GString) escaped = g_string_new (text);

  g_string_replace (escaped, "\\", "\\\\", 0);
  g_string_replace (escaped, "\"", "\\\"", 0);
  g_string_append_c (g_string_prepend_c (escaped, '"'), '"');

  g_autofree gchar *quoted = g_shell_quote (escaped->str);

  g_string_append (line, quoted);
}

static void
append_property (GString *line, const GParamSpec *spec, const GValue *value)
{
  gchar number[G_ASCII_DTOSTR_BUF_SIZE];
  g_autofree gchar *text = gst_value_serialize (value);

  g_string_append_printf (line, " %s=", spec->name);
  if (is_color (spec))
    g_string_append_printf (line, "0x%06x", g_value_get_uint (value));
  else if (G_VALUE_HOLDS_DOUBLE (value))
    g_string_append (line,
        g_ascii_formatd (
            number, sizeof number, "%g", g_value_get_double (value)));
  else if (G_VALUE_HOLDS_STRING (value))
    controls_append_value (line, g_value_get_string (value));
  else
    g_string_append (line, text);
}

void
controls_describe (GstElement *element, GString *line)
{
  GstElementFactory *factory = gst_element_get_factory (element);
  g_autoptr (GstElement) plain = gst_object_ref_sink (
      gst_element_factory_create (factory, NULL));
  g_autofree GParamSpec **specs = list_specs (element);

  g_string_append (line, GST_OBJECT_NAME (factory));
  for (GParamSpec **spec = specs; *spec; spec++) {
    g_auto (GValue) value = G_VALUE_INIT;
    g_auto (GValue) usual = G_VALUE_INIT;

    g_object_get_property (G_OBJECT (element), (*spec)->name, &value);
    g_object_get_property (G_OBJECT (plain), (*spec)->name, &usual);
    if (is_shown (*spec) && g_param_values_cmp (*spec, &value, &usual) != 0) {
      append_property (line, *spec, &value);
      g_object_set_property (G_OBJECT (plain), (*spec)->name, &value);
    }
  }
}
