/* SPDX-License-Identifier: LGPL-2.1-or-later */

/**
 * SECTION:element-gbuffermux
 * @title: gbuffermux
 *
 * Attaches depth, normal and mask frames to the video frames of the same
 * running time. With the first two, sobeledge, neonize and olkline draw lines
 * from geometry. The mask is the subject of any filter's `region`.
 *
 * ## Example launch line
 * |[
 * gst-launch-1.0 gbuffermux name=g ! sobeledge look=geometry ! videoconvert ! autovideosink videotestsrc ! g.video videotestsrc pattern=ball background-color=0xff404040 ! video/x-raw,format=GRAY16_LE ! g.depth
 * ]|
 */

#include "mux/gstgbuffermux.h"

#include "config.h"

enum { PROP_0, PROP_DEPTH_INVERSE, PROP_DEPTH_FAR, PROP_LATENCY };

#define MAX_LATENCY (60 * GST_SECOND)

#define gst_gbuffer_mux_parent_class parent_class
G_DEFINE_TYPE (GstGBufferMux, gst_gbuffer_mux, GST_TYPE_ELEMENT);
GST_ELEMENT_REGISTER_DEFINE (
    gbuffermux, "gbuffermux", GST_RANK_NONE, GST_TYPE_GBUFFER_MUX);

static GstStaticPadTemplate video_template = GST_STATIC_PAD_TEMPLATE (
    "video", GST_PAD_SINK, GST_PAD_ALWAYS, GST_STATIC_CAPS ("video/x-raw"));
static GstStaticPadTemplate src_template = GST_STATIC_PAD_TEMPLATE (
    "src", GST_PAD_SRC, GST_PAD_ALWAYS, GST_STATIC_CAPS ("video/x-raw"));

static GstStylizeMap
map_index (const gchar *name)
{
  GstStylizeMap map = 0;

  while (!g_str_equal (name, gst_stylize_map_kinds[map].name))
    map++;
  return map;
}

/* For a stream of such pictures. */
static GstPadTemplate *
new_map_template (const GstStylizeMapKind *kind)
{
  g_autoptr (GstCaps) caps = gst_caps_from_string (kind->caps.string);

  gst_caps_set_simple (
      caps, "framerate", GST_TYPE_FRACTION_RANGE, 0, 1, G_MAXINT, 1, NULL);
  GST_MINI_OBJECT_FLAG_SET (caps, GST_MINI_OBJECT_FLAG_MAY_BE_LEAKED);
  return gst_pad_template_new_with_gtype (kind->name, GST_PAD_SINK,
      GST_PAD_REQUEST, caps, GST_TYPE_GBUFFER_MUX_PAD);
}

static GstPad *
gst_gbuffer_mux_request_new_pad (GstElement *element, GstPadTemplate *template,
    const gchar *name, const GstCaps *caps)
{
  GstGBufferMux *self = GST_GBUFFER_MUX (element);
  GstGBufferMuxPad **slot = &self->maps[map_index (template->name_template)];
  g_autoptr (GstPad) pad = gst_object_ref_sink (
      gst_pad_new_from_template (template, template->name_template));

  g_mutex_lock (&self->lock);
  const gboolean is_free = *slot == NULL;

  if (is_free)
    *slot = GST_GBUFFER_MUX_PAD (pad);
  g_mutex_unlock (&self->lock);

  if (!is_free)
    return NULL;
  gst_element_add_pad (element, pad);
  return pad;
}

static void
gst_gbuffer_mux_release_pad (GstElement *element, GstPad *pad)
{
  GstGBufferMux *self = GST_GBUFFER_MUX (element);

  gst_pad_set_active (pad, FALSE);

  g_mutex_lock (&self->lock);
  self->maps[map_index (GST_PAD_NAME (pad))] = NULL;
  g_cond_broadcast (&self->changed);
  g_mutex_unlock (&self->lock);

  gst_element_remove_pad (element, pad);
}

static void
gst_gbuffer_mux_set_property (
    GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  GstGBufferMux *self = GST_GBUFFER_MUX (object);

  g_mutex_lock (&self->lock);
  if (id == PROP_DEPTH_INVERSE)
    self->depth_inverse = g_value_get_boolean (value);
  else if (id == PROP_DEPTH_FAR)
    self->depth_far = g_value_get_uint (value);
  else
    self->latency = g_value_get_uint64 (value);
  g_mutex_unlock (&self->lock);

  if (id == PROP_LATENCY)
    gst_element_post_message (
        GST_ELEMENT (self), gst_message_new_latency (GST_OBJECT (self)));
}

static void
gst_gbuffer_mux_get_property (
    GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  GstGBufferMux *self = GST_GBUFFER_MUX (object);

  g_mutex_lock (&self->lock);
  if (id == PROP_DEPTH_INVERSE)
    g_value_set_boolean (value, self->depth_inverse);
  else if (id == PROP_DEPTH_FAR)
    g_value_set_uint (value, self->depth_far);
  else
    g_value_set_uint64 (value, self->latency);
  g_mutex_unlock (&self->lock);
}

static void
gst_gbuffer_mux_finalize (GObject *object)
{
  GstGBufferMux *self = GST_GBUFFER_MUX (object);

  g_mutex_clear (&self->lock);
  g_cond_clear (&self->changed);
  G_OBJECT_CLASS (parent_class)->finalize (object);
}

static void
gst_gbuffer_mux_class_init (GstGBufferMuxClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GstElementClass *element_class = GST_ELEMENT_CLASS (klass);
  const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS |
      GST_PARAM_MUTABLE_PLAYING | GST_PARAM_CONTROLLABLE;

  object_class->set_property = gst_gbuffer_mux_set_property;
  object_class->get_property = gst_gbuffer_mux_get_property;
  object_class->finalize = gst_gbuffer_mux_finalize;
  element_class->request_new_pad = gst_gbuffer_mux_request_new_pad;
  element_class->release_pad = gst_gbuffer_mux_release_pad;

  g_object_class_install_property (object_class, PROP_DEPTH_INVERSE,
      g_param_spec_boolean ("depth-inverse", "Inverse depth",
          "Larger values are nearer, as in disparity maps", FALSE, flags));
  g_object_class_install_property (object_class, PROP_DEPTH_FAR,
      g_param_spec_uint ("depth-far", "Far depth",
          "Raw depth value at which depth-fade has removed the lines (0 = the "
          "format's farthest)",
          0, G_MAXUINT16, 0, flags));
  g_object_class_install_property (object_class, PROP_LATENCY,
      g_param_spec_uint64 ("latency", "Latency",
          "Nanoseconds that a live frame may wait for its maps, beyond the "
          "latency of the sources",
          0, MAX_LATENCY, 0, flags & ~GST_PARAM_CONTROLLABLE));

  gst_element_class_set_static_metadata (element_class, "G-buffer muxer",
      "Filter/Muxer/Video",
      "Joins depth, normal and mask streams to a video, for the filters to use",
      PACKAGE_AUTHOR);
  gst_element_class_add_static_pad_template (element_class, &video_template);
  gst_element_class_add_static_pad_template (element_class, &src_template);
  for (gint i = 0; i < GST_STYLIZE_N_MAPS; i++)
    gst_element_class_add_pad_template (
        element_class, new_map_template (&gst_stylize_map_kinds[i]));
  gst_type_mark_as_plugin_api (GST_TYPE_GBUFFER_MUX_PAD, 0);
}

static void
gst_gbuffer_mux_init (GstGBufferMux *self)
{
  g_mutex_init (&self->lock);
  g_cond_init (&self->changed);
  self->video_pad = gst_pad_new_from_static_template (&video_template, "video");
  self->src_pad = gst_pad_new_from_static_template (&src_template, "src");
  gst_gbuffer_mux_add_video_pads (self);
}
