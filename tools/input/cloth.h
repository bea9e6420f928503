/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The keyer for a presenter on green cloth. */

#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

#define CLOTH_NOT_SEEN \
  "celoutline needs transparency or a green screen, and the picture shows " \
  "neither"

/* Whether an RGBA frame shows cloth. */
gboolean cloth_is_seen (const GdkPixbuf *frame);

/* A keyer for that cloth, or for the usual cloth if it shows none. */
gchar *cloth_describe_keyer (const GdkPixbuf *frame);
