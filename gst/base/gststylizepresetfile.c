/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* For realpath(). */
#define _XOPEN_SOURCE 700

#include "base/gststylizepresetfile.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef G_OS_UNIX
#include <sys/file.h>
#endif

#include "config.h"
#include "frame/log.h"

#define GST_CAT_DEFAULT gst_stylize_debug

#define HEADER "_presets_"
#define UTF8_BOM "\xef\xbb\xbf"

static gchar *
get_user_dir (void)
{
  return g_build_filename (
      g_get_user_data_dir (), "gstreamer-1.0", "presets", NULL);
}

static gchar *
get_path (const gchar *dir, GType type)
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
      file, HEADER, "element-name", NULL);

  g_strfreev (g_key_file_get_groups (file, &n_groups));
  if (n_groups == 0 ||
      (owner && g_str_equal (g_strchomp (owner), g_type_name (type))))
    return TRUE;
  g_set_error (error, G_FILE_ERROR, G_FILE_ERROR_INVAL,
      "it lacks the line element-name=%s under [" HEADER "]",
      g_type_name (type));
  return FALSE;
}

/* A file that is missing or blank has no presets. NULL if it cannot be read. */
static GKeyFile *
read_file (const gchar *path, GType type, GError **error)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autoptr (GError) cause = NULL;
  g_autofree gchar *text = read_text (path, &cause);

  if (text ? parse_text (file, text, type, &cause)
           : g_error_matches (cause, G_FILE_ERROR, G_FILE_ERROR_NOENT))
    return g_steal_pointer (&file);

  g_autofree gchar *shown = g_filename_display_name (path);

  GST_WARNING ("cannot read %s: %s", shown, cause->message);
  g_clear_error (error);
  g_set_error (error, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_READ,
      "Cannot read the presets in %s: %s", shown, cause->message);
  return NULL;
}

void
gst_stylize_preset_copy (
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
  g_autofree gchar *path = dir ? get_path (dir, type) : NULL;
  g_autoptr (GKeyFile) file = path ? read_file (path, type, damage) : NULL;
  g_auto (GStrv) names = file ? g_key_file_get_groups (file, NULL) : NULL;

  for (gchar **name = names; name && *name; name++)
    gst_stylize_preset_copy (all, *name, file, *name);
}

GKeyFile *
gst_stylize_preset_file_read_all (GType type, GError **damage)
{
  const gchar *search_path = g_getenv ("GST_PRESET_PATH");
  g_auto (GStrv) dirs = g_strsplit (
      search_path ? search_path : "", G_SEARCHPATH_SEPARATOR_S, -1);
  g_autofree gchar *user_dir = get_user_dir ();
  GKeyFile *all = g_key_file_new ();

  add_presets (all, SYSTEM_PRESET_DIR, type, damage);
  for (gchar **dir = dirs; *dir; dir++)
    add_presets (all, *dir, type, damage);
  add_presets (all, gst_preset_get_app_dir (), type, damage);
  add_presets (all, user_dir, type, damage);
  return all;
}

gboolean
gst_stylize_preset_edit_begin (GstStylizePresetEdit *edit, GType type)
{
  g_autofree gchar *dir = get_user_dir ();

  *edit = (GstStylizePresetEdit){ .path = get_path (dir, type), .lock = -1 };
  g_mkdir_with_parents (dir, 0755);

#ifdef G_OS_UNIX
  /* The folder is locked, because each change replaces the file. A file system
   * that has no locks still gets whole files. */
  edit->lock = g_open (dir, O_RDONLY | O_CLOEXEC, 0);
  while (flock (edit->lock, LOCK_EX) != 0 && errno == EINTR)
    continue;

  /* A link stays a link. */
  char *target = realpath (edit->path, NULL);

  if (target) {
    g_free (edit->path);
    edit->path = target;
  }
#endif

  if (!(edit->presets = read_file (edit->path, type, NULL)))
    return FALSE;
  g_key_file_set_string (
      edit->presets, HEADER, "element-name", g_type_name (type));
  g_key_file_set_string (edit->presets, HEADER, "version",
      G_STRINGIFY (GST_VERSION_MAJOR) "." G_STRINGIFY (GST_VERSION_MINOR));
  return TRUE;
}

gboolean
gst_stylize_preset_edit_commit (GstStylizePresetEdit *edit)
{
  g_autofree gchar *text = g_key_file_to_data (edit->presets, NULL, NULL);
  g_autoptr (GError) error = NULL;
  GStatBuf old;
  const gint mode = g_stat (edit->path, &old) == 0 ? old.st_mode & 0777 : 0666;

  if (!g_file_set_contents_full (
          edit->path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, mode, &error))
    GST_WARNING ("cannot save presets: %s", error->message);
  return !error;
}

void
gst_stylize_preset_edit_clear (GstStylizePresetEdit *edit)
{
  g_clear_pointer (&edit->presets, g_key_file_unref);
  g_clear_pointer (&edit->path, g_free);
  if (edit->lock >= 0)
    g_close (edit->lock, NULL);
}
