/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "style/gststylizechoice.h"

void
gst_stylize_choice_init (
    GstStylizeChoice *self, GstStylizeTransform *element, const gchar *style)
{
  *self = (GstStylizeChoice){ element, gst_stylize_chain_new (element, style) };
}

void
gst_stylize_choice_clear (GstStylizeChoice *self)
{
  g_clear_pointer (&self->wanted, gst_stylize_chain_unref);
}

static GstStylizeChain *
get_chain (GstStylizeChoice *self, GstStylizeChain *const *field)
{
  GST_OBJECT_LOCK (self->element);
  GstStylizeChain *chain = *field ? gst_stylize_chain_ref (*field) : NULL;
  GST_OBJECT_UNLOCK (self->element);

  return chain;
}

GstStylizeChain *
gst_stylize_choice_get_wanted (GstStylizeChoice *self)
{
  return get_chain (self, &self->wanted);
}

GstStylizeChain *
gst_stylize_choice_get_ready (GstStylizeChoice *self)
{
  return get_chain (self, &self->ready);
}

static GstVideoInfo
get_info (GstStylizeChoice *self)
{
  GST_OBJECT_LOCK (self->element);
  const GstVideoInfo info = self->info;
  GST_OBJECT_UNLOCK (self->element);

  return info;
}

/* Needs the lock. Returns the old chain, to be dropped without the lock. */
static GstStylizeChain *
swap (GstStylizeChain **field, GstStylizeChain *chain)
{
  GstStylizeChain *old = *field;

  *field = gst_stylize_chain_ref (chain);
  return old;
}

static void
announce (GstStylizeChoice *self, const GstStylizeChain *chain,
    void (*signal) (GstChildProxy *, GObject *, const gchar *))
{
  for (guint i = 0; i < chain->filters->len; i++)
    signal (GST_CHILD_PROXY (self->element), chain->filters->pdata[i],
        GST_OBJECT_NAME (chain->filters->pdata[i]));
}

static void
name_style (GError **error, const GstStylizeChain *chain)
{
  g_prefix_error (error, "Cannot use the style \"%.200s\": ", chain->style);
}

static void
refuse (GstStylizeChoice *self, const GstStylizeChain *chain, GError **error)
{
  name_style (error, chain);
  gst_stylize_transform_warn (self->element, *error);
}

/* The chain becomes the ready one, or else the ready one is wanted again.
 * Neither happens if the element has stopped, or wants another by now. */
static void
load (GstStylizeChoice *self, GstStylizeChain *chain)
{
  const GstVideoInfo info = get_info (self);
  g_autoptr (GError) error = NULL;
  g_autoptr (GstStylizeChain) dropped = NULL, restored = NULL;
  const gboolean has_started = gst_stylize_chain_start (chain, &info, &error);

  GST_OBJECT_LOCK (self->element);
  if (self->ready && self->wanted == chain) {
    restored = has_started ? NULL : gst_stylize_chain_ref (self->ready);
    dropped = restored ? swap (&self->wanted, restored)
                       : swap (&self->ready, chain);
  }
  GST_OBJECT_UNLOCK (self->element);

  if (restored) {
    announce (self, dropped, gst_child_proxy_child_removed);
    announce (self, restored, gst_child_proxy_child_added);
    g_object_notify (G_OBJECT (self->element), "style");
    refuse (self, chain, &error);
  }
}

void
gst_stylize_choice_settle (GstStylizeChoice *self)
{
  g_autoptr (GstStylizeChain) wanted = gst_stylize_choice_get_wanted (self);

  load (self, wanted);
}

static void
settle_in_background (gpointer task, gpointer user_data)
{
  gst_stylize_choice_settle (task);
}

void
gst_stylize_choice_set (GstStylizeChoice *self, const gchar *style)
{
  g_autoptr (GstStylizeChain) wanted = gst_stylize_choice_get_wanted (self);

  /* Editors write back what they read, and that must not reset the filters. */
  if (g_str_equal (wanted->style, style) && !wanted->mistake)
    return;

  g_autoptr (GstStylizeChain) chain = gst_stylize_chain_new (
      self->element, style);
  g_autoptr (GstStylizeChain) ready = gst_stylize_choice_get_ready (self);
  const GstVideoInfo info = get_info (self);
  g_autoptr (GError) error = NULL;

  if (ready && !gst_stylize_chain_check (chain, &info, &error)) {
    refuse (self, chain, &error);
    return;
  }

  GST_OBJECT_LOCK (self->element);
  g_autoptr (GstStylizeChain) dropped = swap (&self->wanted, chain);
  GST_OBJECT_UNLOCK (self->element);

  /* Before it starts, so that a handler's settings reach its first frame. */
  announce (self, dropped, gst_child_proxy_child_removed);
  announce (self, chain, gst_child_proxy_child_added);

  const gboolean is_slow = gst_stylize_chain_is_slow_to_start (chain);

  GST_OBJECT_LOCK (self->element);
  const gboolean is_running = self->thread != NULL;

  if (is_running && is_slow)
    g_thread_pool_push (self->thread, self, NULL);
  GST_OBJECT_UNLOCK (self->element);

  if (is_running && !is_slow)
    load (self, chain);
}

gboolean
gst_stylize_choice_start (GstStylizeChoice *self, GError **error)
{
  g_autoptr (GstStylizeChain) chain = gst_stylize_choice_get_wanted (self);

  if (!gst_stylize_chain_start (chain, &(GstVideoInfo){ NULL }, error)) {
    name_style (error, chain);
    return FALSE;
  }

  GST_OBJECT_LOCK (self->element);
  self->ready = g_steal_pointer (&chain);
  self->thread = g_thread_pool_new (settle_in_background, NULL, 1, FALSE, NULL);
  GST_OBJECT_UNLOCK (self->element);
  return TRUE;
}

void
gst_stylize_choice_stop (GstStylizeChoice *self)
{
  GST_OBJECT_LOCK (self->element);
  GThreadPool *thread = g_steal_pointer (&self->thread);
  GstStylizeChain *ready = g_steal_pointer (&self->ready);

  self->info = (GstVideoInfo){ NULL };
  GST_OBJECT_UNLOCK (self->element);

  if (thread)
    g_thread_pool_free (thread, TRUE, TRUE);
  g_clear_pointer (&ready, gst_stylize_chain_unref);

  g_autoptr (GstStylizeChain) wanted = gst_stylize_choice_get_wanted (self);

  gst_stylize_chain_stop (wanted);
}

gboolean
gst_stylize_choice_configure (
    GstStylizeChoice *self, const GstVideoInfo *info, GError **error)
{
  if (!get_info (self).finfo) {
    gst_stylize_choice_settle (self);

    g_autoptr (GstStylizeChain) ready = gst_stylize_choice_get_ready (self);

    if (!gst_stylize_chain_configure (ready, info, error)) {
      name_style (error, ready);
      return FALSE;
    }
  }

  GST_OBJECT_LOCK (self->element);
  self->info = *info;
  GST_OBJECT_UNLOCK (self->element);
  return TRUE;
}
