/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* For realpath(). */
#define _XOPEN_SOURCE 700

#include "base/gststylizepresetedit.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#ifdef G_OS_UNIX
#include <sys/file.h>
#endif

#include "frame/log.h"
#include "syntax/presets.h"

#define GST_CAT_DEFAULT gst_stylize_debug

gboolean
gst_stylize_preset_edit_begin (GstStylizePresetEdit *edit, GType type)
{
  g_autofree gchar *dir = stylize_presets_get_user_dir ();

  *edit = (GstStylizePresetEdit){ .path = stylize_presets_get_path (dir, type),
    .lock = -1 };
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

  g_autoptr (GError) error = NULL;

  if (!(edit->presets = stylize_presets_read_file (edit->path, type, &error))) {
    GST_WARNING ("%s", error->message);
    return FALSE;
  }
  g_key_file_set_string (edit->presets, STYLIZE_PRESETS_HEADER, "element-name",
      g_type_name (type));
  g_key_file_set_string (edit->presets, STYLIZE_PRESETS_HEADER, "version",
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
