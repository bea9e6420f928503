/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/relink.h"

/* The decoder changes its pads in one thread at a time. */
typedef struct {
  GQueue vacant; /* the sink pads that have lost theirs */
  guint n_pads, n_earlier_pads; /* in this set, and in the one before */
} Links;

static void
on_unlinked (GstPad *pad, GstPad *branch, Links *links)
{
  g_queue_push_tail (&links->vacant, gst_object_ref (branch));
}

static void
on_pad_added (GstElement *decoder, GstPad *pad, Links *links)
{
  links->n_pads++;
  for (GList *item = links->vacant.head; item; item = item->next) {
    if (gst_pad_link (pad, item->data) == GST_PAD_LINK_OK) {
      gst_object_unref (item->data);
      g_queue_delete_link (&links->vacant, item);
      break;
    }
  }
  g_signal_connect (pad, "unlinked", G_CALLBACK (on_unlinked), links);
}

static void
on_no_more_pads (GstElement *decoder, Links *links)
{
  if (links->n_earlier_pads && links->n_pads > links->n_earlier_pads)
    GST_ELEMENT_WARNING (decoder, STREAM, DEMUX,
        ("left out: a track that begins in mid-stream"), (NULL));
  links->n_earlier_pads = links->n_pads;
  links->n_pads = 0;

  for (GstPad *branch; (branch = g_queue_pop_head (&links->vacant));) {
    gst_pad_send_event (branch, gst_event_new_eos ());
    gst_object_unref (branch);
  }
}

static void
links_free (Links *links)
{
  g_queue_clear_full (&links->vacant, gst_object_unref);
  g_free (links);
}

void
relink_decoder (GstElement *decoder)
{
  Links *links = g_new0 (Links, 1);

  g_object_set_data_full (
      G_OBJECT (decoder), "links", links, (GDestroyNotify) links_free);
  g_signal_connect (decoder, "pad-added", G_CALLBACK (on_pad_added), links);
  g_signal_connect (
      decoder, "no-more-pads", G_CALLBACK (on_no_more_pads), links);
}
