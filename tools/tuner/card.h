/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A look in the gallery: a chain that keeps its settings, and draws the frames
 * that it is fed. */

#pragma once

#include "chain/traits.h"
#include "tuner/relay.h"

typedef struct Card Card;

typedef struct {
  void (*drawn) (Card *card, const Frame *frame, gpointer data);
  void (*changed) (Card *card, gpointer data); /* its settings or its trouble */
  gpointer data;
} CardCallbacks;

struct Card {
  const CardCallbacks *callbacks;
  gchar *origin; /* the chain as it began */
  gchar *preset; /* the name that it is saved under, or NULL */
  Chain *chain; /* of this plugin's elements alone */

  Relay *relay; /* NULL until it is fed */
  gchar *keyer; /* or NULL */
  gboolean awaits_cloth; /* the keyer finds the person, for want of it */
  gboolean finds_subject; /* for a region */
  gboolean has_failed; /* and waits for a change */
  gchar *trouble; /* NULL if all is well */
};

Card *card_new (
    const gchar *description, const CardCallbacks *callbacks, GError **error);
void card_free (Card *card);

/* Replaces the chain, unless that fails. */
gboolean card_set_chain (Card *card, const gchar *description, GError **error);

/* Forgets the picture so far, and its green screen. */
void card_restart (Card *card);

void card_feed (Card *card, const Frame *frame, gboolean has_alpha);
