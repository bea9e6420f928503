/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/stops.h"

#include <string.h>

#define DIGITS "0123456789abcdefABCDEF"

/* Alpha is ignored. It comes last after '#', as in CSS, and otherwise first, as
 * in the colour properties. */
static gboolean
parse_color (const gchar *text, guint *color)
{
  const gboolean is_css = text[0] == '#';

  if (is_css)
    text += 1;
  else if (g_ascii_strncasecmp (text, "0x", 2) == 0)
    text += 2;

  const gsize length = strlen (text);
  const gboolean is_short = is_css && (length == 3 || length == 4);

  if (!(is_short || length == 6 || length == 8) ||
      strspn (text, DIGITS) != length)
    return FALSE;
  if (!is_css)
    text += length - 6;

  *color = 0;
  for (gint i = 0; i < 6; i++)
    *color = *color << 4 | g_ascii_xdigit_value (text[is_short ? i / 2 : i]);
  return TRUE;
}

gboolean
stylize_stops_parse (StylizeStops *stops, const gchar *text, GError **error)
{
  g_auto (GStrv) items = g_strsplit_set (
      text ? text : "", ",;", STYLIZE_MAX_STOPS + 1);
  StylizeStops parsed = { .n_colors = (gint) g_strv_length (items) };

  /* The last colour may have a separator after it too. */
  if (parsed.n_colors > 0 && !*g_strstrip (items[parsed.n_colors - 1]))
    parsed.n_colors--;

  if (parsed.n_colors < 1 || parsed.n_colors > STYLIZE_MAX_STOPS) {
    g_set_error (error, GST_LIBRARY_ERROR, GST_LIBRARY_ERROR_SETTINGS,
        "it needs 1 to %d colours, separated by commas", STYLIZE_MAX_STOPS);
    return FALSE;
  }
  for (gint i = 0; i < parsed.n_colors; i++) {
    if (!parse_color (g_strstrip (items[i]), &parsed.colors[i])) {
      g_set_error (error, GST_LIBRARY_ERROR, GST_LIBRARY_ERROR_SETTINGS,
          "colour %d is not of the form #rrggbb", i + 1);
      return FALSE;
    }
  }
  *stops = parsed;
  return TRUE;
}

gchar *
stylize_stops_upgrade (const gchar *text)
{
  GString *upgraded = g_string_new (NULL);

  for (; *text; text++) {
    if (*text == '#' && strspn (text + 1, DIGITS) == 8)
      g_string_append (upgraded, "0x");
    else
      g_string_append_c (upgraded, *text);
  }
  return g_string_free (upgraded, FALSE);
}
