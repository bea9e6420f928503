/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/gststylizeproperty.h"

#include <math.h>

#define ROW_QUARK g_quark_from_static_string ("gst-stylize-property")

static GParamSpec *
new_bare_spec (const GstStylizeProperty *p, gdouble number)
{
  GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS |
      (p->flags & GST_STYLIZE_AT_START ? GST_PARAM_MUTABLE_READY
                                       : GST_PARAM_MUTABLE_PLAYING);

  if (p->kind != GST_STYLIZE_STRING && !(p->flags & GST_STYLIZE_MACHINE))
    flags |= GST_PARAM_CONTROLLABLE;

  switch (p->kind) {
    case GST_STYLIZE_DOUBLE:
      return g_param_spec_double (
          p->name, p->nick, p->blurb, p->minimum, p->maximum, number, flags);
    case GST_STYLIZE_UINT:
      return g_param_spec_uint (p->name, p->nick, p->blurb, (guint) p->minimum,
          (guint) p->maximum, (guint) number, flags);
    case GST_STYLIZE_COLOR:
      return g_param_spec_uint (
          p->name, p->nick, p->blurb, 0, G_MAXUINT32, (guint) number, flags);
    case GST_STYLIZE_BOOLEAN:
      return g_param_spec_boolean (
          p->name, p->nick, p->blurb, number != 0, flags);
    case GST_STYLIZE_ENUM:
      gst_type_mark_as_plugin_api (p->enum_type (), 0);
      return g_param_spec_enum (
          p->name, p->nick, p->blurb, p->enum_type (), (gint) number, flags);
    case GST_STYLIZE_STRING:
      break;
  }
  return g_param_spec_string (
      p->name, p->nick, p->blurb, p->default_string, flags);
}

static GParamSpec *
new_spec (const GstStylizeProperty *property, gdouble number)
{
  GParamSpec *spec = new_bare_spec (property, number);

  g_param_spec_set_qdata (spec, ROW_QUARK, (gpointer) property);
  return spec;
}

const GstStylizeProperty *
gst_stylize_property_from_spec (GParamSpec *spec)
{
  return g_param_spec_get_qdata (spec, ROW_QUARK);
}

GParamSpec *
gst_stylize_property_new_spec (
    const GstStylizeProperty *property, const GstStructure *defaults)
{
  GParamSpec *spec = new_spec (property, property->default_number);
  g_auto (GValue) value = G_VALUE_INIT;
  g_auto (GValue) number = G_VALUE_INIT;

  if (!gst_structure_has_field (defaults, property->name))
    return spec;

  gst_stylize_property_pick (spec, defaults, &value);
  g_param_spec_unref (g_param_spec_ref_sink (spec));
  if (G_VALUE_HOLDS_DOUBLE (&value))
    return new_spec (property, g_value_get_double (&value));

  g_value_transform (&value, g_value_init (&number, G_TYPE_UINT));
  return new_spec (property, g_value_get_uint (&number));
}

void
gst_stylize_property_pick (
    GParamSpec *spec, const GstStructure *values, GValue *value)
{
  const gchar *text = gst_structure_get_string (values, spec->name);

  g_value_init (value, spec->value_type);
  if (!text)
    g_param_value_set_default (spec, value);
  else if (!gst_value_deserialize (value, text))
    g_critical ("'%s' is no value for %s", text, spec->name);
}

void
gst_stylize_property_set (const GstStylizeProperty *property, gpointer element,
    gpointer settings, const GValue *value, GError **error)
{
  if (property->kind == GST_STYLIZE_STRING) {
    property->store (element, g_value_get_string (value), error);
    return;
  }

  gpointer field = G_STRUCT_MEMBER_P (settings, property->offset);

  if (property->kind == GST_STYLIZE_DOUBLE) {
    /* GObject lets NaN through when validation is lax. */
    if (!isnan (g_value_get_double (value)))
      *(gdouble *) field = g_value_get_double (value);
  } else if (property->kind == GST_STYLIZE_BOOLEAN) {
    *(gboolean *) field = g_value_get_boolean (value);
  } else if (property->kind == GST_STYLIZE_ENUM) {
    *(gint *) field = g_value_get_enum (value);
  } else {
    *(guint *) field = g_value_get_uint (value);
  }
}

void
gst_stylize_property_get (const GstStylizeProperty *property,
    gconstpointer element, gconstpointer settings, GValue *value)
{
  const gsize offset = property->offset;

  switch (property->kind) {
    case GST_STYLIZE_DOUBLE:
      g_value_set_double (value, G_STRUCT_MEMBER (gdouble, settings, offset));
      break;
    case GST_STYLIZE_UINT:
    case GST_STYLIZE_COLOR:
      g_value_set_uint (value, G_STRUCT_MEMBER (guint, settings, offset));
      break;
    case GST_STYLIZE_BOOLEAN:
      g_value_set_boolean (value, G_STRUCT_MEMBER (gboolean, settings, offset));
      break;
    case GST_STYLIZE_ENUM:
      g_value_set_enum (value, G_STRUCT_MEMBER (gint, settings, offset));
      break;
    case GST_STYLIZE_STRING:
      g_value_set_string (value, G_STRUCT_MEMBER (gchar *, element, offset));
      break;
  }
}

GstStructure *
gst_stylize_parse_values (const gchar *text)
{
  GstStructure *values = gst_structure_new_empty ("values");
  g_auto (GStrv) words = g_strsplit (text ? text : "", " ", 0);

  for (gchar **word = words; *word; word++) {
    g_auto (GStrv) pair = g_strsplit (*word, "=", 2);

    gst_structure_set (values, pair[0], G_TYPE_STRING, pair[1], NULL);
  }
  return values;
}
