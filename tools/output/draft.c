/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "output/draft.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

#include "chain/error.h"

/* As in Linux. */
#define MAX_LINKS 40

static gboolean
fail_to_write (const gchar *path, GError **error)
{
  return fail (error, "cannot write %s: %s", path, g_strerror (errno));
}

/* Not realpath(), as the file at the end need not exist yet. */
static gchar *
follow_links (const gchar *path)
{
  gchar *target = g_strdup (path);

  for (gint i = 0; i < MAX_LINKS; i++) {
    g_autofree gchar *next = g_file_read_link (target, NULL);

    if (!next)
      break;

    g_autofree gchar *directory = g_path_get_dirname (target);

    g_free (target);
    target = g_build_filename (
        g_path_is_absolute (next) ? "" : directory, next, NULL);
  }
  return target;
}

Draft *
draft_new (const gchar *path, GError **error)
{
  g_autofree gchar *target = follow_links (path);
  g_autofree gchar *directory = g_path_get_dirname (target);
  g_autofree gchar *temporary = g_build_filename (
      directory, "gst-stylize-XXXXXX.part", NULL);
  GStatBuf old;
  const gboolean replaces = g_lstat (target, &old) == 0;

  if (replaces && !S_ISREG (old.st_mode)) {
    fail (error, "cannot write %s: it is not a regular file", path);
    return NULL;
  }

  /* What replaces a private file is never public, even as a draft. */
  const gint fd = g_mkstemp_full (temporary, O_WRONLY, replaces ? 0600 : 0666);

  if (fd < 0) {
    fail_to_write (path, error);
    return NULL;
  }
  g_close (fd, NULL);

  Draft *draft = g_new (Draft, 1);

  *draft = (Draft){ g_strdup (path), g_steal_pointer (&target),
    g_steal_pointer (&temporary) };
  return draft;
}

/* Only root may give a file away. If even its group cannot be kept, that
 * group's rights must not go to another. */
static void
copy_permissions (const gchar *path, const GStatBuf *old)
{
  const gboolean keeps_group = chown (path, old->st_uid, old->st_gid) == 0 ||
      chown (path, -1, old->st_gid) == 0;

  g_chmod (path, old->st_mode & (keeps_group ? 0777 : 0707));
}

static gboolean
spare (Draft *draft, const gchar *label, GError **error)
{
  const gchar *target = draft->target, *dot = strrchr (target, '.');
  const gchar *extension = dot && !strchr (dot, '/') ? dot
                                                     : target + strlen (target);
  g_autofree gchar *stem = g_strdup_printf (
      "%.*s.%s", (gint) (extension - target), target, label);
  g_autofree gchar *name = draft_reserve_name (stem, extension, error);

  if (!name)
    return FALSE;
  if (g_rename (target, name) != 0) {
    fail_to_write (name, error);
    g_unlink (name);
    return FALSE;
  }
  draft->spared = g_steal_pointer (&name);
  return TRUE;
}

gboolean
draft_commit (Draft *draft, const gchar *label, GError **error)
{
  GStatBuf old;

  if (g_stat (draft->target, &old) == 0 && S_ISREG (old.st_mode)) {
    copy_permissions (draft->temporary, &old);
    if (label && !spare (draft, label, error))
      return FALSE;
  }
  if (g_rename (draft->temporary, draft->target) == 0) {
    g_clear_pointer (&draft->temporary, g_free);
    return TRUE;
  }

  fail_to_write (draft->path, error);
  if (draft->spared && g_rename (draft->spared, draft->target) == 0)
    g_clear_pointer (&draft->spared, g_free);
  return FALSE;
}

void
draft_free (Draft *draft)
{
  if (draft->temporary)
    g_unlink (draft->temporary);
  g_free (draft->temporary);
  g_free (draft->spared);
  g_free (draft->target);
  g_free (draft->path);
  g_free (draft);
}

gboolean
draft_is_same_file (const gchar *path, const gchar *other)
{
  GStatBuf a, b;

  return other && g_stat (path, &a) == 0 && g_stat (other, &b) == 0 &&
      a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

gboolean
draft_replaces (const Draft *draft, const gchar *uri)
{
  g_autofree gchar *other = uri ? g_filename_from_uri (uri, NULL, NULL) : NULL;

  return draft_is_same_file (draft->target, other);
}

gchar *
draft_reserve_name (const gchar *stem, const gchar *extension, GError **error)
{
  g_autofree gchar *name = g_strconcat (stem, extension, NULL);
  gint fd;

  for (gint number = 2;
       (fd = g_open (name, O_WRONLY | O_CREAT | O_EXCL, 0666)) < 0; number++) {
    if (errno != EEXIST) {
      fail_to_write (name, error);
      return NULL;
    }
    g_free (name);
    name = g_strdup_printf ("%s-%d%s", stem, number, extension);
  }
  g_close (fd, NULL);
  return g_steal_pointer (&name);
}
