/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "chain/watch.h"

#include "chain/error.h"

GST_DEBUG_CATEGORY_STATIC (watch_debug);
#define GST_CAT_DEFAULT watch_debug

static void
dump_graph (Pipeline *pipeline, const gchar *occasion)
{
  g_autofree gchar *name = g_strconcat (g_get_prgname (), ".", occasion, NULL);

  GST_DEBUG_BIN_TO_DOT_FILE_WITH_TS (
      GST_BIN (pipeline), GST_DEBUG_GRAPH_SHOW_ALL, name);
}

static void
tell_trouble (const Watch *watch, GstMessage *message)
{
  g_autoptr (GError) error = error_from_message (message);

  watch->trouble (GST_MESSAGE_SRC (message), error,
      GST_MESSAGE_TYPE (message) == GST_MESSAGE_ERROR, watch->data);
}

/* The nearest bin around it that has a watch. NULL if it has left the pipeline.
 */
static GstObject *
find_owner (GstObject *object)
{
  if (!object || g_object_get_data (G_OBJECT (object), "watch"))
    return object ? gst_object_ref (object) : NULL;

  g_autoptr (GstObject) parent = gst_object_get_parent (object);

  return find_owner (parent);
}

static gboolean
take_message (GstBus *bus, GstMessage *message, gpointer pipeline)
{
  g_autoptr (GstObject) owner = find_owner (GST_MESSAGE_SRC (message));
  const Watch *watch = g_object_get_data (
      owner ? G_OBJECT (owner) : pipeline, "watch");
  GstState state;
  gint percent;

  GST_DEBUG ("%" GST_PTR_FORMAT, message);
  switch (GST_MESSAGE_TYPE (message)) {
    case GST_MESSAGE_ERROR:
    case GST_MESSAGE_WARNING:
      dump_graph (pipeline, GST_MESSAGE_TYPE_NAME (message));
      tell_trouble (watch, message);
      break;
    case GST_MESSAGE_EOS:
      if (watch->end)
        watch->end (watch->data);
      break;
    case GST_MESSAGE_BUFFERING:
      gst_message_parse_buffering (message, &percent);
      if (watch->buffering)
        watch->buffering (percent < 100, watch->data);
      break;
    case GST_MESSAGE_LATENCY:
      gst_bin_recalculate_latency (pipeline);
      break;
    case GST_MESSAGE_CLOCK_LOST:
      /* A pipeline chooses its clock on the way to PLAYING. */
      gst_element_set_state (pipeline, GST_STATE_PAUSED);
      gst_element_set_state (pipeline, GST_STATE_PLAYING);
      break;
    case GST_MESSAGE_REQUEST_STATE:
      gst_message_parse_request_state (message, &state);
      gst_element_set_state (pipeline, state);
      break;
    case GST_MESSAGE_STREAM_START:
      dump_graph (pipeline, "started");
      break;
    default:
      break;
  }
  return G_SOURCE_CONTINUE;
}

void
watch_claim (const Watch *watch, GstElement *bin)
{
  g_object_set_data (G_OBJECT (bin), "watch", (gpointer) watch);
}

void
watch_start (const Watch *watch, Pipeline *pipeline)
{
  g_autoptr (GstBus) bus = gst_element_get_bus (pipeline);

  GST_DEBUG_CATEGORY_INIT (watch_debug, "stylizetools", 0, "The tools' buses");
  watch_claim (watch, pipeline);
  gst_bus_add_watch (bus, take_message, pipeline);
}

void
watch_stop (Pipeline *pipeline)
{
  g_autoptr (GstBus) bus = gst_element_get_bus (pipeline);

  gst_bus_remove_watch (bus);
}
