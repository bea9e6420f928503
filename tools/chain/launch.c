/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "chain/launch.h"

Launch *
launch_new (void)
{
  Launch *launch = g_new0 (Launch, 1);

  launch->run = g_string_new (NULL);
  launch->shown = g_string_new (NULL);
  return launch;
}

void
launch_free (Launch *launch)
{
  g_string_free (launch->run, TRUE);
  g_string_free (launch->shown, TRUE);
  g_free (launch);
}

void
launch_add (Launch *launch, const gchar *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree gchar *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  launch_add_either (launch, text, text);
}

void
launch_add_either (Launch *launch, const gchar *run, const gchar *shown)
{
  g_string_append (launch->run, run);
  g_string_append (launch->shown, shown);
}

gchar *
launch_to_shell (const Launch *launch)
{
  g_autoptr (GRegex) words = g_regex_new (
      "(?:\"(?:\\\\.|[^\"\\\\])*\"|\\S)+", G_REGEX_RAW, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  GString *line = g_string_new ("gst-launch-1.0 -q -e");

  g_regex_match (words, launch->shown->str, 0, &match);
  for (; g_match_info_matches (match); g_match_info_next (match, NULL)) {
    g_autofree gchar *word = g_match_info_fetch (match, 0);
    g_autofree gchar *quoted = g_shell_quote (word);

    g_string_append_printf (line, " %s",
        g_regex_match_simple (
            "^(!|[a-zA-Z0-9_%,./:=-]+)\\z", word, G_REGEX_RAW, 0)
            ? word
            : quoted);
  }
  return g_string_free (line, FALSE);
}
