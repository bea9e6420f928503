/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Systems that forbid executable memory. A process cannot take that back, and
 * loads the plugin once, so each case has one of its own. */

#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stddef.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include "support/rig.h"

#ifdef SYS_mmap2
#define SYS_MAP SYS_mmap2
#else
#define SYS_MAP SYS_mmap
#endif

#define LOAD(field) \
  BPF_STMT (BPF_LD | BPF_W | BPF_ABS, offsetof (struct seccomp_data, field))
#define SKIP_UNLESS(test, value, n) BPF_JUMP (BPF_JMP | (test), (value), 0, (n))

typedef struct {
  const gchar *name, *orc_code;
  gboolean forbids_files; /* as well as memory that is also writable */
} System;

/* Makes this process's executable maps fail if that argument has that flag. */
static void
forbid (gint argument, guint flag)
{
  struct sock_filter steps[] = {
    LOAD (nr),
    SKIP_UNLESS (BPF_JEQ, SYS_MAP, 5),
    LOAD (args[2]),
    SKIP_UNLESS (BPF_JSET, PROT_EXEC, 3),
    LOAD (args[argument]),
    SKIP_UNLESS (BPF_JSET, flag, 1),
    BPF_STMT (BPF_RET, SECCOMP_RET_ERRNO | EPERM),
    BPF_STMT (BPF_RET, SECCOMP_RET_ALLOW),
  };

  g_assert_no_errno (prctl (PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0));
  g_assert_no_errno (prctl (PR_SET_SECCOMP, SECCOMP_MODE_FILTER,
      &(struct sock_fprog){ G_N_ELEMENTS (steps), steps }));
}

static void
draw_a_step (void)
{
  g_autoptr (Picture) step = picture_new (16, 4);

  FOR_EACH_PIXEL (step, x, y)
    color_to_rgb (x < 8 ? 0 : 0x202020, picture_at (step, x, y));

  g_autoptr (Picture) lines = render ("sobeledge", "RGBx", step);

  assert_color (lines, 8, 2, 0x808080, 1);
  assert_color (lines, 12, 2, 0, 0);
}

static void
test_system (gconstpointer data)
{
  const System *system = data;

  if (!g_test_subprocess ()) {
    g_test_trap_subprocess (NULL, 0, 0);
    g_test_trap_assert_passed ();
    if (system->forbids_files)
      g_test_trap_assert_stderr ("*JIT target: none*");
    else
      g_test_trap_assert_stderr_unmatched ("*JIT target: none*");
    return;
  }

  g_setenv ("GST_DEBUG", "stylize:4", TRUE);
  g_setenv ("ORC_CODE", system->orc_code, TRUE);
  gst_init (NULL, NULL);
  forbid (2, PROT_WRITE);
  if (system->forbids_files)
    forbid (3, MAP_SHARED);
  draw_a_step ();
}

int
main (int argc, char **argv)
{
  static const System systems[] = {
    { "/hardened/no-writable-code", "", FALSE },
    { "/hardened/no-new-code", "", TRUE },
    { "/hardened/no-new-code-and-backup", "backup", TRUE },
  };

  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (systems); i++)
    g_test_add_data_func (systems[i].name, &systems[i], test_system);
  return g_test_run ();
}
