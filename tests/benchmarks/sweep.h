/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Looks for cliffs: settings that cost much more than their element's default.
 */

#pragma once

#include <glib.h>

/* Times every look, and every property at several values, and prints each one's
 * dearest. `only` picks them by name and video. */
void run_sweeps (const GRegex *only);
