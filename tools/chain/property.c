/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "chain/property.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "chain/error.h"
#include "chain/launch.h"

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

gboolean
property_is_color (const GParamSpec *spec)
{
  return G_IS_PARAM_SPEC_UINT (spec) &&
      (g_str_has_suffix (spec->name, "color") ||
          g_str_equal (spec->name, "tint"));
}

gboolean
property_is_choice (const GEnumValue *value)
{
  return value->value_nick && !g_str_equal (value->value_nick, "custom");
}

void
property_get_range (GParamSpec *spec, gdouble *least, gdouble *most)
{
  if (G_IS_PARAM_SPEC_UINT (spec)) {
    *least = G_PARAM_SPEC_UINT (spec)->minimum;
    *most = G_PARAM_SPEC_UINT (spec)->maximum;
  } else {
    *least = G_PARAM_SPEC_DOUBLE (spec)->minimum;
    *most = G_PARAM_SPEC_DOUBLE (spec)->maximum;
  }
}

/* With a decimal point in any locale, and as many digits as can be typed. */
static gchar *
format_number (gdouble number)
{
  gchar text[G_ASCII_DTOSTR_BUF_SIZE];

  return g_strdup (g_ascii_formatd (text, sizeof text, "%.15g", number));
}

static gboolean
parse_number (
    GParamSpec *spec, const gchar *text, GValue *value, GError **error)
{
  const gboolean is_whole = G_IS_PARAM_SPEC_UINT (spec);
  gchar *end;
  const gdouble number = g_ascii_strtod (text, &end);
  gdouble least, most;

  property_get_range (spec, &least, &most);
  if (end == text || *end || !(number >= least && number <= most) ||
      (is_whole && number != floor (number))) {
    g_autofree gchar *from = format_number (least);
    g_autofree gchar *to = format_number (most);

    return fail (error, "use a %snumber in the range %s to %s",
        is_whole ? "whole " : "", from, to);
  }
  if (is_whole)
    g_value_set_uint (value, (guint) number);
  else
    g_value_set_double (value, number);
  return TRUE;
}

static gboolean
parse_color (GParamSpec *spec, const gchar *text, GValue *value, GError **error)
{
  guint color = 0;

  if (!g_regex_match_simple ("^#([[:xdigit:]]{3}){1,2}$", text, G_REGEX_RAW, 0))
    return parse_number (spec, text, value, NULL) ||
        fail (error, "use a colour such as #ff8800");

  for (gint i = 0; i < 6; i++)
    color = color << 4 |
        g_ascii_xdigit_value (text[1 + (strlen (text) == 4 ? i / 2 : i)]);
  g_value_set_uint (value, color);
  return TRUE;
}

static gboolean
parse_value (GParamSpec *spec, const gchar *text, GValue *value, GError **error)
{
  if (property_is_color (spec))
    return parse_color (spec, text, value, error);
  if (G_IS_PARAM_SPEC_UINT (spec) || G_IS_PARAM_SPEC_DOUBLE (spec))
    return parse_number (spec, text, value, error);
  if (G_IS_PARAM_SPEC_STRING (spec)) {
    g_value_set_string (value, text);
    return TRUE;
  }
  if (gst_value_deserialize (value, text))
    return TRUE;
  if (!G_IS_PARAM_SPEC_ENUM (spec))
    return fail (error, "use true or false");

  const GEnumValue *choice = G_PARAM_SPEC_ENUM (spec)->enum_class->values;
  g_autoptr (GString) choices = g_string_new (choice->value_nick);

  while (property_is_choice (++choice))
    g_string_append_printf (choices, ", %s", choice->value_nick);
  return fail (error, "use one of %s", choices->str);
}

gboolean
property_set_text (
    GstElement *element, const gchar *name, const gchar *text, GError **error)
{
  const gchar *kind = GST_OBJECT_NAME (gst_element_get_factory (element));
  GParamSpec *spec = g_object_class_find_property (
      G_OBJECT_GET_CLASS (element), name);
  g_auto (GValue) value = G_VALUE_INIT;

  if (!spec)
    return fail (error, "%s has no property %s; gst-inspect-1.0 %s lists them",
        kind, name, kind);
  if (!parse_value (
          spec, text, g_value_init (&value, spec->value_type), error)) {
    g_prefix_error (error, "%s cannot take %s=%s: ", kind, name, text);
    return FALSE;
  }
  g_object_set_property (G_OBJECT (element), name, &value);
  return TRUE;
}

static gchar *
format_value (const GParamSpec *spec, const GValue *value)
{
  if (property_is_color (spec))
    return g_strdup_printf ("0x%06x", g_value_get_uint (value));
  if (G_VALUE_HOLDS_DOUBLE (value))
    return format_number (g_value_get_double (value));
  if (G_VALUE_HOLDS_STRING (value))
    return launch_quote (
        g_value_get_string (value) ? g_value_get_string (value) : "");
  return gst_value_serialize (value);
}

static void
remember_look (GObject *element, GParamSpec *spec)
{
  gint look;

  g_object_get (element, "look", &look, NULL);
  if (property_is_choice (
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
