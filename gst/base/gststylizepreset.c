/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/gststylizepreset.h"

#include <string.h>

#define MARK "escaped"
#define EXACT_MARK "exact"

typedef struct {
  GObject *object;
  GList *unread; /* specs for which the preset has had no value so far */
} Load;

/* The calling thread's GstPreset and Load. */
static GPrivate saving, loading;
static GstPresetInterface inherited;

static gchar *
upgrade (const GstStylizeProperty *property, const gchar *text)
{
  return text && property->upgrade ? property->upgrade (text) : g_strdup (text);
}

void
gst_stylize_preset_escape (
    GObject *object, const GstStylizeProperty *property, GValue *value)
{
  if (!G_VALUE_HOLDS_STRING (value) || g_private_get (&saving) != object)
    return;

  const gchar *text = g_value_get_string (value);
  g_autofree gchar *upgraded = upgrade (property, text);
  GString *escaped = g_string_new (
      g_strcmp0 (text, upgraded) == 0 ? MARK : EXACT_MARK);

  if (text)
    g_string_append_c (escaped, ':');
  for (; text && *text; text++) {
    if (g_ascii_isalnum (*text) || strchr ("_-/.", *text))
      g_string_append_c (escaped, *text);
    else
      g_string_append_printf (escaped, "+%02X", (guchar) *text);
  }
  g_value_take_string (value, g_string_free (escaped, FALSE));
}

/* What follows the mark's colon. */
static gchar *
unescape (const gchar *text)
{
  g_autofree gchar *uri = g_strdelimit (
      g_strdup (strchr (text, ':') + 1), "+", '%');

  return g_uri_unescape_string (uri, NULL);
}

static GParamSpec *
find_spec (const Load *load, const gchar *name)
{
  return g_object_class_find_property (G_OBJECT_GET_CLASS (load->object), name);
}

gboolean
gst_stylize_preset_read (GObject *object, const GstStylizeProperty *property,
    const GValue *value, GValue *plain)
{
  Load *load = g_private_get (&loading);

  if (!load || load->object != object)
    return FALSE;
  load->unread = g_list_remove (load->unread, find_spec (load, property->name));
  if (!G_VALUE_HOLDS_STRING (value) || !g_value_get_string (value))
    return FALSE;

  const gchar *text = g_value_get_string (value);

  g_value_init (plain, G_TYPE_STRING);
  if (g_str_has_prefix (text, EXACT_MARK ":")) {
    g_value_take_string (plain, unescape (text));
  } else if (g_str_has_prefix (text, MARK ":")) {
    g_autofree gchar *stored = unescape (text);

    g_value_take_string (plain, upgrade (property, stored));
  } else if (!g_str_equal (text, MARK)) {
    g_value_set_string (plain, text);
  }
  return TRUE;
}

static gboolean
save_preset (GstPreset *preset, const gchar *name)
{
  g_private_set (&saving, preset);
  const gboolean saved = inherited.save_preset (preset, name);
  g_private_set (&saving, NULL);
  return saved;
}

/* Without `look`, which would undo the values loaded before it. */
static GList *
list_saved_specs (GstPreset *preset)
{
  g_autofree GParamSpec **specs = g_object_class_list_properties (
      G_OBJECT_GET_CLASS (preset), NULL);
  GList *saved = NULL;

  for (GParamSpec **spec = specs; *spec; spec++) {
    if ((*spec)->owner_type == G_OBJECT_TYPE (preset) &&
        ((*spec)->flags & GST_PARAM_CONTROLLABLE ||
            G_IS_PARAM_SPEC_STRING (*spec)))
      saved = g_list_append (saved, *spec);
  }
  return saved;
}

static gboolean
has_read (const Load *load, const gchar *name)
{
  return !g_list_find (load->unread, find_spec (load, name));
}

static gboolean
load_preset (GstPreset *preset, const gchar *name)
{
  Load load = { G_OBJECT (preset), list_saved_specs (preset) };

  g_private_set (&loading, &load);
  const gboolean loaded = inherited.load_preset (preset, name);
  g_private_set (&loading, NULL);

  /* Every release saves these two. What such a preset lacks is newer than it,
   * and was neutral then. One written by hand sets only what it names. */
  if (has_read (&load, "mix") && has_read (&load, "reference-height")) {
    for (const GList *spec = load.unread; spec; spec = spec->next)
      g_object_set_property (load.object, g_param_spec_get_name (spec->data),
          g_param_spec_get_default_value (spec->data));
  }
  g_list_free (load.unread);
  return loaded;
}

static gchar **
get_property_names (GstPreset *preset)
{
  g_autoptr (GList) specs = list_saved_specs (preset);
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  g_strv_builder_add (names, "qos");
  for (const GList *spec = specs; spec; spec = spec->next)
    g_strv_builder_add (names, g_param_spec_get_name (spec->data));
  return g_strv_builder_end (names);
}

void
gst_stylize_preset_init (gpointer interface, gpointer data)
{
  GstPresetInterface *preset = interface;

  inherited = *preset;
  preset->get_property_names = get_property_names;
  preset->save_preset = save_preset;
  preset->load_preset = load_preset;
}
