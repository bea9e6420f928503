/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/gststylizesettings.h"

#include <gst/base/gstbasetransform.h>

/* Far past the real looks, so that it keeps its number when one is added. */
#define LOOK_CUSTOM 100

static gpointer
struct_of (GstStylizeSettings *self, guint index)
{
  const GstStylizeProperty *property = self->properties->pdata[index];

  return property->flags & GST_STYLIZE_COMMON ? &self->common : self->effect;
}

/* Properties with a `skip` flag keep their value. */
static void
apply_look (GstStylizeSettings *self, gint look, GstStylizePropertyFlags skip)
{
  g_autoptr (GstStructure) values = gst_stylize_parse_values (
      look ? self->description->looks[look - 1].values : NULL);
  GObjectClass *klass = G_OBJECT_GET_CLASS (self->element);

  /* One hold of the lock, so that no frame sees half a look. */
  GST_OBJECT_LOCK (self->element);
  self->look = look;
  for (guint i = 0; i < self->properties->len; i++) {
    const GstStylizeProperty *property = self->properties->pdata[i];
    GValue *value = &self->look_values[i];

    if (property->flags & skip)
      continue;
    g_value_unset (value);
    gst_stylize_property_pick (
        g_object_class_find_property (klass, property->name), values, value);
    gst_stylize_property_set (
        property, self->element, struct_of (self, i), value, NULL);
  }
  GST_OBJECT_UNLOCK (self->element);

  for (guint i = 0; i < self->properties->len; i++) {
    const GstStylizeProperty *property = self->properties->pdata[i];

    if (!(property->flags & skip))
      g_object_notify (G_OBJECT (self->element), property->name);
  }
}

/* Editors write back every property that they read, in any order. So `look`
 * names a look only while setting that would change nothing. Needs the lock. */
static gint
read_look (GstStylizeSettings *self)
{
  for (guint i = 0; i < self->properties->len; i++) {
    const GstStylizeProperty *property = self->properties->pdata[i];
    g_auto (GValue) value = G_VALUE_INIT;

    if (property->flags & GST_STYLIZE_OUTSIDE_LOOKS)
      continue;
    gst_stylize_property_get (property, self->element, struct_of (self, i),
        g_value_init (&value, G_VALUE_TYPE (&self->look_values[i])));
    if (gst_value_compare (&value, &self->look_values[i]) != GST_VALUE_EQUAL)
      return LOOK_CUSTOM;
  }
  return self->look;
}

void
gst_stylize_settings_init (GstStylizeSettings *self, GstElement *element,
    const GstStylizeDescription *description, const GPtrArray *properties)
{
  *self = (GstStylizeSettings){ element, description, properties,
    .effect = g_malloc0 (description->settings_size),
    .look_values = g_new0 (GValue, properties->len) };
  apply_look (self, 0, 0);
}

void
gst_stylize_settings_clear (GstStylizeSettings *self)
{
  for (guint i = 0; i < self->properties->len; i++)
    g_value_unset (&self->look_values[i]);
  g_free (self->look_values);
  g_free (self->effect);
}

void
gst_stylize_settings_set (
    GstStylizeSettings *self, guint id, const GValue *value, GParamSpec *spec)
{
  if (id > self->properties->len) {
    if (g_value_get_enum (value) != LOOK_CUSTOM)
      apply_look (self, g_value_get_enum (value), GST_STYLIZE_OUTSIDE_LOOKS);
    return;
  }

  const GstStylizeProperty *property = self->properties->pdata[id - 1];
  GstElement *element = self->element;
  gpointer fields = struct_of (self, id - 1);
  g_auto (GValue) before = G_VALUE_INIT;
  g_autoptr (GError) error = NULL;

  GST_OBJECT_LOCK (element);
  const gint look_before = read_look (self);

  gst_stylize_property_get (
      property, element, fields, g_value_init (&before, spec->value_type));
  gst_stylize_property_set (property, element, fields, value, &error);

  const gboolean changes_look = read_look (self) != look_before;
  GST_OBJECT_UNLOCK (element);

  if (error)
    GST_ELEMENT_WARNING (element, LIBRARY, SETTINGS, ("%s", error->message),
        ("%s keeps its previous value", property->name));
  if (changes_look && self->description->looks)
    g_object_notify (G_OBJECT (element), "look");
  if (property->flags & GST_STYLIZE_SHAPES_CAPS &&
      g_param_values_cmp (spec, &before, value))
    gst_base_transform_reconfigure_sink (GST_BASE_TRANSFORM (element));
}

void
gst_stylize_settings_get (GstStylizeSettings *self, guint id, GValue *value)
{
  GST_OBJECT_LOCK (self->element);
  if (id > self->properties->len)
    g_value_set_enum (value, read_look (self));
  else
    gst_stylize_property_get (self->properties->pdata[id - 1], self->element,
        struct_of (self, id - 1), value);
  GST_OBJECT_UNLOCK (self->element);
}

static GType
register_looks (GObjectClass *klass, const GstStylizeLook *looks)
{
  g_autofree gchar *name = g_strconcat (
      G_OBJECT_CLASS_NAME (klass), "Look", NULL);
  GArray *values = g_array_new (TRUE, TRUE, sizeof (GEnumValue));
  GEnumValue value = { 0, "Every property at its default", "default" };

  g_array_append_val (values, value);
  for (const GstStylizeLook *look = looks; look->name; look++) {
    g_autofree gchar *blurb = g_strdup_printf (
        "%s: %s", look->description, look->values);

    value = (GEnumValue){ value.value + 1, g_intern_string (blurb),
      look->name };
    g_array_append_val (values, value);
  }
  value = (GEnumValue){ LOOK_CUSTOM,
    "The properties differ from the look; setting this changes nothing",
    "custom" };
  g_array_append_val (values, value);

  const GType type = g_enum_register_static (
      name, (GEnumValue *) g_array_free (values, FALSE));

  gst_type_mark_as_plugin_api (type, 0);
  return type;
}

GPtrArray *
gst_stylize_settings_install (GObjectClass *klass,
    const GstStylizeDescription *description, const GstStylizeProperty *common,
    const GstStylizeProperty *inherited)
{
  const GstStylizeProperty *tables[] = { common, inherited,
    description->properties };
  g_autoptr (GstStructure) defaults = gst_stylize_parse_values (
      description->defaults);
  GPtrArray *properties = g_ptr_array_new ();

  /* Each element has its own defaults, and so its own specs. */
  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++) {
    for (const GstStylizeProperty *row = tables[i]; row && row->name; row++) {
      g_ptr_array_add (properties, (gpointer) row);
      g_object_class_install_property (klass, properties->len,
          gst_stylize_property_new_spec (row, defaults));
    }
  }

  if (description->looks)
    g_object_class_install_property (klass, properties->len + 1,
        g_param_spec_enum ("look", "Look",
            "A ready-made style. It resets the properties that shape the "
            "effect, so set it first",
            register_looks (klass, description->looks), 0,
            G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS |
                GST_PARAM_MUTABLE_PLAYING));
  return properties;
}
