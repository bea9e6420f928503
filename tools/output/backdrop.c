/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "output/backdrop.h"

#include <gst/video/gstvideofilter.h>

#include "chain/element.h"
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
  element_class_describe (GST_ELEMENT_CLASS (klass),
      "Lays video on black or white", GST_VIDEO_CAPS_MAKE ("RGBA"));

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
