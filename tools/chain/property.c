/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "chain/property.h"

#include <stdlib.h>

static gboolean
is_plain (const GParamSpec *spec)
{
  const GType type = G_TYPE_FUNDAMENTAL (spec->value_type);

  return (spec->flags & (G_PARAM_READWRITE | G_PARAM_DEPRECATED)) ==
      G_PARAM_READWRITE &&
      spec->owner_type != GST_TYPE_OBJECT && type >= G_TYPE_BOOLEAN &&
      type <= G_TYPE_STRING;
}

static gboolean
is_look (const GParamSpec *spec)
{
  return g_str_equal (spec->name, "look");
}

static gint
rank (const GParamSpec *spec)
{
  return is_look (spec) ? 0 : (gint) spec->param_id;
}

static int
compare_ranks (const void *a, const void *b)
{
  return rank (*(GParamSpec *const *) a) - rank (*(GParamSpec *const *) b);
}

GParamSpec **
property_list (GstElement *element)
{
  GParamSpec **specs = g_object_class_list_properties (
      G_OBJECT_GET_CLASS (element), NULL);
  gsize n = 0;

  for (GParamSpec **spec = specs; *spec; spec++) {
    if (is_plain (*spec))
      specs[n++] = *spec;
  }
  specs[n] = NULL;
  qsort (specs, n, sizeof *specs, compare_ranks);
  return specs;
}

static gchar *
format_value (const GParamSpec *spec, const GValue *value)
{
  if (stylize_value_is_color (spec))
    return g_strdup_printf ("0x%06x", g_value_get_uint (value));
  if (G_VALUE_HOLDS_DOUBLE (value))
    return stylize_value_format_number (g_value_get_double (value));
  if (G_VALUE_HOLDS_STRING (value))
    return stylize_value_quote (
        g_value_get_string (value) ? g_value_get_string (value) : "");
  return gst_value_serialize (value);
}

static void
remember_look (GObject *element, GParamSpec *spec)
{
  gint look;

  g_object_get (element, "look", &look, NULL);
  if (stylize_value_is_choice (
          g_enum_get_value (G_PARAM_SPEC_ENUM (spec)->enum_class, look)))
    g_object_set_data (element, "tuned-from", GINT_TO_POINTER (look));
}

void
property_track_look (GstElement *element)
{
  g_signal_connect (element, "notify::look", G_CALLBACK (remember_look), NULL);
}

static void
read_value (GstElement *element, const GParamSpec *spec, GValue *value)
{
  g_object_get_property (G_OBJECT (element), spec->name, value);
  if (is_look (spec))
    g_value_set_enum (value,
        GPOINTER_TO_INT (g_object_get_data (G_OBJECT (element), "tuned-from")));
}

gchar *
property_describe (GstElement *element, const gchar *name)
{
  const GParamSpec *spec = g_object_class_find_property (
      G_OBJECT_GET_CLASS (element), name);
  g_auto (GValue) value = G_VALUE_INIT;

  read_value (element, spec, &value);

  g_autofree gchar *text = format_value (spec, &value);

  return g_strdup_printf ("%s=%s", spec->name, text);
}

gchar *
property_describe_all (GstElement *element)
{
  GstElementFactory *factory = gst_element_get_factory (element);
  g_autoptr (GObject) twin = gst_object_ref_sink (
      gst_element_factory_create (factory, NULL));
  g_autofree GParamSpec **specs = property_list (element);
  GString *description = g_string_new (GST_OBJECT_NAME (factory));

  for (GParamSpec **spec = specs; *spec; spec++) {
    g_auto (GValue) value = G_VALUE_INIT;
    g_auto (GValue) so_far = G_VALUE_INIT;

    read_value (element, *spec, &value);
    g_object_get_property (twin, (*spec)->name, &so_far);
    if (g_param_values_cmp (*spec, &value, &so_far) != 0) {
      g_autofree gchar *words = property_describe (element, (*spec)->name);

      g_string_append_printf (description, " %s", words);
      g_object_set_property (twin, (*spec)->name, &value);
    }
  }
  return g_string_free (description, FALSE);
}
