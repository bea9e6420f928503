/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Finds and reads the files of MediaPipe's selfie segmentation model. A file is
 * accepted only if its SHA-256 is known, so nothing untrusted is ever parsed.
 */

#pragma once

#include <glib.h>

typedef enum {
  STYLIZE_MODEL_LANDSCAPE,
  STYLIZE_MODEL_SQUARE,
} StylizeModelShape;

/* The file at `path`, which may be of either shape. */
GBytes *stylize_model_read (const gchar *path, GError **error);

/* The first file of that shape's name in the data folders. If there is none,
 * the error is GST_RESOURCE_ERROR_NOT_FOUND. */
GBytes *stylize_model_find (StylizeModelShape shape, GError **error);
