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
} Gallery;

/* Fails if the plugin is missing. */
gboolean gallery_init (Gallery *gallery, GError **error);

/* `has_alpha` tells whether the frame's transparency means anything. */
void gallery_feed (Gallery *gallery, const Frame *frame, gboolean has_alpha);

/* For when the input changes. */
void gallery_restart (Gallery *gallery);

/* Gives a preset that was just saved a card, and chooses that. */
gboolean gallery_add_preset (Gallery *gallery, const gchar *name,
    const gchar *description, GError **error);
void gallery_remove_chosen (Gallery *gallery);
