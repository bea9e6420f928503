/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* For pwrite(). */
#define _XOPEN_SOURCE 700

#include "output/recorder.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <gst/base/gstbasesink.h>
#include <unistd.h>

#include "chain/element.h"
#include "input/movie.h"
#include "output/fragment.h"

/* How often the file is forced to the disk, in case the power fails. */
#define SYNC_INTERVAL (G_USEC_PER_SEC / 2)

G_DECLARE_FINAL_TYPE (Recorder, recorder, TOOL, RECORDER, GstBaseSink)

/* A muxer changes its headers, and then adds the index that they point to.
 * Players refuse the whole file if only a part of that index is there. So here
 * a change waits until the next addition is whole. */
struct _Recorder {
  GstBaseSink parent;

  gchar *location;
  gint fd;
  guint64 position, size; /* in bytes */
  GQueue changes; /* buffers, each with its position as its offset */
  gint64 sync_due; /* on the monotonic clock */
  gboolean has_failed;
};

G_DEFINE_TYPE (Recorder, recorder, GST_TYPE_BASE_SINK)

static void
give_up (Recorder *self)
{
  const gchar *cause = g_strerror (errno);

  self->has_failed = TRUE;
  GST_ELEMENT_ERROR (
      self, RESOURCE, WRITE, ("cannot write the recording: %s", cause), (NULL));
}

static void
write_buffer (Recorder *self, GstBuffer *buffer, guint64 at)
{
  GstMapInfo map;

  if (!gst_buffer_map (buffer, &map, GST_MAP_READ)) {
    give_up (self);
    return;
  }
  for (gsize done = 0; done < map.size && !self->has_failed;) {
    const gssize n_bytes = pwrite (
        self->fd, map.data + done, map.size - done, (off_t) (at + done));

    if (n_bytes >= 0)
      done += n_bytes;
    else if (errno != EINTR)
      give_up (self);
  }
  gst_buffer_unmap (buffer, &map);
}

static void
write_changes (Recorder *self)
{
  for (GstBuffer *change; (change = g_queue_pop_head (&self->changes));) {
    write_buffer (self, change, GST_BUFFER_OFFSET (change));
    gst_buffer_unref (change);
  }
}

static GstFlowReturn
recorder_render (GstBaseSink *sink, GstBuffer *buffer)
{
  Recorder *self = TOOL_RECORDER (sink);

  if (self->position < self->size) {
    GstBuffer *change = gst_buffer_copy (buffer);

    GST_BUFFER_OFFSET (change) = self->position;
    g_queue_push_tail (&self->changes, change);
  } else {
    write_buffer (self, buffer, self->position);
    write_changes (self);
  }
  self->position += gst_buffer_get_size (buffer);
  self->size = MAX (self->size, self->position);

  if (g_get_monotonic_time () >= self->sync_due) {
    g_fsync (self->fd);
    self->sync_due = g_get_monotonic_time () + SYNC_INTERVAL;
  }
  return self->has_failed ? GST_FLOW_ERROR : GST_FLOW_OK;
}

static gboolean
recorder_event (GstBaseSink *sink, GstEvent *event)
{
  Recorder *self = TOOL_RECORDER (sink);
  const GstSegment *segment;

  if (GST_EVENT_TYPE (event) == GST_EVENT_SEGMENT) {
    gst_event_parse_segment (event, &segment);
    if (segment->format == GST_FORMAT_BYTES)
      self->position = segment->start;
  } else if (GST_EVENT_TYPE (event) == GST_EVENT_EOS) {
    write_changes (self);
  }
  return GST_BASE_SINK_CLASS (recorder_parent_class)->event (sink, event);
}

static gboolean
recorder_query (GstBaseSink *sink, GstQuery *query)
{
  if (GST_QUERY_TYPE (query) != GST_QUERY_SEEKING)
    return GST_BASE_SINK_CLASS (recorder_parent_class)->query (sink, query);
  gst_query_set_seeking (query, GST_FORMAT_BYTES, TRUE, 0, -1);
  return TRUE;
}

static gboolean
recorder_start (GstBaseSink *sink)
{
  Recorder *self = TOOL_RECORDER (sink);

  self->fd = g_open (
      self->location, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (self->fd < 0)
    give_up (self);
  return self->fd >= 0;
}

static gboolean
recorder_stop (GstBaseSink *sink)
{
  Recorder *self = TOOL_RECORDER (sink);

  g_queue_clear_full (&self->changes, (GDestroyNotify) gst_buffer_unref);
  return g_close (self->fd, NULL);
}

static void
recorder_set_property (
    GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  g_free (TOOL_RECORDER (object)->location);
  TOOL_RECORDER (object)->location = g_value_dup_string (value);
}

static void
recorder_finalize (GObject *object)
{
  g_free (TOOL_RECORDER (object)->location);
  G_OBJECT_CLASS (recorder_parent_class)->finalize (object);
}

static void
recorder_class_init (RecorderClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GstBaseSinkClass *sink_class = GST_BASE_SINK_CLASS (klass);

  element_class_describe_sink (GST_ELEMENT_CLASS (klass),
      "Writes a file that plays at any moment", "ANY");

  object_class->set_property = recorder_set_property;
  object_class->finalize = recorder_finalize;
  g_object_class_install_property (object_class, 1,
      g_param_spec_string ("location", NULL, NULL, NULL, G_PARAM_WRITABLE));

  sink_class->start = recorder_start;
  sink_class->stop = recorder_stop;
  sink_class->render = recorder_render;
  sink_class->event = recorder_event;
  sink_class->query = recorder_query;
}

static GstPadProbeReturn
mend_fragments (GstPad *pad, GstPadProbeInfo *info, gpointer unused)
{
  movie_edit_buffer (info, "moov", movie_open_edits, NULL);
  movie_edit_buffer (info, "moof", fragment_restore_defaults, NULL);
  return GST_PAD_PROBE_OK;
}

static void
recorder_init (Recorder *self)
{
  gst_pad_add_probe (GST_BASE_SINK_PAD (self), GST_PAD_PROBE_TYPE_BUFFER,
      mend_fragments, NULL, NULL);
  gst_base_sink_set_sync (GST_BASE_SINK (self), FALSE);

  /* A live source may never finish its preroll. */
  gst_base_sink_set_async_enabled (GST_BASE_SINK (self), FALSE);
}

void
recorder_add (Launch *launch)
{
  gst_element_register (NULL, "recorder", GST_RANK_NONE, recorder_get_type ());
  launch_add_either (
      launch, " ! recorder", " ! filesink buffer-mode=unbuffered");
}
