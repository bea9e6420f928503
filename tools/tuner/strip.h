/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The row of thumbnails: every look, and the saved presets. It feeds each frame
 * to the chosen card, and now and then a small one to the others. */

#pragma once

#include <gtk/gtk.h>

#include "tuner/card.h"

typedef struct {
  /* For the chosen card alone. */
  CardCallbacks listener;
  void (*chosen) (gpointer data);

  GtkWidget *widget, *row;
  Card *card; /* the chosen one */
  CardCallbacks callbacks;
  gint64 fed_at; /* when the others last were, on the monotonic clock */
  gboolean wants_thumb; /* of the chosen card's next frame */
} Strip;

/* Fails if the plugin is missing. */
gboolean strip_init (Strip *strip, GError **error);

/* `has_alpha` tells whether the frame's transparency means anything. */
void strip_feed (Strip *strip, const Frame *frame, gboolean has_alpha);

/* For when the input changes. */
void strip_restart (Strip *strip);

/* Gives a preset that was just saved a card, and chooses that. */
gboolean strip_add_preset (
    Strip *strip, const gchar *name, const gchar *description, GError **error);
void strip_remove_chosen (Strip *strip);
