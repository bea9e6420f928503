/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/gststylizepreset.h"

#include <string.h>

#include "base/gststylizepresetedit.h"
#include "base/gststylizetransform.h"
#include "syntax/presets.h"
#include "syntax/value.h"

#define MARK "escaped"
#define EXACT_MARK "exact"

static gchar *
upgrade (GParamSpec *spec, const gchar *text)
{
  const GstStylizeProperty *property = gst_stylize_property_from_spec (spec);

  return text && property->upgrade ? property->upgrade (text) : g_strdup (text);
}

static gchar *
escape (GParamSpec *spec, const gchar *text)
{
  g_autofree gchar *upgraded = upgrade (spec, text);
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
  return g_string_free (escaped, FALSE);
}

/* Leaves `string` NULL if that is what was saved. */
static gboolean
unescape (GParamSpec *spec, const gchar *text, gchar **string)
{
  if (!text || g_str_equal (text, MARK))
    return TRUE;

  const gboolean is_exact = g_str_has_prefix (text, EXACT_MARK ":");

  if (!is_exact && !g_str_has_prefix (text, MARK ":")) {
    *string = g_strdup (text);
    return TRUE;
  }

  g_autofree gchar *uri = g_strdelimit (
      g_strdup (strchr (text, ':') + 1), "+", '%');
  g_autofree gchar *stored = g_uri_unescape_string (uri, NULL);

  *string = is_exact ? g_strdup (stored) : upgrade (spec, stored);
  return stored != NULL;
}

static gboolean
is_own (GstPreset *preset, GParamSpec *spec)
{
  return spec->owner_type == G_OBJECT_TYPE (preset);
}

/* Without `look`, which would undo the values loaded before it. */
static GList *
list_saved_specs (GstPreset *preset)
{
  g_autofree GParamSpec **specs = g_object_class_list_properties (
      G_OBJECT_GET_CLASS (preset), NULL);
  GList *saved = NULL;

  for (GParamSpec **spec = specs; *spec; spec++) {
    const gboolean shapes_picture = is_own (preset, *spec) &&
        gst_stylize_property_from_spec (*spec) &&
        !(gst_stylize_property_from_spec (*spec)->flags & GST_STYLIZE_MACHINE);

    if (shapes_picture || g_str_equal ((*spec)->name, "qos"))
      saved = g_list_append (saved, *spec);
  }
  return saved;
}

static gchar **
get_property_names (GstPreset *preset)
{
  g_autoptr (GList) specs = list_saved_specs (preset);
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (const GList *spec = specs; spec; spec = spec->next)
    g_strv_builder_add (names, g_param_spec_get_name (spec->data));
  return g_strv_builder_end (names);
}

/* For the calls that have no way to tell of a damaged file but the log. */
static GKeyFile *
read_presets (GstPreset *preset)
{
  g_autoptr (GError) damage = NULL;
  GKeyFile *all = stylize_presets_read_all (G_OBJECT_TYPE (preset), &damage);

  if (damage)
    GST_WARNING_OBJECT (preset, "%s", damage->message);
  return all;
}

static gchar **
get_preset_names (GstPreset *preset)
{
  g_autoptr (GKeyFile) all = read_presets (preset);

  return stylize_presets_list (all);
}

static gboolean
load_string (
    GstPreset *preset, GParamSpec *spec, const gchar *text, GError **error)
{
  g_auto (GValue) stored = G_VALUE_INIT;
  g_autofree gchar *string = NULL;

  if (!gst_value_deserialize (g_value_init (&stored, G_TYPE_STRING), text) ||
      !unescape (spec, g_value_get_string (&stored), &string)) {
    g_set_error (error, STYLIZE_BAD_SETTING,
        "%s=%s has a broken escape or quote", spec->name, text);
    return FALSE;
  }
  g_object_set (preset, spec->name, string, NULL);
  return TRUE;
}

static gboolean
load_value (GstPreset *preset, const gchar *name, GParamSpec *spec, gchar *text)
{
  g_autoptr (GError) error = NULL;

  /* An editor may leave spaces at the end of a line. A saved value has none. */
  g_strchomp (text);
  if (G_IS_PARAM_SPEC_STRING (spec)
          ? load_string (preset, spec, text, &error)
          : stylize_value_set (GST_ELEMENT (preset), spec->name, text, &error))
    return TRUE;

  g_prefix_error (&error, "In the preset \"%s\", ", name);
  gst_stylize_transform_warn (GST_STYLIZE_TRANSFORM (preset), error);
  return FALSE;
}

/* Such a key is misspelt, or was saved by a later release. */
static void
warn_of_unknown_keys (GstPreset *preset, GKeyFile *all, const gchar *name)
{
  g_auto (GStrv) keys = g_key_file_get_keys (all, name, NULL, NULL);
  g_auto (GStrv) known = get_property_names (preset);

  for (GStrv key = keys; key && *key; key++) {
    if (**key == '_' || g_strv_contains ((const gchar *const *) known, *key))
      continue;

    g_autoptr (GError) error = g_error_new (GST_RESOURCE_ERROR,
        GST_RESOURCE_ERROR_SETTINGS,
        "In the preset \"%s\", %s is ignored: presets of %s have no such "
        "property",
        name, *key,
        GST_OBJECT_NAME (gst_element_get_factory (GST_ELEMENT (preset))));

    gst_stylize_transform_warn (GST_STYLIZE_TRANSFORM (preset), error);
  }
}

static gboolean
load_preset (GstPreset *preset, const gchar *name)
{
  g_autoptr (GError) damage = NULL;
  g_autoptr (GKeyFile) all = stylize_presets_read_all (
      G_OBJECT_TYPE (preset), &damage);
  g_autoptr (GList) specs = list_saved_specs (preset);

  /* Every release saves these two. What such a preset lacks is newer than it,
   * and was neutral then. One written by hand sets only what it names. */
  const gboolean was_saved = g_key_file_has_key (all, name, "mix", NULL) &&
      g_key_file_has_key (all, name, "reference-height", NULL);

  if (damage)
    gst_stylize_transform_warn (GST_STYLIZE_TRANSFORM (preset), damage);
  warn_of_unknown_keys (preset, all, name);
  for (const GList *item = specs; item; item = item->next) {
    GParamSpec *spec = item->data;
    g_autofree gchar *text = g_key_file_get_value (all, name, spec->name, NULL);

    if (!(text && load_value (preset, name, spec, text)) && was_saved &&
        is_own (preset, spec))
      g_object_set_property (
          G_OBJECT (preset), spec->name, g_param_spec_get_default_value (spec));
  }
  STYLIZE_DEBUG (preset, "preset \"%s\": %s", name,
      !g_key_file_has_group (all, name) ? "not found"
          : was_saved                   ? "loaded whole"
                      : "loaded, with only the values that it names");
  return g_key_file_has_group (all, name);
}

/* Whether a key file can have a group of this name. */
static gboolean
is_valid_name (const gchar *name)
{
  return g_utf8_validate (name, -1, NULL) &&
      g_regex_match_simple ("^[^\\[\\]\\x01-\\x1f\\x7f]+\\z", name, 0, 0);
}

static gboolean
save_preset (GstPreset *preset, const gchar *name)
{
  g_autoptr (GList) specs = list_saved_specs (preset);
  g_auto (GstStylizePresetEdit) edit;

  if (!gst_stylize_preset_edit_begin (&edit, G_OBJECT_TYPE (preset)) ||
      !is_valid_name (name))
    return FALSE;

  for (const GList *item = specs; item; item = item->next) {
    GParamSpec *spec = item->data;
    g_auto (GValue) value = G_VALUE_INIT;

    g_object_get_property (G_OBJECT (preset), spec->name, &value);

    g_autofree gchar *text = G_VALUE_HOLDS_STRING (&value)
        ? escape (spec, g_value_get_string (&value))
        : gst_value_serialize (&value);

    g_key_file_set_string (edit.presets, name, spec->name, text);
  }
  return gst_stylize_preset_edit_commit (&edit);
}

static gboolean
rename_preset (GstPreset *preset, const gchar *old_name, const gchar *new_name)
{
  g_auto (GstStylizePresetEdit) edit;

  if (!gst_stylize_preset_edit_begin (&edit, G_OBJECT_TYPE (preset)) ||
      !g_key_file_has_group (edit.presets, old_name) ||
      !is_valid_name (new_name))
    return FALSE;
  if (g_str_equal (old_name, new_name))
    return TRUE;

  stylize_presets_copy (edit.presets, new_name, edit.presets, old_name);
  g_key_file_remove_group (edit.presets, old_name, NULL);
  return gst_stylize_preset_edit_commit (&edit);
}

static gboolean
delete_preset (GstPreset *preset, const gchar *name)
{
  g_auto (GstStylizePresetEdit) edit;

  return gst_stylize_preset_edit_begin (&edit, G_OBJECT_TYPE (preset)) &&
      g_key_file_remove_group (edit.presets, name, NULL) &&
      gst_stylize_preset_edit_commit (&edit);
}

static gboolean
set_meta (
    GstPreset *preset, const gchar *name, const gchar *tag, const gchar *value)
{
  g_autofree gchar *key = g_strconcat (STYLIZE_PRESETS_TAG, tag, NULL);
  g_auto (GstStylizePresetEdit) edit;

  if (!gst_stylize_preset_edit_begin (&edit, G_OBJECT_TYPE (preset)) ||
      !is_valid_name (name))
    return FALSE;

  /* A tag alone in the user's file would hide the preset that it is for. */
  if (!g_key_file_has_group (edit.presets, name)) {
    g_autoptr (GKeyFile) all = read_presets (preset);

    stylize_presets_copy (edit.presets, name, all, name);
  }

  /* Tags are not escaped, so a line break would spoil the file. */
  if (value && strpbrk (value, "\r\n"))
    return FALSE;
  if (value && *value)
    g_key_file_set_value (edit.presets, name, key, value);
  else
    g_key_file_remove_key (edit.presets, name, key, NULL);
  return gst_stylize_preset_edit_commit (&edit);
}

static gboolean
get_meta (GstPreset *preset, const gchar *name, const gchar *tag, gchar **value)
{
  g_autoptr (GKeyFile) all = read_presets (preset);
  g_autofree gchar *key = g_strconcat (STYLIZE_PRESETS_TAG, tag, NULL);

  *value = g_key_file_get_value (all, name, key, NULL);
  return TRUE;
}

void
gst_stylize_preset_init (gpointer interface, gpointer data)
{
  GstPresetInterface *preset = interface;

  preset->get_preset_names = get_preset_names;
  preset->get_property_names = get_property_names;
  preset->load_preset = load_preset;
  preset->save_preset = save_preset;
  preset->rename_preset = rename_preset;
  preset->delete_preset = delete_preset;
  preset->set_meta = set_meta;
  preset->get_meta = get_meta;
}
