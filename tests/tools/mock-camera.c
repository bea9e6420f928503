/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "mock-camera.h"

#include <gst/base/gstpushsrc.h>

#include "config.h"

#define RATE 30

/* How many frames wait for a slow reader. It is generous, for busy machines. */
#define N_BUFFERS 20

G_DECLARE_FINAL_TYPE (MockCamera, mock_camera, MOCK, CAMERA, GstPushSrc)

struct _MockCamera {
  GstPushSrc parent;

  gchar *location;
  guint64 index; /* of the next frame, from running time 0 */
};

G_DEFINE_TYPE (MockCamera, mock_camera, GST_TYPE_PUSH_SRC)

static GstFlowReturn
mock_camera_create (GstPushSrc *source, GstBuffer **frame)
{
  MockCamera *self = MOCK_CAMERA (source);
  const GstClockTime now = gst_element_get_current_running_time (
      GST_ELEMENT (self));
  const guint64 present = now * RATE / GST_SECOND;
  gchar *bytes;
  gsize size;

  if (!g_file_get_contents (self->location, &bytes, &size, NULL))
    return GST_FLOW_ERROR;
  if (!self->index || self->index + N_BUFFERS < present)
    self->index = present + 1;

  *frame = gst_buffer_new_wrapped (bytes, size);
  (*frame)->pts = self->index++ * GST_SECOND / RATE;
  (*frame)->duration = GST_SECOND / RATE;
  if ((*frame)->pts > now)
    g_usleep (((*frame)->pts - now) / GST_USECOND);
  return GST_FLOW_OK;
}

static void
mock_camera_set_property (
    GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  g_free (MOCK_CAMERA (object)->location);
  MOCK_CAMERA (object)->location = g_value_dup_string (value);
}

static void
mock_camera_get_property (
    GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_string (value, MOCK_CAMERA (object)->location);
}

static void
mock_camera_finalize (GObject *object)
{
  g_free (MOCK_CAMERA (object)->location);
  G_OBJECT_CLASS (mock_camera_parent_class)->finalize (object);
}

static void
mock_camera_class_init (MockCameraClass *klass)
{
  static GstStaticPadTemplate pad = GST_STATIC_PAD_TEMPLATE (
      "src", GST_PAD_SRC, GST_PAD_ALWAYS, GST_STATIC_CAPS ("image/jpeg"));
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  gst_element_class_add_static_pad_template (GST_ELEMENT_CLASS (klass), &pad);
  gst_element_class_set_static_metadata (GST_ELEMENT_CLASS (klass),
      "Mock camera", "Source/Video", "Repeats a JPEG", PACKAGE_AUTHOR);
  object_class->set_property = mock_camera_set_property;
  object_class->get_property = mock_camera_get_property;
  object_class->finalize = mock_camera_finalize;
  g_object_class_install_property (object_class, 1,
      g_param_spec_string ("location", NULL, NULL, NULL, G_PARAM_READWRITE));
  GST_PUSH_SRC_CLASS (klass)->create = mock_camera_create;
}

static void
mock_camera_init (MockCamera *self)
{
  gst_base_src_set_live (GST_BASE_SRC (self), TRUE);
  gst_base_src_set_format (GST_BASE_SRC (self), GST_FORMAT_TIME);
}

gboolean
mock_camera_register (GstPlugin *plugin)
{
  return gst_element_register (
      plugin, "mockcamera", GST_RANK_NONE, mock_camera_get_type ());
}
