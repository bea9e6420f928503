/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "support/presets.h"

#include <glib/gstdio.h>

gchar *
presets_get_path (const gchar *type)
{
  return g_strdup_printf (
      "%s/gstreamer-1.0/presets/%s.prs", g_get_user_data_dir (), type);
}

void
presets_write_file (const gchar *type, const gchar *bytes, gssize size)
{
  g_autofree gchar *path = presets_get_path (type);
  g_autofree gchar *dir = g_path_get_dirname (path);

  g_mkdir_with_parents (dir, 0755);
  g_assert_true (g_file_set_contents (path, bytes, size, NULL));
}

void
presets_write (const gchar *type, const gchar *groups)
{
  g_autofree gchar *text = g_strdup_printf (
      "[_presets_]\nelement-name=%s\nversion=1.22.0\n\n%s", type, groups);

  presets_write_file (type, text, -1);
}

void
presets_remove_all (void)
{
  const gchar *const types[] = { "GstOlkLine", "GstNeonize", "GstSobelEdge",
    "GstBloom", "GstCelOutline" };

  for (gsize i = 0; i < G_N_ELEMENTS (types); i++) {
    g_autofree gchar *path = presets_get_path (types[i]);

    g_remove (path);
  }
}
