/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Writes today's sums into a file of pinned jobs, and adds new random jobs
 * until it has COUNT. */

#include "support/pinned.h"

int
main (int argc, char **argv)
{
  gst_init (&argc, &argv);
  if (argc != 3) {
    g_printerr ("Usage: pin-jobs FILE COUNT\n");
    return 2;
  }

  g_auto (GStrv) lines = pinned_read (argv[1]);
  const guint n_pinned = g_strv_length (lines);
  const guint64 count = g_ascii_strtoull (argv[2], NULL, 10);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < MAX (n_pinned, count); i++) {
    g_autoptr (Job) job = i < n_pinned ? pinned_parse (lines[i])
                                       : job_new (i + 1, NULL);
    g_autofree gchar *line = pinned_run (job);

    g_string_append_printf (text, "%s\n", line);
  }
  return !g_file_set_contents (argv[1], text->str, -1, NULL);
}
