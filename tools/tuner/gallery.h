/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The row of cards: the styles, the user's own, and on request every look. It
 * remembers which one is chosen, and how each is tuned. */

#pragma once

#include "tuner/card.h"

typedef struct {
  /* The chosen card's chain has changed, or another card is chosen. */
  CardFunc changed;
  gpointer data;

  GtkWidget *widget, *row;
  Card *card; /* the chosen one; NULL until one is */

  /* private */
  GtkWidget *group; /* an unseen button, which is down until then */
  gboolean shows_looks;
} Gallery;

/* Fails if the plugin is missing. */
gboolean gallery_init (Gallery *gallery, GError **error);

/* Free the list, and not the cards. */
GList *gallery_list_cards (const Gallery *gallery);

void gallery_show_looks (Gallery *gallery, gboolean are_shown);

/* By the number on its thumbnail. Returns whether there is one. */
gboolean gallery_choose_number (Gallery *gallery, guint number);

/* By its title. Any other style or chain gets a card until the next one does.
 */
gboolean gallery_choose_style (
    Gallery *gallery, const gchar *style, GError **error);

/* For when presets have been saved or deleted. It chooses the saved chain
 * `preset` that begins with `filter`, or else the default style. */
void gallery_reload_saved (
    Gallery *gallery, const gchar *filter, const gchar *preset);
