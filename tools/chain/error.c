/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "chain/error.h"

#include <string.h>

gboolean
fail (GError **error, const gchar *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error,
      g_error_new_valist (
          GST_CORE_ERROR, GST_CORE_ERROR_FAILED, format, arguments));
  va_end (arguments);
  return FALSE;
}

gboolean
fail_missing (GError **error, const gchar *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error,
      g_error_new_valist (
          GST_CORE_ERROR, GST_CORE_ERROR_MISSING_PLUGIN, format, arguments));
  va_end (arguments);
  return FALSE;
}

gboolean
error_is_missing (const GError *error)
{
  return g_error_matches (error, GST_CORE_ERROR, GST_CORE_ERROR_MISSING_PLUGIN);
}

GError *
error_from_message (GstMessage *message)
{
  g_autofree gchar *debug = NULL;
  GError *error;

  if (GST_MESSAGE_TYPE (message) == GST_MESSAGE_ERROR)
    gst_message_parse_error (message, &error, &debug);
  else
    gst_message_parse_warning (message, &error, &debug);

  /* Many messages are stock phrases. The cause ends the debug text, after a
   * line that gives the place in the source. */
  const gchar *cause = debug ? strrchr (debug, '\n') : NULL;

  if (cause && cause[1]) {
    g_autofree gchar *phrase = error->message;

    error->message = g_strdup_printf ("%s (%s)", phrase, cause + 1);
  }
  g_strdelimit (error->message, "\n", ' ');
  return error;
}
