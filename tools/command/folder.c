/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "command/folder.h"

#include <string.h>

#include "output/draft.h"
#include "output/output.h"

gboolean
folder_recognize (const gchar *output)
{
  return output &&
      (g_str_has_suffix (output, "/") ||
          (g_file_test (output, G_FILE_TEST_IS_DIR) &&
              !output_is_known (output)));
}

static gboolean
is_another_input (
    const gchar *path, const Input *input, const GPtrArray *locations)
{
  g_autofree gchar *own = g_filename_from_uri (input->uri, NULL, NULL);

  for (guint i = 0; i < locations->len; i++) {
    g_autofree gchar *other = input_find_path (locations->pdata[i]);

    if (draft_is_same_file (path, other))
      return !draft_is_same_file (path, own);
  }
  return FALSE;
}

/* A URI's last segment, which cannot lead out of the folder. */
static gchar *
find_name (const gchar *uri)
{
  g_autofree gchar *path = g_strndup (uri, strcspn (uri, "?#"));
  g_autofree gchar *escaped = g_path_get_basename (path);
  gchar *name = g_uri_unescape_string (escaped, "/");

  return name ? name : g_steal_pointer (&escaped);
}

gchar *
folder_name_output (const gchar *folder, const Input *input,
    const GPtrArray *locations, GHashTable *taken)
{
  g_autofree gchar *stem = find_name (input->uri);
  gchar *dot = strrchr (stem, '.');
  const gboolean is_still = input_is_still (input);
  const gboolean keeps_kind = output_is_known (stem) &&
      output_has_sound (stem) != is_still;
  g_autofree gchar *extension = g_strdup (keeps_kind ? dot
          : is_still                                 ? ".png"
                                                     : ".mp4");

  if (dot)
    *dot = '\0';
  for (guint number = 1;; number++) {
    g_autofree gchar *name = number > 1
        ? g_strdup_printf ("%s-%u%s", stem, number, extension)
        : g_strconcat (stem, extension, NULL);
    g_autofree gchar *path = g_build_filename (folder, name, NULL);

    if (!is_another_input (path, input, locations) &&
        g_hash_table_add (taken, g_strdup (path)))
      return g_steal_pointer (&path);
  }
}
