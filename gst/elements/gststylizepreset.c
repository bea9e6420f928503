/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "elements/gststylizepreset.h"

#include <string.h>

#include "elements/gststylizefilter.h"

#define MARK "escaped"

static GPrivate saving, loading;
static GstPresetInterface inherited;

void
gst_stylize_preset_escape (GObject *object, GValue *value)
{
  if (!G_VALUE_HOLDS_STRING (value) || g_private_get (&saving) != object)
    return;

  const gchar *text = g_value_get_string (value);
  GString *escaped = g_string_new (text ? MARK ":" : MARK);

  for (; text && *text; text++) {
    if (g_ascii_isalnum (*text) || strchr ("_-/.", *text))
      g_string_append_c (escaped, *text);
    else
      g_string_append_printf (escaped, "+%02X", (guchar) *text);
  }
  g_value_take_string (value, g_string_free (escaped, FALSE));
}

gboolean
gst_stylize_preset_unescape (
    GObject *object, const GValue *value, GValue *plain)
{
  if (!G_VALUE_HOLDS_STRING (value) || g_private_get (&loading) != object)
    return FALSE;

  const gchar *text = g_value_get_string (value);

  if (!text || !(g_str_equal (text, MARK) || g_str_has_prefix (text, MARK ":")))
    return FALSE;

  g_value_init (plain, G_TYPE_STRING);
  if (!g_str_equal (text, MARK)) {
    g_autofree gchar *uri = g_strdelimit (
        g_strdup (text + strlen (MARK ":")), "+", '%');

    g_value_take_string (plain, g_uri_unescape_string (uri, NULL));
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

static gboolean
load_preset (GstPreset *preset, const gchar *name)
{
  g_private_set (&loading, preset);
  const gboolean loaded = inherited.load_preset (preset, name);
  g_private_set (&loading, NULL);
  return loaded;
}

/* Without `look`, which would undo the values loaded before it. */
static gchar **
get_property_names (GstPreset *preset)
{
  const GPtrArray *properties =
      GST_STYLIZE_FILTER_GET_CLASS (preset)->properties;
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  g_strv_builder_add (names, "qos");
  for (guint i = 0; i < properties->len; i++) {
    const GstStylizeProperty *property = properties->pdata[i];

    if (!(property->flags & GST_STYLIZE_MACHINE))
      g_strv_builder_add (names, property->name);
  }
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
