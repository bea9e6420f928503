/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* --list. */

#pragma once

#include <glib.h>

/* Prints the styles, the effects with their looks, and the cameras. */
gboolean list_all (GError **error);
