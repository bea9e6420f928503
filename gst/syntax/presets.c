/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "syntax/presets.h"

#include <stdlib.h>
#include <string.h>

#include "config.h"

#define UTF8_BOM "\xef\xbb\xbf"

gchar *
stylize_presets_get_user_dir (void)
{
  return g_build_filename (
      g_get_user_data_dir (), "gstreamer-1.0", "presets", NULL);
}

gchar *
stylize_presets_get_path (const gchar *dir, GType type)
{
  return g_strconcat (dir, G_DIR_SEPARATOR_S, g_type_name (type), ".prs", NULL);
}

/* In UTF-8, without the byte order mark that editors on Windows begin with. */
static gchar *
read_text (const gchar *path, GError **error)
{
  g_autofree gchar *text = NULL;
  gsize size;

  /* Reading a pipe or a device could go on for ever. */
  if (!g_file_test (path, G_FILE_TEST_IS_REGULAR) &&
      g_file_test (path, G_FILE_TEST_EXISTS)) {
    g_set_error (error, G_FILE_ERROR, G_FILE_ERROR_INVAL, "it is not a file");
    return NULL;
  }
  if (!g_file_get_contents (path, &text, &size, error))
    return NULL;
  if (g_str_has_prefix (text, "\xff\xfe") ||
      g_str_has_prefix (text, "\xfe\xff"))
    return g_convert (
        text, (gssize) size, "UTF-8", "UTF-16", NULL, NULL, error);
  if (strlen (text) < size) {
    g_set_error (error, G_FILE_ERROR, G_FILE_ERROR_INVAL, "it is not text");
    return NULL;
  }
  return g_strdup (
      g_str_has_prefix (text, UTF8_BOM) ? text + strlen (UTF8_BOM) : text);
}

static gboolean
parse_text (GKeyFile *file, const gchar *text, GType type, GError **error)
{
  gsize n_groups;

  if (!g_key_file_load_from_data (file, text, strlen (text),
          G_KEY_FILE_KEEP_COMMENTS | G_KEY_FILE_KEEP_TRANSLATIONS, error))
    return FALSE;

  g_autofree gchar *owner = g_key_file_get_value (
      file, STYLIZE_PRESETS_HEADER, "element-name", NULL);

  g_strfreev (g_key_file_get_groups (file, &n_groups));
  if (n_groups == 0 ||
      (owner && g_str_equal (g_strchomp (owner), g_type_name (type))))
    return TRUE;
  g_set_error (error, G_FILE_ERROR, G_FILE_ERROR_INVAL,
      "it lacks the line element-name=%s under [" STYLIZE_PRESETS_HEADER "]",
      g_type_name (type));
  return FALSE;
}

GKeyFile *
stylize_presets_read_file (const gchar *path, GType type, GError **error)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autoptr (GError) cause = NULL;
  g_autofree gchar *text = read_text (path, &cause);

  if (text ? parse_text (file, text, type, &cause)
           : g_error_matches (cause, G_FILE_ERROR, G_FILE_ERROR_NOENT))
    return g_steal_pointer (&file);

  g_autofree gchar *shown = g_filename_display_name (path);

  g_clear_error (error);
  g_set_error (error, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_READ,
      "Cannot read the presets in %s: %s", shown, cause->message);
  return NULL;
}

void
stylize_presets_copy (
    GKeyFile *to, const gchar *to_name, GKeyFile *from, const gchar *from_name)
{
  g_auto (GStrv) keys = g_key_file_get_keys (from, from_name, NULL, NULL);

  g_key_file_remove_group (to, to_name, NULL);
  for (gchar **key = keys; key && *key; key++) {
    g_autofree gchar *value = g_key_file_get_value (
        from, from_name, *key, NULL);

    g_key_file_set_value (to, to_name, *key, value);
  }
}

static void
add_presets (GKeyFile *all, const gchar *dir, GType type, GError **damage)
{
  g_autofree gchar *path = dir ? stylize_presets_get_path (dir, type) : NULL;
  g_autoptr (GKeyFile) file = path
      ? stylize_presets_read_file (path, type, damage)
      : NULL;
  g_auto (GStrv) names = file ? g_key_file_get_groups (file, NULL) : NULL;

  for (gchar **name = names; name && *name; name++)
    stylize_presets_copy (all, *name, file, *name);
}

GKeyFile *
stylize_presets_read_all (GType type, GError **damage)
{
  const gchar *search_path = g_getenv ("GST_PRESET_PATH");
  g_auto (GStrv) dirs = g_strsplit (
      search_path ? search_path : "", G_SEARCHPATH_SEPARATOR_S, -1);
  g_autofree gchar *user_dir = stylize_presets_get_user_dir ();
  GKeyFile *all = g_key_file_new ();

  add_presets (all, SYSTEM_PRESET_DIR, type, damage);
  for (gchar **dir = dirs; *dir; dir++)
    add_presets (all, *dir, type, damage);
  add_presets (all, gst_preset_get_app_dir (), type, damage);
  add_presets (all, user_dir, type, damage);
  return all;
}

static int
compare_names (const void *a, const void *b)
{
  return strcmp (*(gchar *const *) a, *(gchar *const *) b);
}

GStrv
stylize_presets_list (GKeyFile *presets)
{
  gsize n_groups;
  g_auto (GStrv) groups = g_key_file_get_groups (presets, &n_groups);
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  qsort (groups, n_groups, sizeof *groups, compare_names);
  for (gchar **group = groups; *group; group++) {
    if (**group != '_')
      g_strv_builder_add (names, *group);
  }
  return g_strv_builder_end (names);
}
