/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/card.h"

#include <gst/app/gstappsrc.h>

#include "input/pixbuf.h"
#include "tuner/view.h"

void
card_restart (Card *card)
{
  g_clear_pointer (&card->thumbnail, pipeline_free);
}

static void
on_notify (GstElement *effect, GParamSpec *spec, Card *card)
{
  card_restart (card);
  if (card->changed)
    card->changed (card, effect, spec ? spec->name : NULL, card->data);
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
  Chain *chain = stage_parse (*description ? description : "none", error);

  if (!chain)
    return FALSE;
  drop_chain (card);
  card->chain = chain;
  if (!card->origin)
    card->origin = chain_describe (chain);
  if (card->kind == CARD_STYLE || card->kind == CARD_SAVED)
    chain_set_style (chain, card->title, card->origin);
  for (guint i = 0; i < chain->effects->len; i++)
    g_signal_connect (
        chain->effects->pdata[i], "notify", G_CALLBACK (on_notify), card);
  on_notify (NULL, NULL, card);
  return TRUE;
}

Card *
card_new (
    CardKind kind, const gchar *title, const gchar *description, GError **error)
{
  Card *card = g_new (Card, 1);

  *card = (Card){ kind, g_strdup (title),
    .view = g_object_ref_sink (view_new ()) };
  if (!card_set_chain (card, description, error))
    g_clear_pointer (&card, card_free);
  return card;
}

void
card_free (Card *card)
{
  drop_chain (card);
  g_object_unref (card->view);
  g_free (card->title);
  g_free (card->origin);
  g_free (card->preset);
  g_free (card);
}

/* A chain that cannot start stays black here, and says why when it is chosen.
 */
static void
start (Card *card, const gchar *keyer)
{
  g_autoptr (Launch) launch = launch_new ();

  launch_add (
      launch, "appsrc name=feed format=time max-buffers=1 leaky-type=upstream");
  stage_add (launch);
  launch_add (launch, " ! " VIEW_SINK " name=view");
  if (!(card->thumbnail = pipeline_new (launch->run->str, NULL)))
    return;

  g_autoptr (GstBus) bus = gst_element_get_bus (card->thumbnail);

  stage_show (stage_new (card->thumbnail), card->chain, keyer, NULL);
  view_attach (card->view, pipeline_get (card->thumbnail, "view"));
  gst_element_set_state (card->thumbnail, GST_STATE_PLAYING);
  gst_bus_set_flushing (bus, TRUE);
}

void
card_feed (Card *card, GdkPixbuf *frame, const gchar *keyer)
{
  g_autoptr (GstSample) sample = pixbuf_to_sample (
      frame, 0, g_get_monotonic_time () * GST_USECOND, GST_CLOCK_TIME_NONE);

  if (!card->thumbnail)
    start (card, keyer);
  if (card->thumbnail)
    gst_app_src_push_sample (pipeline_get (card->thumbnail, "feed"), sample);
}
