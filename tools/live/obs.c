/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "live/obs.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gunixsocketaddress.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/un.h>
#include <unistd.h>

#include "chain/element.h"
#include "chain/error.h"
#include "chain/pipeline.h"
#include "live/matroska.h"

/* OBS waits for each frame's time, and so would stay behind by as much as it
 * ever fell behind. Times that run slow make it show each frame as it comes. */
#define TIME_DIVISOR 2

G_DECLARE_FINAL_TYPE (ObsSink, obs_sink, TOOL, OBS_SINK, GstBin)

struct _ObsSink {
  GstBin parent;

  GstElement *server;
  gint folder; /* open and locked while it listens, or -1 */
  GSocket *listener;
};

G_DEFINE_TYPE (ObsSink, obs_sink, GST_TYPE_BIN)

gchar *
obs_get_socket_path (void)
{
  return g_build_filename (
      g_get_user_runtime_dir (), "gst-stylize", "obs", NULL);
}

static gboolean
lock_folder (ObsSink *self, const gchar *path, GError **error)
{
  GStatBuf facts;

  if (g_mkdir_with_parents (path, 0700) != 0 ||
      (self->folder = g_open (path, O_RDONLY | O_NOFOLLOW | O_CLOEXEC, 0)) <
          0 ||
      fstat (self->folder, &facts) != 0 || fchmod (self->folder, 0700) != 0)
    return fail (error, "cannot use %s: %s", path, g_strerror (errno));
  if (facts.st_uid != geteuid ())
    return fail (error, "%s belongs to another user", path);
  return flock (self->folder, LOCK_EX | LOCK_NB) == 0 ||
      fail (error, "another command or tuner is already sending to OBS");
}

static gboolean
open_listener (ObsSink *self, GError **error)
{
  g_autofree gchar *path = obs_get_socket_path ();
  g_autofree gchar *folder = g_path_get_dirname (path);
  g_autoptr (GSocketAddress) address = g_unix_socket_address_new (path);

  if (strlen (path) >= sizeof ((struct sockaddr_un *) NULL)->sun_path)
    return fail (error, "%s is too long for the name of a socket", path);
  if (!lock_folder (self, folder, error) ||
      !(self->listener = g_socket_new (G_SOCKET_FAMILY_UNIX,
            G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_DEFAULT, error)))
    return FALSE;

  /* Whoever left one no longer holds the lock. */
  g_unlink (path);
  g_socket_set_blocking (self->listener, FALSE);
  return g_socket_bind (self->listener, address, FALSE, error) &&
      g_socket_listen (self->listener, error);
}

static void
close_listener (ObsSink *self)
{
  g_autofree gchar *path = obs_get_socket_path ();

  if (self->listener)
    g_unlink (path);
  g_clear_object (&self->listener);
  if (self->folder >= 0)
    g_close (self->folder, NULL);
  self->folder = -1;
}

static GstStateChangeReturn
obs_sink_change_state (GstElement *element, GstStateChange transition)
{
  ObsSink *self = TOOL_OBS_SINK (element);
  g_autoptr (GError) error = NULL;

  if (transition == GST_STATE_CHANGE_NULL_TO_READY &&
      !open_listener (self, &error)) {
    close_listener (self);
    GST_ELEMENT_ERROR (
        self, RESOURCE, OPEN_WRITE, ("%s", error->message), (NULL));
    return GST_STATE_CHANGE_FAILURE;
  }
  if (transition == GST_STATE_CHANGE_READY_TO_NULL)
    close_listener (self);
  return GST_ELEMENT_CLASS (obs_sink_parent_class)
      ->change_state (element, transition);
}

static GstPadProbeReturn
on_frame (GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
  ObsSink *self = data;
  g_autoptr (GstBuffer) frame = info->data;
  g_autoptr (GSocket) reader = g_socket_accept (self->listener, NULL, NULL);

  if (reader)
    g_signal_emit_by_name (self->server, "add", reader);
  info->data = matroska_wrap_frame (frame, frame->pts / TIME_DIVISOR);
  return GST_PAD_PROBE_OK;
}

/* The server sends each new reader the header that its caps hold. */
static GstPadProbeReturn
on_event (GstPad *pad, GstPadProbeInfo *info, gpointer unused)
{
  g_auto (GValue) headers = G_VALUE_INIT;
  GValue header = G_VALUE_INIT;
  GstVideoInfo video;
  GstCaps *raw;

  if (GST_EVENT_TYPE (info->data) != GST_EVENT_CAPS)
    return GST_PAD_PROBE_OK;
  gst_event_parse_caps (info->data, &raw);
  gst_video_info_from_caps (&video, raw);

  g_autoptr (GstCaps) caps = gst_caps_new_empty_simple ("video/x-matroska");

  g_value_take_boxed (
      g_value_init (&header, GST_TYPE_BUFFER), matroska_make_header (&video));
  gst_value_array_append_and_take_value (
      g_value_init (&headers, GST_TYPE_ARRAY), &header);
  gst_caps_set_value (caps, "streamheader", &headers);
  gst_event_unref (info->data);
  info->data = gst_event_new_caps (caps);
  return GST_PAD_PROBE_OK;
}

static void
obs_sink_class_init (ObsSinkClass *klass)
{
  element_class_describe_sink (GST_ELEMENT_CLASS (klass), "Serves video to OBS",
      GST_VIDEO_CAPS_MAKE ("RGBA"));
  GST_ELEMENT_CLASS (klass)->change_state = obs_sink_change_state;
}

/* A reader that is more than three frames behind skips to the latest. */
static void
obs_sink_init (ObsSink *self)
{
  self->folder = -1;
  self->server = gst_parse_launch ("multisocketsink sync=false async=false "
                                   "units-soft-max=3 recover-policy=latest",
      NULL);
  gst_bin_add (GST_BIN (self), self->server);

  g_autoptr (GstPad) pad = gst_element_get_static_pad (self->server, "sink");

  gst_element_add_pad (GST_ELEMENT (self), gst_ghost_pad_new ("sink", pad));
  gst_pad_add_probe (pad, GST_PAD_PROBE_TYPE_BUFFER, on_frame, self, NULL);
  gst_pad_add_probe (
      pad, GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM, on_event, NULL, NULL);
}

gboolean
obs_register (GError **error)
{
  return pipeline_require ("multisocketsink", error) &&
      gst_element_register (
          NULL, "obssink", GST_RANK_NONE, obs_sink_get_type ());
}
