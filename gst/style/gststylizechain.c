/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "style/gststylizechain.h"

#include "style/gststylizebuild.h"

G_STATIC_ASSERT (GST_STYLIZE_MAX_FILTERS <= 32);

/* The owner posts its filters' errors and warnings as its own. An error comes
 * only from a call that the chain makes, but a warning may outlive the chain.
 */
static GstBusSyncReply
relay_message (GstBus *bus, GstMessage *message, gpointer data)
{
  g_autoptr (GstObject) owner = gst_object_get_parent (message->src);
  const GstStylizeChain *self = data;
  g_autoptr (GError) error = NULL;

  if (owner && message->type == GST_MESSAGE_WARNING) {
    gst_message_parse_warning (message, &error, NULL);
    gst_stylize_transform_warn (GST_STYLIZE_TRANSFORM (owner), error);
  } else if (owner && message->type == GST_MESSAGE_ERROR) {
    gst_message_parse_error (message, &error, NULL);
    if (!self->failure)
      gst_stylize_transform_error (GST_STYLIZE_TRANSFORM (owner), error);
    else if (!*self->failure)
      *self->failure = g_steal_pointer (&error);
  }
  gst_message_unref (message);
  return GST_BUS_DROP;
}

GstStylizeChain *
gst_stylize_chain_new (GstStylizeTransform *owner, const gchar *style)
{
  GstStylizeChain *self = g_atomic_rc_box_new0 (GstStylizeChain);
  g_autoptr (GstBus) bus = gst_object_ref_sink (
      g_object_new (GST_TYPE_BUS, "enable-async", FALSE, NULL));

  g_mutex_init (&self->lock);
  self->style = g_strdup (style);
  self->n_threads = 1;
  self->filters = gst_stylize_build (owner, style, &self->mistake);
  if (!self->filters)
    self->filters = g_ptr_array_new ();

  gst_bus_set_sync_handler (bus, relay_message, self, NULL);
  for (guint i = 0; i < self->filters->len; i++) {
    gst_object_set_parent (self->filters->pdata[i], GST_OBJECT (owner));
    gst_element_set_bus (self->filters->pdata[i], bus);
  }
  return self;
}

GstStylizeChain *
gst_stylize_chain_ref (GstStylizeChain *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
chain_clear (gpointer data)
{
  GstStylizeChain *self = data;

  gst_stylize_chain_stop (self);
  for (guint i = 0; i < self->filters->len; i++) {
    gst_element_set_bus (self->filters->pdata[i], NULL);
    gst_object_unparent (self->filters->pdata[i]);
  }
  g_ptr_array_unref (self->filters);
  g_clear_error (&self->mistake);
  g_free (self->style);
  g_mutex_clear (&self->lock);
}

void
gst_stylize_chain_unref (GstStylizeChain *self)
{
  g_atomic_rc_box_release_full (self, chain_clear);
}

gboolean
gst_stylize_chain_needs_alpha (const GstStylizeChain *self)
{
  for (guint i = 0; i < self->filters->len; i++) {
    GstStylizeTransform *filter = self->filters->pdata[i];

    if (gst_stylize_transform_is_transparent (filter) ||
        g_str_equal (filter->settings.description->caps,
            STYLIZE_CAPS (STYLIZE_ALPHA_FORMATS)))
      return TRUE;
  }
  return FALSE;
}

gboolean
gst_stylize_chain_is_slow_to_start (const GstStylizeChain *self)
{
  for (guint i = 0; i < self->filters->len; i++) {
    GstStylizeTransform *filter = self->filters->pdata[i];
    const GstStylizeTransformClass *klass = GST_STYLIZE_TRANSFORM_GET_CLASS (
        filter);

    if (klass->is_slow_to_start && klass->is_slow_to_start (filter))
      return TRUE;
  }
  return FALSE;
}

gboolean
gst_stylize_chain_check (
    const GstStylizeChain *self, const GstVideoInfo *info, GError **error)
{
  if (self->mistake) {
    g_propagate_error (error, g_error_copy (self->mistake));
    return FALSE;
  }
  if (!info->finfo || GST_VIDEO_INFO_HAS_ALPHA (info) ||
      !gst_stylize_chain_needs_alpha (self))
    return TRUE;

  g_set_error (error, GST_CORE_ERROR, GST_CORE_ERROR_NEGOTIATION,
      "it needs a format with alpha, but the video is %s. Put videoconvert "
      "before and after stylize, and start it with transparent=true",
      GST_VIDEO_INFO_NAME (info));
  return FALSE;
}

static gboolean
start_filter (GstStylizeTransform *filter, const GstVideoInfo *unused)
{
  return gst_element_set_state (GST_ELEMENT (filter), GST_STATE_PAUSED) !=
      GST_STATE_CHANGE_FAILURE;
}

/* Stops at the first filter that fails, and returns the error that it posts. */
static gboolean
try_each (GstStylizeChain *self,
    gboolean (*step) (GstStylizeTransform *, const GstVideoInfo *),
    const GstVideoInfo *info, GError **error)
{
  gboolean is_done = TRUE;

  self->failure = error;
  for (guint i = 0; is_done && i < self->filters->len; i++)
    is_done = step (self->filters->pdata[i], info);
  self->failure = NULL;
  return is_done;
}

gboolean
gst_stylize_chain_configure (
    GstStylizeChain *self, const GstVideoInfo *info, GError **error)
{
  self->is_configured = gst_stylize_chain_check (self, info, error) &&
      try_each (self, gst_stylize_transform_configure, info, error);
  if (!self->is_configured)
    gst_stylize_chain_forget (self, "caps that it cannot work with");
  return self->is_configured;
}

static void
stop_filters (GstStylizeChain *self)
{
  for (guint i = 0; i < self->filters->len; i++)
    gst_element_set_state (self->filters->pdata[i], GST_STATE_NULL);
  self->is_started = self->is_configured = FALSE;
}

gboolean
gst_stylize_chain_start (
    GstStylizeChain *self, const GstVideoInfo *info, GError **error)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (
      &self->lock);

  if (self->is_started)
    return TRUE;

  self->is_started = gst_stylize_chain_check (self, info, error) &&
      try_each (self, start_filter, NULL, error) &&
      (!info->finfo || gst_stylize_chain_configure (self, info, error));
  if (!self->is_started)
    stop_filters (self);
  return self->is_started;
}

void
gst_stylize_chain_stop (GstStylizeChain *self)
{
  g_mutex_lock (&self->lock);
  stop_filters (self);
  g_mutex_unlock (&self->lock);
}

void
gst_stylize_chain_forget (GstStylizeChain *self, const gchar *cause)
{
  for (guint i = 0; i < self->filters->len; i++)
    gst_stylize_views_forget (
        &GST_STYLIZE_TRANSFORM (self->filters->pdata[i])->views, cause);
}

void
gst_stylize_chain_advance (GstStylizeChain *self, GstBuffer *buffer,
    const GstSegment *segment, guint n_threads)
{
  self->writers = 0;
  for (guint i = 0; i < self->filters->len; i++) {
    GstStylizeTransform *filter = self->filters->pdata[i];

    if (n_threads != self->n_threads)
      g_object_set (filter, "n-threads", n_threads, NULL);
    if (self->is_configured &&
        gst_stylize_transform_advance (filter, buffer, segment))
      self->writers |= 1U << i;
  }
  self->n_threads = n_threads;
}

GstFlowReturn
gst_stylize_chain_draw (GstStylizeChain *self, GstStylizeCanvas *canvas,
    GstBuffer **picture, gboolean is_last)
{
  GstFlowReturn flow = GST_FLOW_OK;

  /* The plain video could show the room that a cut-out was hiding. */
  if (!self->is_configured)
    return gst_stylize_canvas_blacken (canvas, picture, is_last);

  for (guint i = 0; flow == GST_FLOW_OK && i < self->filters->len; i++) {
    GstStylizeTransform *filter = self->filters->pdata[i];
    const GstStylizeTransformClass *klass = GST_STYLIZE_TRANSFORM_GET_CLASS (
        filter);
    const guint32 from_here = self->writers >> i;

    if (klass->annotate)
      flow = klass->annotate (filter, picture);
    if (flow == GST_FLOW_OK && from_here & 1)
      flow = gst_stylize_canvas_filter (
          canvas, picture, filter, is_last && from_here == 1);
  }
  return flow;
}
