/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The keyer for a presenter on green cloth. */

#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "common/launch.h"

#define CLOTH_NOT_SEEN \
  "celoutline needs transparency or a green screen, and the picture shows " \
  "neither"

/* Adds a keyer for the cloth in an RGBA frame. If that shows none, it adds one
 * for the usual cloth and returns FALSE. */
gboolean cloth_add_keyer (const GdkPixbuf *frame, Launch *launch);
