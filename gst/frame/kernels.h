/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

/* Compiles every ORC program. Call it once, before any thread needs one.
 * Returns the JIT's target, such as "sse", or "none" if C fallbacks run. */
const gchar *stylize_kernels_init (void);
