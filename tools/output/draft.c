/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "output/draft.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>

#include "chain/error.h"

static gboolean
fail_to_write (const gchar *path, GError **error)
{
  return fail (error, "cannot write %s: %s", path, g_strerror (errno));
}

Draft *
draft_new (const gchar *path, GError **error)
{
  g_autofree gchar *directory = g_path_get_dirname (path);
  g_autofree gchar *temporary = g_build_filename (
      directory, "gst-stylize-XXXXXX.part", NULL);

  if (g_file_test (path, G_FILE_TEST_EXISTS) &&
      !g_file_test (path, G_FILE_TEST_IS_REGULAR)) {
    fail (error, "cannot write %s: it is not a regular file", path);
    return NULL;
  }

  const gint fd = g_mkstemp_full (temporary, O_WRONLY, 0666);

  if (fd < 0) {
    fail_to_write (path, error);
    return NULL;
  }
  g_close (fd, NULL);

  Draft *draft = g_new (Draft, 1);

  draft->path = g_strdup (path);
  draft->temporary = g_steal_pointer (&temporary);
  return draft;
}

gboolean
draft_commit (Draft *draft, GError **error)
{
  if (g_rename (draft->temporary, draft->path) != 0)
    return fail_to_write (draft->path, error);
  g_clear_pointer (&draft->temporary, g_free);
  return TRUE;
}

void
draft_free (Draft *draft)
{
  if (draft->temporary)
    g_unlink (draft->temporary);
  g_free (draft->temporary);
  g_free (draft->path);
  g_free (draft);
}

static gboolean
is_same_file (const gchar *path, const gchar *uri)
{
  g_autofree gchar *other = uri ? g_filename_from_uri (uri, NULL, NULL) : NULL;
  GStatBuf a, b;

  return other && g_stat (path, &a) == 0 && g_stat (other, &b) == 0 &&
      a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

gboolean
draft_spare (const Draft *draft, const gchar *uri, gchar **kept, GError **error)
{
  if (!is_same_file (draft->path, uri))
    return TRUE;

  /* Every output has an extension. */
  const gchar *extension = strrchr (draft->path, '.');
  g_autofree gchar *stem = g_strdup_printf (
      "%.*s.original", (gint) (extension - draft->path), draft->path);
  g_autofree gchar *name = draft_find_free_name (stem, extension);

  if (g_rename (draft->path, name) != 0)
    return fail_to_write (name, error);
  *kept = g_steal_pointer (&name);
  return TRUE;
}

gchar *
draft_find_free_name (const gchar *stem, const gchar *extension)
{
  gchar *name = g_strconcat (stem, extension, NULL);

  for (gint number = 2; g_file_test (name, G_FILE_TEST_EXISTS); number++) {
    g_free (name);
    name = g_strdup_printf ("%s-%d%s", stem, number, extension);
  }
  return name;
}
