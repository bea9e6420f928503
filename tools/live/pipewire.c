/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* For the locale_t in PipeWire's headers. */
#define _GNU_SOURCE

#include "live/pipewire.h"

#include <gst/base/gstbasesink.h>
#include <gst/video/video.h>
#include <pipewire/pipewire.h>
#include <spa/param/video/format-utils.h>
#include <unistd.h>

#include "chain/element.h"
#include "chain/error.h"
#include "input/device.h"

/* Enough for the few numbers of a format, or of the buffers' description. */
#define POD_BYTES 512

G_DECLARE_FINAL_TYPE (Camera, camera, TOOL, CAMERA, GstBaseSink)

struct _Camera {
  GstBaseSink parent;

  struct pw_thread_loop *loop; /* its lock guards the rest */
  struct pw_stream *stream; /* NULL until there are caps */
  GSList *buffers; /* the spa_buffers that it shares with its readers */
  GstVideoInfo info;
  guint64 n_frames;
  gboolean is_stopping;
};

G_DEFINE_TYPE (Camera, camera, GST_TYPE_BASE_SINK)

static void
on_add_buffer (void *data, struct pw_buffer *buffer)
{
  Camera *self = data;

  self->buffers = g_slist_prepend (self->buffers, buffer->buffer);
}

static void
on_remove_buffer (void *data, struct pw_buffer *buffer)
{
  Camera *self = data;

  self->buffers = g_slist_remove (self->buffers, buffer->buffer);
}

/* A reader that crashed has left its buffers marked as busy. */
static void
take_back (gpointer buffer, gpointer unused)
{
  struct spa_meta_busy *busy = spa_buffer_find_meta_data (
      buffer, SPA_META_Busy, sizeof *busy);

  if (busy)
    busy->count = 0;
}

/* The error state is no failure: a reader that wants another format causes it.
 */
static void
on_state_changed (void *data, enum pw_stream_state old,
    enum pw_stream_state state, const char *cause)
{
  Camera *self = data;

  if (old == PW_STREAM_STATE_STREAMING && state == PW_STREAM_STATE_PAUSED)
    g_slist_foreach (self->buffers, take_back, NULL);
  if (state == PW_STREAM_STATE_UNCONNECTED && !self->is_stopping)
    GST_ELEMENT_ERROR (self, RESOURCE, WRITE, ("PipeWire has stopped"), (NULL));
}

/* A reader has come, and the format is agreed. */
static void
on_param_changed (void *data, uint32_t id, const struct spa_pod *format)
{
  Camera *self = data;
  guint8 room[POD_BYTES];
  struct spa_pod_builder builder = SPA_POD_BUILDER_INIT (room, sizeof room);

  if (id != SPA_PARAM_Format || !format)
    return;

  const struct spa_pod *buffers = spa_pod_builder_add_object (&builder,
      SPA_TYPE_OBJECT_ParamBuffers, SPA_PARAM_Buffers,
      SPA_PARAM_BUFFERS_buffers, SPA_POD_CHOICE_RANGE_Int (16, 2, 32),
      SPA_PARAM_BUFFERS_blocks, SPA_POD_Int (1), SPA_PARAM_BUFFERS_size,
      SPA_POD_Int ((gint) self->info.size), SPA_PARAM_BUFFERS_stride,
      SPA_POD_Int (self->info.stride[0]));
  const struct spa_pod *header = spa_pod_builder_add_object (&builder,
      SPA_TYPE_OBJECT_ParamMeta, SPA_PARAM_Meta, SPA_PARAM_META_type,
      SPA_POD_Id (SPA_META_Header), SPA_PARAM_META_size,
      SPA_POD_Int (sizeof (struct spa_meta_header)));

  pw_stream_update_params (
      self->stream, (const struct spa_pod *[]){ buffers, header }, 2);
}

static gboolean
connect_stream (Camera *self)
{
  static const struct pw_stream_events events = { PW_VERSION_STREAM_EVENTS,
    .state_changed = on_state_changed, .param_changed = on_param_changed,
    .add_buffer = on_add_buffer, .remove_buffer = on_remove_buffer };
  guint8 room[POD_BYTES];
  struct spa_pod_builder builder = SPA_POD_BUILDER_INIT (room, sizeof room);
  struct spa_video_info_raw video = { .format = SPA_VIDEO_FORMAT_YUY2,
    .size = SPA_RECTANGLE (self->info.width, self->info.height),
    .framerate = SPA_FRACTION (self->info.fps_n, self->info.fps_d),
    .color_range = SPA_VIDEO_COLOR_RANGE_16_235,
    .color_matrix = SPA_VIDEO_COLOR_MATRIX_BT601 };
  const struct spa_pod *format = spa_format_video_raw_build (
      &builder, SPA_PARAM_EnumFormat, &video);
  struct pw_properties *facts = pw_properties_new (PW_KEY_MEDIA_CLASS,
      "Video/Source", PW_KEY_MEDIA_ROLE, "Camera", PW_KEY_NODE_NAME,
      DEVICE_OWN_NODE, PW_KEY_NODE_DESCRIPTION, PIPEWIRE_CAMERA_NAME, NULL);

  pw_properties_setf (facts, DEVICE_OWN_KEY, "%d", (gint) getpid ());
  self->stream = pw_stream_new_simple (pw_thread_loop_get_loop (self->loop),
      PIPEWIRE_CAMERA_NAME, facts, &events, self);
  return self->stream &&
      pw_stream_connect (self->stream, PW_DIRECTION_OUTPUT, PW_ID_ANY,
          PW_STREAM_FLAG_DRIVER | PW_STREAM_FLAG_MAP_BUFFERS, &format, 1) == 0;
}

/* The caps never change, as a `fit` comes before it. */
static gboolean
camera_set_caps (GstBaseSink *sink, GstCaps *caps)
{
  Camera *self = TOOL_CAMERA (sink);

  pw_thread_loop_lock (self->loop);

  const gboolean is_connected = self->stream ||
      (gst_video_info_from_caps (&self->info, caps) && connect_stream (self));

  pw_thread_loop_unlock (self->loop);
  if (!is_connected)
    GST_ELEMENT_ERROR (
        self, RESOURCE, OPEN_WRITE, ("cannot connect to PipeWire"), (NULL));
  return is_connected;
}

static void
fill (const Camera *self, struct spa_buffer *out, GstBuffer *frame)
{
  struct spa_meta_header *header = spa_buffer_find_meta_data (
      out, SPA_META_Header, sizeof *header);
  struct spa_data *block = &out->datas[0];

  /* On the monotonic clock, as a real camera's times are. */
  if (header)
    *header = (struct spa_meta_header){ .seq = self->n_frames,
      .pts = g_get_monotonic_time () * (gint64) GST_USECOND };
  *block->chunk = (struct spa_chunk){ .stride = self->info.stride[0],
    .size = block->data ? gst_buffer_extract (frame, 0, block->data,
                              MIN (block->maxsize, self->info.size))
                        : 0 };
}

/* With no reader, or one that keeps all its buffers, the frame is dropped. */
static GstFlowReturn
camera_render (GstBaseSink *sink, GstBuffer *frame)
{
  Camera *self = TOOL_CAMERA (sink);

  pw_thread_loop_lock (self->loop);

  struct pw_buffer *out = pw_stream_get_state (self->stream, NULL) ==
          PW_STREAM_STATE_STREAMING
      ? pw_stream_dequeue_buffer (self->stream)
      : NULL;

  if (out) {
    fill (self, out->buffer, frame);
    pw_stream_queue_buffer (self->stream, out);
    pw_stream_trigger_process (self->stream);
  }
  self->n_frames++;
  pw_thread_loop_unlock (self->loop);
  return GST_FLOW_OK;
}

static gboolean
camera_start (GstBaseSink *sink)
{
  Camera *self = TOOL_CAMERA (sink);

  self->is_stopping = FALSE;
  self->loop = pw_thread_loop_new ("camera", NULL);
  return self->loop && pw_thread_loop_start (self->loop) == 0;
}

static gboolean
camera_stop (GstBaseSink *sink)
{
  Camera *self = TOOL_CAMERA (sink);

  pw_thread_loop_stop (self->loop);
  self->is_stopping = TRUE;
  g_clear_pointer (&self->stream, pw_stream_destroy);
  g_clear_pointer (&self->loop, pw_thread_loop_destroy);
  return TRUE;
}

static void
camera_class_init (CameraClass *klass)
{
  GstBaseSinkClass *sink_class = GST_BASE_SINK_CLASS (klass);

  element_class_describe_sink (GST_ELEMENT_CLASS (klass),
      "Offers video as a PipeWire camera", GST_VIDEO_CAPS_MAKE ("YUY2"));
  sink_class->start = camera_start;
  sink_class->stop = camera_stop;
  sink_class->set_caps = camera_set_caps;
  sink_class->render = camera_render;
}

static void
camera_init (Camera *self)
{
  g_object_set (self, "sync", FALSE, "async", FALSE, NULL);
}

static gboolean
is_running (void)
{
  struct pw_loop *loop = pw_loop_new (NULL);
  struct pw_context *context = loop ? pw_context_new (loop, NULL, 0) : NULL;
  const gboolean answers = context && pw_context_connect (context, NULL, 0);

  g_clear_pointer (&context, pw_context_destroy);
  g_clear_pointer (&loop, pw_loop_destroy);
  return answers;
}

gboolean
pipewire_register (GError **error)
{
  pw_init (NULL, NULL);
  gst_element_register (
      NULL, "pipewirecamera", GST_RANK_NONE, camera_get_type ());
  return is_running () || fail (error, "PipeWire is not running");
}
