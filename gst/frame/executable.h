/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Whether the system gives ORC memory to put its code in. */

#pragma once

#include <glib.h>

gboolean stylize_has_executable_memory (void);
