/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/thumbnails.h"

#include "input/keyer.h"
#include "tuner/view.h"

/* A card that is new or has changed gets its picture at the next tick. */
#define TICKS_PER_SECOND 4

/* No line is under a pixel wide, so a thumbnail is drawn larger and reduced. */
#define OVERSAMPLING 3

const gchar *
thumbnails_get_keyer (const Thumbnails *self, const Chain *chain)
{
  const Input *input = self->source->input;

  return keyer_choose (chain, input && input->has_alpha, self->cloth_keyer);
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
      self->screen->before, G_MAXINT, G_MAXINT);

  thumbnails_restart (self);
  self->cloth_keyer = keyer_describe (frame);
  self->found_cloth (self->data);
}

/* The chosen card may be waiting for green cloth, even out of sight. */
static gboolean
wants_frame (const Thumbnails *self, const Card *card)
{
  const gboolean is_due = self->n_ticks % TICKS_PER_SECOND == 0;

  if (is_due && card == self->gallery->card && !self->cloth_keyer &&
      thumbnails_get_keyer (self, card->chain))
    return TRUE;
  return gtk_widget_get_mapped (card->view) && view_keeps_up (card->view) &&
      (!card->thumbnail || (is_due && !self->screen->is_hidden));
}

static gboolean
feed_cards (gpointer data)
{
  Thumbnails *self = data;
  g_autoptr (GList) cards = gallery_list_cards (self->gallery);
  g_autoptr (GdkPixbuf) small = NULL;

  if (!feed_has_played (&self->source->feed))
    return G_SOURCE_CONTINUE;
  self->n_ticks++;
  for (const GList *item = cards; item; item = item->next) {
    Card *card = item->data;

    if (!wants_frame (self, card))
      continue;
    if (!small)
      small = view_copy_picture (self->screen->before,
          OVERSAMPLING * THUMBNAIL_WIDTH, OVERSAMPLING * THUMBNAIL_HEIGHT);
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
      G_PRIORITY_DEFAULT_IDLE, 1000 / TICKS_PER_SECOND, feed_cards, self, NULL);
}

void
thumbnails_stop (Thumbnails *self)
{
  g_clear_handle_id (&self->timeout, g_source_remove);
  thumbnails_restart (self);
}
