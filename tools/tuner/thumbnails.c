/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/thumbnails.h"

#include "input/keyer.h"
#include "tuner/view.h"

#define INTERVAL_MS 500

/* No line is under a pixel wide, so a thumbnail is drawn larger and reduced. */
#define OVERSAMPLING 3

const gchar *
thumbnails_get_keyer (const Thumbnails *self, const Chain *chain)
{
  const Input *input = self->source->input;

  if ((input && input->has_alpha) || !chain_needs_key (chain))
    return NULL;
  return self->cloth_keyer ? self->cloth_keyer : KEYER_OF_PERSON;
}

void
thumbnails_restart (Thumbnails *self)
{
  g_autoptr (GList) cards = gallery_list_cards (self->gallery);

  g_list_foreach (cards, (GFunc) (GCallback) card_restart, NULL);
  g_clear_pointer (&self->cloth_keyer, g_free);
}

/* The cloth is measured at full size, where its noise has not been averaged. */
static void
look_for_cloth (Thumbnails *self, const GdkPixbuf *small)
{
  if (self->cloth_keyer || !keyer_sees_cloth (small))
    return;

  g_autoptr (GdkPixbuf) frame = view_copy_picture (
      self->before, G_MAXINT, G_MAXINT);

  thumbnails_restart (self);
  self->cloth_keyer = keyer_describe (frame);
  self->found_cloth (self->data);
}

static gboolean
feed_cards (gpointer data)
{
  Thumbnails *self = data;
  g_autoptr (GList) cards = gallery_list_cards (self->gallery);
  g_autoptr (GdkPixbuf) small = NULL;

  if (!feed_has_played (&self->source->feed))
    return G_SOURCE_CONTINUE;
  for (const GList *item = cards; item; item = item->next) {
    Card *card = item->data;
    const gboolean is_in_sight = gtk_widget_get_mapped (card->view) &&
        view_keeps_up (card->view);

    if (!is_in_sight &&
        !(card == self->gallery->card &&
            thumbnails_get_keyer (self, card->chain)))
      continue;
    if (!small)
      small = view_copy_picture (self->before, OVERSAMPLING * THUMBNAIL_WIDTH,
          OVERSAMPLING * THUMBNAIL_HEIGHT);
    if (!small)
      break;
    if (thumbnails_get_keyer (self, card->chain))
      look_for_cloth (self, small);
    card_feed (card, small, thumbnails_get_keyer (self, card->chain));
  }
  return G_SOURCE_CONTINUE;
}

void
thumbnails_start (Thumbnails *self)
{
  self->timeout = g_timeout_add_full (
      G_PRIORITY_DEFAULT_IDLE, INTERVAL_MS, feed_cards, self, NULL);
}

void
thumbnails_stop (Thumbnails *self)
{
  g_clear_handle_id (&self->timeout, g_source_remove);
  thumbnails_restart (self);
}
