/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "style/gststylizefade.h"

/* This many outgoing styles fade in proportion. Any more lose their weight
 * first, the faintest before the others, so that a burst of changes does not
 * pile up styles to draw. */
#define N_IN_PROPORTION 2

/* A weight that rounds to no step of a byte. */
#define UNSEEN (0.5 / 255)

static void
clear_entry (GstStylizeEntry *entry)
{
  gst_stylize_chain_unref (entry->chain);
}

GstStylizeFade *
gst_stylize_fade_new (void)
{
  GArray *self = g_array_new (FALSE, FALSE, sizeof (GstStylizeEntry));

  g_array_set_clear_func (self, (GDestroyNotify) clear_entry);
  return self;
}

gboolean
gst_stylize_fade_ends_in (
    const GstStylizeFade *self, const GstStylizeChain *chain)
{
  return self->len > 0 &&
      gst_stylize_fade_entry (self, self->len - 1)->chain == chain;
}

static gint
heavier_first (gconstpointer a, gconstpointer b)
{
  const GstStylizeEntry *first = a, *second = b;

  return (first->weight < second->weight) - (first->weight > second->weight);
}

void
gst_stylize_fade_begin (GstStylizeFade *self, GstStylizeChain *chain)
{
  const GstStylizeEntry entry = { gst_stylize_chain_ref (chain) };

  g_array_sort (self, heavier_first);
  g_array_append_val (self, entry);
}

gboolean
gst_stylize_fade_step (GstStylizeFade *self, gdouble step)
{
  const guint n_before = self->len;
  gdouble outgoing = 0, kept = 0;

  for (guint i = self->len - 1; i-- > N_IN_PROPORTION;) {
    gdouble *weight = &gst_stylize_fade_entry (self, i)->weight;
    const gdouble lost = MIN (step, *weight);

    *weight -= lost;
    step -= lost;
  }
  for (guint i = 0; i + 1 < self->len; i++)
    outgoing += gst_stylize_fade_entry (self, i)->weight;

  for (guint i = self->len - 1; i-- > 0;) {
    gdouble *weight = &gst_stylize_fade_entry (self, i)->weight;

    *weight *= step < outgoing ? 1 - step / outgoing : 0;
    if (*weight < UNSEEN)
      g_array_remove_index (self, i);
    else
      kept += *weight;
  }
  gst_stylize_fade_entry (self, self->len - 1)->weight = 1 - kept;
  return self->len < n_before;
}

/* Each style is mixed over all before it, by its share of their weight. */
GstFlowReturn
gst_stylize_fade_draw (const GstStylizeFade *self, GstStylizeCanvas *canvas,
    GstBuffer **picture, gdouble mix)
{
  g_autoptr (GstBuffer) video = g_steal_pointer (picture);
  GstFlowReturn flow = GST_FLOW_OK;
  gdouble total = 1 - mix;

  if (total > 0)
    *picture = gst_buffer_ref (video);
  for (guint i = 0; mix > 0 && flow == GST_FLOW_OK && i < self->len; i++) {
    const GstStylizeEntry *entry = gst_stylize_fade_entry (self, i);
    const gboolean is_last = i + 1 == self->len;
    g_autoptr (GstBuffer) under = *picture;

    *picture = is_last ? g_steal_pointer (&video) : gst_buffer_ref (video);
    total += entry->weight * mix;
    flow = gst_stylize_chain_draw (
        entry->chain, canvas, picture, is_last && !under);
    if (flow == GST_FLOW_OK && under)
      flow = gst_stylize_canvas_mix (
          canvas, picture, under, entry->weight * mix / total, is_last);
  }
  return flow;
}
