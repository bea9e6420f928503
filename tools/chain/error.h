/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Errors as one line that names the cause. */

#pragma once

#include <gst/gst.h>

/* Both return FALSE. What is missing can be mended by installing it. */
gboolean fail (GError **error, const gchar *format, ...) G_GNUC_PRINTF (2, 3);
gboolean fail_missing (GError **error, const gchar *format, ...)
    G_GNUC_PRINTF (2, 3);

gboolean error_is_missing (const GError *error);

/* For an error or a warning on a bus. */
GError *error_from_message (GstMessage *message);
