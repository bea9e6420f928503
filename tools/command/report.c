/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "command/report.h"

#include <stdio.h>
#include <unistd.h>

static GHashTable *warnings; /* that have been given */

void
report_forget_warnings (void)
{
  g_clear_pointer (&warnings, g_hash_table_unref);
}

/* Not g_print(), which would spoil a path that is not in the locale's code. */
void
report (ReportKind kind, const gchar *format, ...)
{
  static const gchar *const prefixes[] = { "",
    "progress: ", "Warning: ", "gst-stylize: " };
  static gboolean is_line_open;
  va_list arguments;

  va_start (arguments, format);
  g_autofree gchar *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  if (kind == REPORT_WARNING) {
    if (!warnings)
      warnings = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
    if (!g_hash_table_add (warnings, g_strdup (text)))
      return;
  }

  if (is_line_open)
    putchar (kind == REPORT_PROGRESS ? '\r' : '\n');
  fflush (stdout);
  is_line_open = kind == REPORT_PROGRESS && isatty (STDOUT_FILENO);
  fprintf (kind < REPORT_WARNING ? stdout : stderr, "%s%s%s", prefixes[kind],
      text, is_line_open ? "" : "\n");
  fflush (stdout);
}
