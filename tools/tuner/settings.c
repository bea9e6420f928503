/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/settings.h"

#include <glib/gstdio.h>

#include "tuner/notice.h"

static struct {
  GKeyFile *file;
  gchar *path; /* NULL if the file is not to be written */
  guint timeout;
} settings;

void
settings_load (void)
{
  g_autoptr (GError) error = NULL;

  settings.file = g_key_file_new ();
  settings.path = g_build_filename (
      g_get_user_config_dir (), "gst-stylize", "tuner.ini", NULL);
  if (g_key_file_load_from_file (
          settings.file, settings.path, G_KEY_FILE_KEEP_COMMENTS, &error) ||
      g_error_matches (error, G_FILE_ERROR, G_FILE_ERROR_NOENT))
    return;
  notice_warn (NOTICE_SETTINGS,
      "No settings are saved until you mend or delete %s: %s", settings.path,
      error->message);
  g_clear_pointer (&settings.path, g_free);
}

static gboolean
save (gpointer unused)
{
  g_autofree gchar *folder = g_path_get_dirname (settings.path);
  g_autoptr (GError) error = NULL;

  settings.timeout = 0;
  g_mkdir_with_parents (folder, 0700);
  if (!g_key_file_save_to_file (settings.file, settings.path, &error))
    notice_warn (
        NOTICE_SETTINGS, "Cannot save the settings: %s", error->message);
  return G_SOURCE_REMOVE;
}

void
settings_flush (void)
{
  if (settings.timeout && g_source_remove (settings.timeout))
    save (NULL);
}

gchar *
settings_get (const gchar *group, const gchar *key)
{
  g_autofree gchar *name = g_uri_escape_string (key, NULL, FALSE);
  g_autofree gchar *text = g_key_file_get_value (
      settings.file, group, name, NULL);

  return text ? g_strcompress (g_strchomp (text)) : NULL;
}

void
settings_set (const gchar *group, const gchar *key, const gchar *value)
{
  g_autofree gchar *name = g_uri_escape_string (key, NULL, FALSE);
  g_autofree gchar *text = value ? g_strescape (value, "\"") : NULL;
  g_autofree gchar *earlier = settings_get (group, key);

  if (g_strcmp0 (value, earlier) == 0)
    return;
  if (text)
    g_key_file_set_value (settings.file, group, name, text);
  else
    g_key_file_remove_key (settings.file, group, name, NULL);
  if (settings.path && !settings.timeout)
    settings.timeout = g_timeout_add (1000, save, NULL);
}

static void
on_toggled (GtkToggleButton *toggle, const gchar *key)
{
  settings_set (SETTINGS_GENERAL, key,
      gtk_toggle_button_get_active (toggle) ? "true" : "false");
}

void
settings_bind (const gchar *key, GtkWidget *toggle)
{
  g_autoptr (GError) lack = NULL;
  const gboolean is_on = g_key_file_get_boolean (
      settings.file, SETTINGS_GENERAL, key, &lack);

  if (!lack)
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (toggle), is_on);
  g_signal_connect (toggle, "toggled", G_CALLBACK (on_toggled), (gpointer) key);
}
