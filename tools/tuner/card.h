/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A style or a look in the gallery: a chain that keeps its settings, and its
 * thumbnail. The chain's effects only hold values, and never see a frame. */

#pragma once

#include <gtk/gtk.h>

#include "live/stage.h"

typedef enum { CARD_STYLE, CARD_SAVED, CARD_GUEST, CARD_LOOK } CardKind;

typedef struct Card Card;

/* `effect` and `property` are NULL if the whole chain is new. */
typedef void (*CardFunc) (
    Card *card, GstElement *effect, const gchar *property, gpointer data);

struct Card {
  CardKind kind; /* a guest is a chain that came by --switch */
  gchar *title;
  gchar *origin; /* the chain as it began, in full */
  gchar *preset; /* the name that it is saved under, or NULL */
  Chain *chain;
  GtkWidget *view;
  Pipeline *thumbnail; /* NULL until it is fed, and after a change */

  CardFunc changed;
  gpointer data;
};

Card *card_new (CardKind kind, const gchar *title, const gchar *description,
    GError **error);
void card_free (Card *card);

/* Replaces the chain, unless that fails. */
gboolean card_set_chain (Card *card, const gchar *description, GError **error);

/* The thumbnail forgets the picture so far, and its keyer. */
void card_restart (Card *card);

/* Draws a small frame into the thumbnail, in another thread. */
void card_feed (Card *card, GdkPixbuf *frame, const gchar *keyer);
