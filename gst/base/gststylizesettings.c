/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/gststylizesettings.h"

#include "base/gststylizepreset.h"

#define FIELD(name) G_STRUCT_OFFSET (GstStylizeCommonSettings, name)

static const GstStylizeProperty common_properties[] = {
  { "mix", "Mix",
      "How much of the effect shows: 0 passes the video through untouched, 1 "
      "is the effect alone",
      GST_STYLIZE_DOUBLE, FIELD (mix), 0, 1, 1, GST_STYLIZE_OUTSIDE_LOOKS },
  { "reference-height", "Reference height",
      "Sizes are meant for a frame whose shorter side has this many pixels, "
      "and scale with the real one (0 = plain pixels)",
      GST_STYLIZE_UINT, FIELD (reference_height), 0, STYLIZE_MAX_SIZE, 0 },
  { "n-threads", "Threads",
      "Threads to draw with, of which at most " G_STRINGIFY (
          STYLIZE_MAX_THREADS) " are used (0 = one per core)",
      GST_STYLIZE_UINT, FIELD (n_threads), 0, G_MAXUINT, 1,
      GST_STYLIZE_OUTSIDE_LOOKS | GST_STYLIZE_MACHINE },
  { NULL },
};

/* The common properties are installed first, and `look` last. */
static gpointer
settings_of (GstStylizeFilter *self, guint index)
{
  return index < G_N_ELEMENTS (common_properties) - 1 ? &self->common
                                                      : self->settings;
}

/* Call with the object lock. Properties with a `skip` flag keep their value. */
static void
apply_values (GstStylizeFilter *self, GstStylizeFilterClass *klass,
    const gchar *text, GstStylizePropertyFlags skip)
{
  g_autoptr (GstStructure) values = gst_stylize_parse_values (text);

  for (guint i = 0; i < klass->properties->len; i++) {
    const GstStylizeProperty *property = klass->properties->pdata[i];
    g_auto (GValue) value = G_VALUE_INIT;

    if (property->flags & skip)
      continue;
    gst_stylize_property_pick (
        g_object_class_find_property (G_OBJECT_CLASS (klass), property->name),
        values, &value);
    gst_stylize_property_set (
        property, self, settings_of (self, i), &value, NULL);
  }
}

static void
set_look (GstStylizeFilter *self, gint look)
{
  GstStylizeFilterClass *klass = GST_STYLIZE_FILTER_GET_CLASS (self);

  /* One hold of the lock, so that no frame sees half a look. */
  GST_OBJECT_LOCK (self);
  self->look = look;
  apply_values (self, klass,
      look ? klass->description->looks[look - 1].values : NULL,
      GST_STYLIZE_OUTSIDE_LOOKS);
  GST_OBJECT_UNLOCK (self);

  for (guint i = 0; i < klass->properties->len; i++) {
    const GstStylizeProperty *property = klass->properties->pdata[i];

    if (!(property->flags & GST_STYLIZE_OUTSIDE_LOOKS))
      g_object_notify (G_OBJECT (self), property->name);
  }
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  GstStylizeFilter *self = GST_STYLIZE_FILTER (object);
  const GPtrArray *properties = GST_STYLIZE_FILTER_GET_CLASS (self)->properties;
  g_auto (GValue) before = G_VALUE_INIT;
  g_autoptr (GError) error = NULL;

  if (id > properties->len) {
    set_look (self, g_value_get_enum (value));
    return;
  }

  const GstStylizeProperty *property = properties->pdata[id - 1];
  gpointer settings = settings_of (self, id - 1);
  g_auto (GValue) unescaped = G_VALUE_INIT;

  if (gst_stylize_preset_read (object, spec, value, &unescaped))
    value = &unescaped;

  GST_OBJECT_LOCK (self);
  gst_stylize_property_get (
      property, self, settings, g_value_init (&before, spec->value_type));
  gst_stylize_property_set (property, self, settings, value, &error);
  GST_OBJECT_UNLOCK (self);

  if (error)
    GST_ELEMENT_WARNING (self, LIBRARY, SETTINGS, ("%s", error->message),
        ("%s keeps its previous value", property->name));
  if (property->flags & GST_STYLIZE_SHAPES_CAPS &&
      g_param_values_cmp (spec, &before, value))
    gst_base_transform_reconfigure_sink (GST_BASE_TRANSFORM (self));
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  GstStylizeFilter *self = GST_STYLIZE_FILTER (object);
  const GPtrArray *properties = GST_STYLIZE_FILTER_GET_CLASS (self)->properties;

  GST_OBJECT_LOCK (self);
  if (id > properties->len)
    g_value_set_enum (value, self->look);
  else
    gst_stylize_property_get (
        properties->pdata[id - 1], self, settings_of (self, id - 1), value);
  GST_OBJECT_UNLOCK (self);
  gst_stylize_preset_escape (object, value);
}

static GType
register_looks (GstStylizeFilterClass *klass)
{
  g_autofree gchar *name = g_strconcat (
      G_OBJECT_CLASS_NAME (klass), "Look", NULL);
  GArray *values = g_array_new (TRUE, TRUE, sizeof (GEnumValue));
  GEnumValue value = { 0, "Every property at its default", "default" };

  g_array_append_val (values, value);
  for (const GstStylizeLook *look = klass->description->looks; look->name;
       look++) {
    g_autofree gchar *blurb = g_strdup_printf (
        "%s: %s", look->description, look->values);

    value = (GEnumValue){ value.value + 1, g_intern_string (blurb),
      look->name };
    g_array_append_val (values, value);
  }

  const GType type = g_enum_register_static (
      name, (GEnumValue *) g_array_free (values, FALSE));

  gst_type_mark_as_plugin_api (type, 0);
  return type;
}

void
gst_stylize_settings_install (GstStylizeFilterClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  const GstStylizeProperty *tables[] = { common_properties,
    klass->inherited_properties, klass->description->properties };
  g_autoptr (GstStructure)
      defaults = gst_stylize_parse_values (klass->description->defaults);

  object_class->set_property = set_property;
  object_class->get_property = get_property;

  /* Each element has its own defaults, and so its own specs. */
  klass->properties = g_ptr_array_new ();
  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++) {
    for (const GstStylizeProperty *row = tables[i]; row && row->name; row++) {
      g_ptr_array_add (klass->properties, (gpointer) row);
      g_object_class_install_property (object_class, klass->properties->len,
          gst_stylize_property_new_spec (row, defaults));
    }
  }

  if (klass->description->looks)
    g_object_class_install_property (object_class, klass->properties->len + 1,
        g_param_spec_enum ("look", "Look",
            "A ready-made style. It resets the properties that shape the "
            "effect, so set it first",
            register_looks (klass), 0,
            G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS |
                GST_PARAM_MUTABLE_PLAYING));
}

void
gst_stylize_settings_init (GstStylizeFilter *filter)
{
  GstStylizeFilterClass *klass = GST_STYLIZE_FILTER_GET_CLASS (filter);

  filter->settings = g_malloc0 (klass->description->settings_size);
  filter->frame_settings = g_malloc0 (klass->description->settings_size);

  GST_OBJECT_LOCK (filter);
  apply_values (filter, klass, NULL, 0);
  GST_OBJECT_UNLOCK (filter);
}
