/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "command/report.h"

#include <stdio.h>
#include <unistd.h>

#define FORMAT_ARGUMENTS(text, format) \
  va_list arguments; \
  va_start (arguments, format); \
  g_autofree gchar *text = g_strdup_vprintf (format, arguments); \
  va_end (arguments)

static gboolean is_line_open;

/* Not g_print(), which would spoil a path that is not in the locale's code. */
static void
print_line (FILE *stream, const gchar *prefix, const gchar *text)
{
  if (is_line_open)
    putchar ('\n');
  is_line_open = FALSE;
  fflush (stdout);
  fprintf (stream, "%s%s\n", prefix, text);
  fflush (stream);
}

void
report_note (const gchar *format, ...)
{
  FORMAT_ARGUMENTS (text, format);

  print_line (stdout, "", text);
}

void
report_error (const GError *error)
{
  print_line (stderr, "gst-stylize: ", error->message);
}

void
report_warning (const gchar *format, ...)
{
  FORMAT_ARGUMENTS (text, format);

  if (!g_quark_try_string (text))
    print_line (stderr, "Warning: ", g_intern_string (text));
}

void
report_progress (const gchar *format, ...)
{
  FORMAT_ARGUMENTS (text, format);

  is_line_open = isatty (STDOUT_FILENO);
  printf (is_line_open ? "\rprogress: %s" : "progress: %s\n", text);
  fflush (stdout);
}
