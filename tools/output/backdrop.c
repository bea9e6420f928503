/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "output/backdrop.h"

#include <gst/video/gstvideofilter.h>

#include "config.h"
#include "tools/backdrop-orc.h"

G_DECLARE_FINAL_TYPE (Backdrop, backdrop, TOOL, BACKDROP, GstVideoFilter)

struct _Backdrop {
  GstVideoFilter parent;

  gboolean is_white;
};

G_DEFINE_TYPE (Backdrop, backdrop, GST_TYPE_VIDEO_FILTER)

static GstFlowReturn
backdrop_transform_frame_ip (GstVideoFilter *filter, GstVideoFrame *frame)
{
  backdrop_orc_flatten (GST_VIDEO_FRAME_PLANE_DATA (frame, 0),
      GST_VIDEO_FRAME_PLANE_STRIDE (frame, 0),
      TOOL_BACKDROP (filter)->is_white ? ~0 : 0, GST_VIDEO_FRAME_WIDTH (frame),
      GST_VIDEO_FRAME_HEIGHT (frame));
  return GST_FLOW_OK;
}

static void
backdrop_set_property (
    GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  TOOL_BACKDROP (object)->is_white = g_value_get_boolean (value);
}

static void
backdrop_class_init (BackdropClass *klass)
{
  GstElementClass *element_class = GST_ELEMENT_CLASS (klass);
  g_autoptr (GstCaps) caps = gst_caps_from_string (
      GST_VIDEO_CAPS_MAKE ("RGBA"));

  gst_element_class_add_pad_template (element_class,
      gst_pad_template_new ("sink", GST_PAD_SINK, GST_PAD_ALWAYS, caps));
  gst_element_class_add_pad_template (element_class,
      gst_pad_template_new ("src", GST_PAD_SRC, GST_PAD_ALWAYS, caps));
  gst_element_class_set_static_metadata (element_class, "Backdrop",
      "Filter/Video", "Lays video on black or white", PACKAGE_AUTHOR);

  G_OBJECT_CLASS (klass)->set_property = backdrop_set_property;
  g_object_class_install_property (G_OBJECT_CLASS (klass), 1,
      g_param_spec_boolean ("white", NULL, NULL, FALSE, G_PARAM_WRITABLE));
  GST_VIDEO_FILTER_CLASS (klass)->transform_frame_ip =
      backdrop_transform_frame_ip;
}

static void
backdrop_init (Backdrop *self)
{
}

void
backdrop_add (Launch *launch, gboolean is_white)
{
  gst_element_register (NULL, "backdrop", GST_RANK_NONE, backdrop_get_type ());
  launch_add_either (launch,
      is_white ? " ! videoconvert ! backdrop name=backdrop white=true"
               : " ! videoconvert ! backdrop name=backdrop",
      is_white ? " ! compositor background=white"
               : " ! compositor background=black");
}
