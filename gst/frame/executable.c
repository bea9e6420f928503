/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Strict C11 hides MAP_ANON. */
#define _DEFAULT_SOURCE
#define _DARWIN_C_SOURCE

#include "frame/executable.h"

#ifdef G_OS_UNIX

#include <glib/gstdio.h>
#include <sys/mman.h>
#include <unistd.h>

#ifndef MAP_JIT
#define MAP_JIT 0
#endif

static gboolean
can_map (gint protection, gint flags, gint fd)
{
  gpointer page = mmap (NULL, 1, PROT_READ | protection, flags, fd, 0);

  return page != MAP_FAILED && munmap (page, 1) == 0;
}

static gboolean
can_run_file_in (const gchar *directory)
{
  if (!directory)
    return FALSE;

  g_autofree gchar *name = g_build_filename (directory, "orc.XXXXXX", NULL);
  const gint fd = g_mkstemp (name);

  if (fd < 0)
    return FALSE;

  const gboolean can_run = ftruncate (fd, 1) == 0 &&
      can_map (PROT_EXEC, MAP_SHARED, fd);

  g_unlink (name);
  g_close (fd, NULL);
  return can_run;
}

/* ORC's own ways, in its order: SELinux logs each try of the last. */
gboolean
stylize_has_executable_memory (void)
{
  return can_run_file_in (g_getenv ("XDG_RUNTIME_DIR")) ||
      can_run_file_in (g_getenv ("HOME")) ||
      can_run_file_in (g_getenv ("TMPDIR")) || can_run_file_in ("/tmp") ||
      can_map (PROT_WRITE | PROT_EXEC, MAP_PRIVATE | MAP_ANON | MAP_JIT, -1);
}

#else

gboolean
stylize_has_executable_memory (void)
{
  return TRUE;
}

#endif
