/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/card.h"

#include "input/keyer.h"

static void
set_trouble (Card *card, const gchar *trouble, gboolean is_fatal)
{
  g_free (card->trouble);
  card->trouble = g_strdup (trouble);
  card->has_failed = is_fatal;
  if (is_fatal)
    g_clear_pointer (&card->relay, relay_free);
  card->callbacks->changed (card, card->callbacks->data);
}

/* In another thread, an element is taking back a value, and will warn. */
static void
on_setting_changed (Card *card)
{
  if (g_main_context_is_owner (NULL))
    set_trouble (card, NULL, FALSE);
}

void
card_restart (Card *card)
{
  g_clear_pointer (&card->relay, relay_free);
  g_clear_pointer (&card->keyer, g_free);
  g_clear_pointer (&card->trouble, g_free);
  card->awaits_cloth = card->has_failed = FALSE;
}

static void
drop_chain (Card *card)
{
  card_restart (card);
  for (guint i = 0; card->chain && i < card->chain->effects->len; i++)
    g_signal_handlers_disconnect_by_data (card->chain->effects->pdata[i], card);
  g_clear_pointer (&card->chain, chain_free);
}

gboolean
card_set_chain (Card *card, const gchar *description, GError **error)
{
  Chain *chain = chain_parse (description, error);

  if (!chain)
    return FALSE;
  drop_chain (card);
  card->chain = chain;
  for (guint i = 0; i < chain->effects->len; i++)
    g_signal_connect_swapped (chain->effects->pdata[i], "notify",
        G_CALLBACK (on_setting_changed), card);
  return TRUE;
}

Card *
card_new (
    const gchar *description, const CardCallbacks *callbacks, GError **error)
{
  Card *card = g_new0 (Card, 1);

  card->callbacks = callbacks;
  card->origin = g_strdup (description);
  if (!card_set_chain (card, description, error))
    g_clear_pointer (&card, card_free);
  return card;
}

void
card_free (Card *card)
{
  drop_chain (card);
  g_free (card->origin);
  g_free (card->preset);
  g_free (card);
}

static void
on_frame (const Frame *frame, gpointer data)
{
  Card *card = data;

  card->callbacks->drawn (card, frame, card->callbacks->data);
}

static void
on_trouble (const GError *error, gboolean is_fatal, gpointer card)
{
  set_trouble (card, error->message, is_fatal);
}

/* The chain's own elements go in, so that a control acts at once. */
static void
insert_effects (Pipeline *pipeline, const Chain *chain)
{
  GstElement *previous = pipeline_get (pipeline, "before");

  for (guint i = 0; i < chain->effects->len; i++) {
    GstElement *effect = chain->effects->pdata[i];

    gst_bin_add (GST_BIN (pipeline), effect);
    gst_element_link (previous, effect);
    previous = effect;
  }
  gst_element_link (previous, pipeline_get (pipeline, "after"));
}

static void
start (Card *card, const Frame *frame, gboolean needs_key)
{
  static const RelayCallbacks callbacks = { on_frame, on_trouble };
  g_autoptr (GError) error = NULL;

  card_restart (card);
  if (needs_key) {
    card->keyer = keyer_describe (frame->pixbuf);
    card->awaits_cloth = !keyer_sees_cloth (frame->pixbuf);
  }
  card->finds_subject = chain_needs_subject (card->chain);

  g_autofree gchar *lead = keyer_describe_lead (card->keyer, card->chain);
  g_autofree gchar *description = g_strdup_printf (
      "appsrc name=feed max-buffers=1 ! " PIXBUF_CAPS
      "%s ! identity name=before "
      "identity name=after" RELAY_TAP " sync=false",
      lead);
  Pipeline *pipeline = pipeline_new (description, &error);

  if (pipeline) {
    insert_effects (pipeline, card->chain);
    card->relay = relay_new (pipeline, &callbacks, card);
  }
  set_trouble (card, pipeline ? NULL : error->message, !pipeline);
}

void
card_feed (Card *card, const Frame *frame, gboolean has_alpha)
{
  const gboolean needs_key = !has_alpha && chain_needs_key (card->chain);

  if (card->has_failed)
    return;
  if (!card->relay || needs_key != (card->keyer != NULL) ||
      card->finds_subject != chain_needs_subject (card->chain) ||
      (card->awaits_cloth && keyer_sees_cloth (frame->pixbuf)))
    start (card, frame, needs_key);
  if (card->relay)
    relay_push (card->relay, frame, 0);
}
