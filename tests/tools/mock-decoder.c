/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "mock-decoder.h"

#include <gst/video/video.h>

#include "config.h"

#define DMA_CAPS "video/x-raw(memory:DMABuf)"

G_DECLARE_FINAL_TYPE (MockDecoder, mock_decoder, MOCK, DECODER, GstVideoDecoder)

struct _MockDecoder {
  GstVideoDecoder parent;
};

G_DEFINE_TYPE (MockDecoder, mock_decoder, GST_TYPE_VIDEO_DECODER)

static gboolean
mock_decoder_set_format (GstVideoDecoder *decoder, GstVideoCodecState *in)
{
  GstVideoCodecState *out = gst_video_decoder_set_output_state (
      decoder, GST_VIDEO_FORMAT_RGBx, in->info.width, in->info.height, in);
  g_autoptr (GstCaps) allowed = gst_pad_get_allowed_caps (decoder->srcpad);

  out->caps = gst_video_info_to_caps (&out->info);
  gst_caps_set_features (out->caps, 0,
      gst_caps_features_copy (gst_caps_get_features (allowed, 0)));
  gst_video_codec_state_unref (out);
  return gst_video_decoder_negotiate (decoder);
}

static GstFlowReturn
mock_decoder_handle_frame (GstVideoDecoder *decoder, GstVideoCodecFrame *frame)
{
  const GstFlowReturn flow = gst_video_decoder_allocate_output_frame (
      decoder, frame);

  if (flow != GST_FLOW_OK) {
    gst_video_decoder_release_frame (decoder, frame);
    return flow;
  }
  gst_buffer_memset (frame->output_buffer, 0, 0xff, G_MAXSSIZE);
  return gst_video_decoder_finish_frame (decoder, frame);
}

static void
mock_decoder_class_init (MockDecoderClass *klass)
{
  static GstStaticPadTemplate sink = GST_STATIC_PAD_TEMPLATE (
      "sink", GST_PAD_SINK, GST_PAD_ALWAYS, GST_STATIC_CAPS ("image/jpeg"));
  static GstStaticPadTemplate src = GST_STATIC_PAD_TEMPLATE ("src", GST_PAD_SRC,
      GST_PAD_ALWAYS, GST_STATIC_CAPS (DMA_CAPS "; video/x-raw"));
  GstElementClass *element_class = GST_ELEMENT_CLASS (klass);

  gst_element_class_add_static_pad_template (element_class, &sink);
  gst_element_class_add_static_pad_template (element_class, &src);
  gst_element_class_set_static_metadata (element_class, "Mock decoder",
      "Codec/Decoder/Video/Hardware", "Prefers DMA buffers", PACKAGE_AUTHOR);
  GST_VIDEO_DECODER_CLASS (klass)->set_format = mock_decoder_set_format;
  GST_VIDEO_DECODER_CLASS (klass)->handle_frame = mock_decoder_handle_frame;
}

static void
mock_decoder_init (MockDecoder *self)
{
}

gboolean
mock_decoder_register (GstPlugin *plugin)
{
  return gst_element_register (
      plugin, "mockdecoder", GST_RANK_NONE, mock_decoder_get_type ());
}
