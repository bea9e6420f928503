/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "output/backdrop.h"

#include <gst/video/gstvideofilter.h>

#include "chain/element.h"
#include "tools/output-orc.h"

G_DECLARE_FINAL_TYPE (Backdrop, backdrop, TOOL, BACKDROP, GstVideoFilter)

struct _Backdrop {
  GstVideoFilter parent;

  gboolean is_white;
};

G_DEFINE_TYPE (Backdrop, backdrop, GST_TYPE_VIDEO_FILTER)

static GstFlowReturn
backdrop_transform_frame_ip (GstVideoFilter *filter, GstVideoFrame *frame)
{
  output_orc_flatten (GST_VIDEO_FRAME_PLANE_DATA (frame, 0),
      GST_VIDEO_FRAME_PLANE_STRIDE (frame, 0),
      g_atomic_int_get (&TOOL_BACKDROP (filter)->is_white) ? ~0 : 0,
      GST_VIDEO_FRAME_WIDTH (frame), GST_VIDEO_FRAME_HEIGHT (frame));
  return GST_FLOW_OK;
}

static gboolean
backdrop_set_info (GstVideoFilter *filter, GstCaps *in_caps, GstVideoInfo *in,
    GstCaps *out_caps, GstVideoInfo *out)
{
  gst_base_transform_set_passthrough (
      GST_BASE_TRANSFORM (filter), !GST_VIDEO_INFO_HAS_ALPHA (in));
  return !GST_VIDEO_INFO_HAS_ALPHA (in) ||
      GST_VIDEO_INFO_FORMAT (in) == GST_VIDEO_FORMAT_RGBA;
}

static void
backdrop_set_property (
    GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  g_atomic_int_set (
      &TOOL_BACKDROP (object)->is_white, g_value_get_boolean (value));
}

static void
backdrop_class_init (BackdropClass *klass)
{
  element_class_describe (
      GST_ELEMENT_CLASS (klass), "Lays video on black or white", "video/x-raw");

  G_OBJECT_CLASS (klass)->set_property = backdrop_set_property;
  g_object_class_install_property (G_OBJECT_CLASS (klass), 1,
      g_param_spec_boolean ("white", NULL, NULL, FALSE, G_PARAM_WRITABLE));
  GST_BASE_TRANSFORM_CLASS (klass)->transform_ip_on_passthrough = FALSE;
  GST_VIDEO_FILTER_CLASS (klass)->set_info = backdrop_set_info;
  GST_VIDEO_FILTER_CLASS (klass)->transform_frame_ip =
      backdrop_transform_frame_ip;
}

static void
backdrop_init (Backdrop *self)
{
}

void
backdrop_add (Launch *launch, gboolean is_white, gboolean is_shown)
{
  gst_element_register (NULL, "backdrop", GST_RANK_NONE, backdrop_get_type ());
  g_string_append_printf (
      launch->run, " ! backdrop white=%s", is_white ? "true" : "false");

  /* Left to itself, a live compositor begins with a frame of 2x2 pixels. */
  if (is_shown)
    g_string_append_printf (launch->shown,
        " ! compositor background=%s start-time-selection=first",
        is_white ? "white" : "black");
}

static void
set_white (const GValue *backdrop, gpointer is_white)
{
  g_object_set (
      g_value_get_object (backdrop), "white", GPOINTER_TO_INT (is_white), NULL);
}

void
backdrop_set_all (GstElement *pipeline, gboolean is_white)
{
  g_autoptr (GstIterator) backdrops =
      gst_bin_iterate_all_by_element_factory_name (
          GST_BIN (pipeline), "backdrop");

  while (gst_iterator_foreach (backdrops, set_white,
             GINT_TO_POINTER (is_white)) == GST_ITERATOR_RESYNC)
    gst_iterator_resync (backdrops);
}
