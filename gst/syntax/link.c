/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "syntax/link.h"

#include <string.h>

#define DOUBLE_QUOTED "\"((?:\\\\.|[^\"\\\\])*+)\""
#define SINGLE_QUOTED "'([^']*)'"
#define KEY "[@\\w-]+"

#define LINK "(?:" DOUBLE_QUOTED "|" SINGLE_QUOTED "|[^!])++"

/* A shell has eaten the quotes of a bare value, so it runs to the next key. */
#define SETTING \
  "^\\s*(" KEY ")\\s*=\\s*(?|" DOUBLE_QUOTED "|" SINGLE_QUOTED "|(.*?))" \
  "(?=\\s+" KEY "\\s*=|$)"

const gchar *const stylize_filter_names[] = { "olkline", "neonize", "sobeledge",
  "bloom", "celoutline", NULL };

gboolean
stylize_link_is_own (const gchar *name)
{
  return g_strv_contains (stylize_filter_names, name) ||
      g_str_equal (name, STYLIZE_FINDER);
}

static gsize
measure_name (const gchar *link)
{
  return strcspn (link, " \t\n!");
}

gchar *
stylize_link_get_name (const gchar *link)
{
  return g_strndup (link, measure_name (link));
}

gboolean
stylize_links_recognize (const gchar *text)
{
  g_autofree gchar *name = stylize_link_get_name (text);

  return stylize_link_is_own (name) &&
      g_regex_match_simple (
          "^\\s*($|!|" KEY "\\s*=)", text + strlen (name), G_REGEX_RAW, 0);
}

GStrv
stylize_links_split (const gchar *text)
{
  g_autoptr (GRegex) pattern = g_regex_new (LINK, G_REGEX_RAW, 0, NULL);
  g_autoptr (GStrvBuilder) links = g_strv_builder_new ();
  g_autoptr (GMatchInfo) match = NULL;

  g_regex_match (pattern, text, 0, &match);
  for (; g_match_info_matches (match); g_match_info_next (match, NULL)) {
    g_autofree gchar *link = g_strstrip (g_match_info_fetch (match, 0));

    if (*link)
      g_strv_builder_add (links, link);
  }
  return g_strv_builder_end (links);
}

GStrv
stylize_link_get_settings (const gchar *link, gchar **preset, GError **error)
{
  g_autoptr (GRegex) pattern = g_regex_new (SETTING, G_REGEX_RAW, 0, NULL);
  g_autoptr (GStrvBuilder) settings = g_strv_builder_new ();

  for (const gchar *text = link + measure_name (link); *text;) {
    g_autoptr (GMatchInfo) match = NULL;
    gint value_start, end;

    if (!g_regex_match (pattern, text, 0, &match)) {
      g_set_error (error, STYLIZE_BAD_SETTING,
          "expected property=value at \"%s\"", text + strspn (text, " "));
      return NULL;
    }
    g_match_info_fetch_pos (match, 0, NULL, &end);
    g_match_info_fetch_pos (match, 2, &value_start, NULL);

    g_autofree gchar *key = g_match_info_fetch (match, 1);
    g_autofree gchar *typed = g_match_info_fetch (match, 2);
    g_autofree gchar *value = text[value_start - 1] == '"'
        ? g_strcompress (typed)
        : g_strdup (typed);

    if (g_str_equal (key, "@preset")) {
      g_free (*preset);
      *preset = g_steal_pointer (&value);
    } else {
      g_strv_builder_add (settings, key);
      g_strv_builder_add (settings, value);
    }
    text += end;
  }
  return g_strv_builder_end (settings);
}
