/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The input is a gradient. What parses must mean the same when written out. */

#include "effects/paint/stops.h"
#include "fuzz/target.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree gchar *text = g_strndup ((const gchar *) data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (GString) written = g_string_new (NULL);
  StylizeStops stops = { 0 }, again = { 0 };

  if (!stylize_stops_parse (&stops, text, &error)) {
    g_assert_nonnull (error);
    g_assert_cmpint (stops.n_colors, ==, 0);
    return 0;
  }

  for (gint i = 0; i < stops.n_colors; i++)
    g_string_append_printf (written, "%s#%06x", i ? "," : "", stops.colors[i]);
  g_assert_true (stylize_stops_parse (&again, written->str, NULL));
  g_assert_cmpmem (&stops, sizeof stops, &again, sizeof again);
  return 0;
}
