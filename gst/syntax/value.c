/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "syntax/value.h"

#include <math.h>
#include <string.h>

gboolean
stylize_value_is_color (const GParamSpec *spec)
{
  return G_IS_PARAM_SPEC_UINT (spec) &&
      (g_str_has_suffix (spec->name, "color") ||
          g_str_equal (spec->name, "tint"));
}

gboolean
stylize_value_is_choice (const GEnumValue *value)
{
  return value->value_nick && !g_str_equal (value->value_nick, "custom");
}

void
stylize_value_get_range (GParamSpec *spec, gdouble *least, gdouble *most)
{
  if (G_IS_PARAM_SPEC_UINT (spec)) {
    *least = G_PARAM_SPEC_UINT (spec)->minimum;
    *most = G_PARAM_SPEC_UINT (spec)->maximum;
  } else {
    *least = G_PARAM_SPEC_DOUBLE (spec)->minimum;
    *most = G_PARAM_SPEC_DOUBLE (spec)->maximum;
  }
}

gchar *
stylize_value_format_number (gdouble number)
{
  gchar text[G_ASCII_DTOSTR_BUF_SIZE];

  return g_strdup (g_ascii_formatd (text, sizeof text, "%.15g", number));
}

gchar *
stylize_value_quote (const gchar *text)
{
  if (g_regex_match_simple ("^[a-zA-Z0-9_#%,./:-]+\\z", text, G_REGEX_RAW, 0))
    return g_strdup (text);

  GString *quoted = g_string_new ("\"");

  for (; *text; text++) {
    if (*text == '"' || *text == '\\')
      g_string_append_c (quoted, '\\');
    g_string_append_c (quoted, *text);
  }
  return g_string_free (g_string_append_c (quoted, '"'), FALSE);
}

static gboolean
advise (GError **error, const gchar *advice)
{
  g_set_error (error, STYLIZE_BAD_SETTING, "use %s", advice);
  return FALSE;
}

static gboolean
parse_number (
    GParamSpec *spec, const gchar *text, GValue *value, GError **error)
{
  const gboolean is_whole = G_IS_PARAM_SPEC_UINT (spec);
  gchar *end;
  const gdouble number = g_ascii_strtod (text, &end);
  gdouble least, most;

  stylize_value_get_range (spec, &least, &most);
  if (end == text || *end || !(number >= least && number <= most) ||
      (is_whole && number != floor (number))) {
    g_autofree gchar *from = stylize_value_format_number (least);
    g_autofree gchar *to = stylize_value_format_number (most);

    g_set_error (error, STYLIZE_BAD_SETTING,
        "use a %snumber in the range %s to %s", is_whole ? "whole " : "", from,
        to);
    return FALSE;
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
        advise (error, "a colour such as #ff8800");

  for (gint i = 0; i < 6; i++)
    color = color << 4 |
        g_ascii_xdigit_value (text[1 + (strlen (text) == 4 ? i / 2 : i)]);
  g_value_set_uint (value, color);
  return TRUE;
}

static gboolean
parse_value (GParamSpec *spec, const gchar *text, GValue *value, GError **error)
{
  if (stylize_value_is_color (spec))
    return parse_color (spec, text, value, error);
  if (G_IS_PARAM_SPEC_UINT (spec) || G_IS_PARAM_SPEC_DOUBLE (spec))
    return parse_number (spec, text, value, error);
  if (G_IS_PARAM_SPEC_STRING (spec)) {
    g_value_set_string (value, text);
    return TRUE;
  }
  /* GStreamer would read an empty enum as 0. */
  if (*text && gst_value_deserialize (value, text))
    return TRUE;
  if (!G_IS_PARAM_SPEC_ENUM (spec))
    return advise (error, "true or false");

  const GEnumValue *choice = G_PARAM_SPEC_ENUM (spec)->enum_class->values;
  g_autoptr (GString) choices = g_string_new ("one of ");

  g_string_append (choices, choice->value_nick);
  while (stylize_value_is_choice (++choice))
    g_string_append_printf (choices, ", %s", choice->value_nick);
  return advise (error, choices->str);
}

gboolean
stylize_value_set (
    GstElement *element, const gchar *name, const gchar *text, GError **error)
{
  const gchar *kind = GST_OBJECT_NAME (gst_element_get_factory (element));
  GParamSpec *spec = g_object_class_find_property (
      G_OBJECT_GET_CLASS (element), name);
  g_auto (GValue) value = G_VALUE_INIT;

  /* The one other kind is `parent`, which is not the user's to set. */
  if (!spec || G_IS_PARAM_SPEC_OBJECT (spec)) {
    g_set_error (error, STYLIZE_BAD_SETTING,
        "%s has no property %s; gst-inspect-1.0 %s lists them", kind, name,
        kind);
    return FALSE;
  }
  if (!parse_value (
          spec, text, g_value_init (&value, spec->value_type), error)) {
    g_prefix_error (error, "%s cannot take %s=%s: ", kind, name, text);
    return FALSE;
  }
  g_object_set_property (G_OBJECT (element), name, &value);
  return TRUE;
}
