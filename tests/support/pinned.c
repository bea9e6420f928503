/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "support/pinned.h"

GStrv
pinned_read (const gchar *path)
{
  g_autofree gchar *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return g_strsplit (g_strchomp (text), "\n", -1);
}

Job *
pinned_parse (const gchar *line)
{
  g_auto (GStrv) fields = g_strsplit (line, " ", 3);

  g_assert_cmpuint (g_strv_length (fields), ==, 3);
  return job_new ((guint32) g_ascii_strtoull (fields[0], NULL, 10), fields[2]);
}

gchar *
pinned_run (const Job *job)
{
  g_autofree gchar *sum = job_checksum (job, JOB_PLAIN);

  return g_strdup_printf ("%u %s %s", job->seed, sum, job->settings);
}
