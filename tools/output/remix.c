/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "output/remix.h"

#include <gst/base/gstbasetransform.h>

#include "chain/element.h"
#include "output/layout.h"

#define REMIX_CAPS "audio/x-raw,layout=interleaved,format=" GST_AUDIO_NE (F32)

/* Enough for any encoder to make a packet of. */
#define SILENT_SAMPLES 1024

G_DECLARE_FINAL_TYPE (Remix, remix, TOOL, REMIX, GstBaseTransform)

struct _Remix {
  GstBaseTransform parent;

  guint64 track, layout;
  GstAudioInfo in;
  GstAudioChannelMixer *mixer;
  gboolean has_had_sound;
};

enum { PROP_TRACK = 1, PROP_LAYOUT };

G_DEFINE_TYPE (Remix, remix, GST_TYPE_BASE_TRANSFORM)

static GstCaps *
remix_transform_caps (GstBaseTransform *trans, GstPadDirection direction,
    GstCaps *caps, GstCaps *filter)
{
  const guint64 layout = TOOL_REMIX (trans)->layout;
  g_autoptr (GstCaps) other = gst_caps_copy (caps);

  for (guint i = 0; i < gst_caps_get_size (other); i++)
    gst_structure_remove_fields (
        gst_caps_get_structure (other, i), "channels", "channel-mask", NULL);
  if (direction == GST_PAD_SINK)
    gst_caps_set_simple (
        other, "channels", G_TYPE_INT, layout_count_speakers (layout), NULL);
  if (direction == GST_PAD_SINK && layout != LAYOUT_MONO)
    gst_caps_set_simple (other, "channel-mask", GST_TYPE_BITMASK, layout, NULL);

  return filter
      ? gst_caps_intersect_full (filter, other, GST_CAPS_INTERSECT_FIRST)
      : gst_caps_ref (other);
}

static gboolean
remix_get_unit_size (GstBaseTransform *trans, GstCaps *caps, gsize *size)
{
  GstAudioInfo info;

  if (!gst_audio_info_from_caps (&info, caps))
    return FALSE;
  *size = info.bpf;
  return TRUE;
}

static gboolean
remix_set_caps (GstBaseTransform *trans, GstCaps *in_caps, GstCaps *out_caps)
{
  Remix *self = TOOL_REMIX (trans);

  if (!gst_audio_info_from_caps (&self->in, in_caps) || self->in.channels > 64)
    return FALSE;

  g_clear_pointer (&self->mixer, gst_audio_channel_mixer_free);
  self->mixer = layout_new_mixer (self->layout, &self->in);
  if (!layout_holds (self->layout, &self->in))
    GST_ELEMENT_WARNING (self, STREAM, FORMAT,
        ("audio track %d has %d channels, which are mixed into %d",
            (gint) self->track + 1, self->in.channels,
            layout_count_speakers (self->layout)),
        (NULL));
  return TRUE;
}

static GstFlowReturn
remix_transform (GstBaseTransform *trans, GstBuffer *in, GstBuffer *out)
{
  Remix *self = TOOL_REMIX (trans);
  GstMapInfo from, to;

  if (!gst_buffer_map (in, &from, GST_MAP_READ))
    return GST_FLOW_ERROR;

  const gboolean is_mapped = gst_buffer_map (out, &to, GST_MAP_WRITE);

  if (is_mapped) {
    gst_audio_channel_mixer_samples (self->mixer, (gpointer[]){ from.data },
        (gpointer[]){ to.data }, (gint) (from.size / self->in.bpf));
    gst_buffer_unmap (out, &to);
  }
  gst_buffer_unmap (in, &from);
  self->has_had_sound = TRUE;
  return is_mapped ? GST_FLOW_OK : GST_FLOW_ERROR;
}

/* A muxer spoils the whole file if one of its tracks stays empty. */
static void
send_silence (Remix *self)
{
  GstPad *pad = GST_BASE_TRANSFORM_SINK_PAD (self);
  GstSegment segment;

  if (!self->mixer) {
    g_autoptr (GstCaps) caps = gst_caps_from_string (
        REMIX_CAPS ",rate=48000,channels=1");

    gst_pad_send_event (pad, gst_event_new_caps (caps));
  }
  gst_segment_init (&segment, GST_FORMAT_TIME);
  gst_pad_send_event (pad, gst_event_new_segment (&segment));

  const gsize size = SILENT_SAMPLES * self->in.bpf;
  GstBuffer *silence = gst_buffer_new_wrapped (g_malloc0 (size), size);

  GST_BUFFER_PTS (silence) = 0;
  gst_pad_chain (pad, silence);
}

static gboolean
remix_sink_event (GstBaseTransform *trans, GstEvent *event)
{
  if (GST_EVENT_TYPE (event) == GST_EVENT_EOS &&
      !TOOL_REMIX (trans)->has_had_sound)
    send_silence (TOOL_REMIX (trans));
  return GST_BASE_TRANSFORM_CLASS (remix_parent_class)
      ->sink_event (trans, event);
}

static void
remix_set_property (
    GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  Remix *self = TOOL_REMIX (object);

  *(id == PROP_TRACK ? &self->track : &self->layout) = g_value_get_uint (value);
}

static void
remix_finalize (GObject *object)
{
  g_clear_pointer (&TOOL_REMIX (object)->mixer, gst_audio_channel_mixer_free);
  G_OBJECT_CLASS (remix_parent_class)->finalize (object);
}

static void
remix_class_init (RemixClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GstBaseTransformClass *trans_class = GST_BASE_TRANSFORM_CLASS (klass);

  element_class_describe (GST_ELEMENT_CLASS (klass),
      "Gives a track one layout of speakers", REMIX_CAPS);

  object_class->set_property = remix_set_property;
  object_class->finalize = remix_finalize;
  g_object_class_install_property (object_class, PROP_TRACK,
      g_param_spec_uint (
          "track", NULL, NULL, 0, G_MAXUINT, 0, G_PARAM_WRITABLE));
  g_object_class_install_property (object_class, PROP_LAYOUT,
      g_param_spec_uint (
          "layout", NULL, NULL, 0, G_MAXUINT, 0, G_PARAM_WRITABLE));

  trans_class->transform_caps = remix_transform_caps;
  trans_class->get_unit_size = remix_get_unit_size;
  trans_class->set_caps = remix_set_caps;
  trans_class->transform = remix_transform;
  trans_class->sink_event = remix_sink_event;
}

static void
remix_init (Remix *self)
{
}

void
remix_add (Launch *launch, guint track, guint64 layout)
{
  gst_element_register (NULL, "remix", GST_RANK_NONE, remix_get_type ());
  g_string_append_printf (
      launch->run, " ! remix track=%u layout=%u", track, (guint) layout);
}
