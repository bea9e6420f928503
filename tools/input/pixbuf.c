/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/pixbuf.h"

#include <gst/video/video.h>

static void
release_frame (guchar *pixels, gpointer frame)
{
  gst_video_frame_unmap (frame);
  g_free (frame);
}

GdkPixbuf *
pixbuf_from_sample (GstSample *sample)
{
  GstVideoFrame frame;
  GstVideoInfo info;

  if (!gst_video_info_from_caps (&info, gst_sample_get_caps (sample)) ||
      !gst_video_frame_map (
          &frame, &info, gst_sample_get_buffer (sample), GST_MAP_READ))
    return NULL;
  return gdk_pixbuf_new_from_data (GST_VIDEO_FRAME_PLANE_DATA (&frame, 0),
      GDK_COLORSPACE_RGB, TRUE, 8, info.width, info.height,
      GST_VIDEO_FRAME_PLANE_STRIDE (&frame, 0), release_frame,
      g_memdup2 (&frame, sizeof frame));
}

static GstSample *
convert (GstSample *sample, GstVideoFormat format, gint width, gint height)
{
  GstVideoInfo from, to;
  GstVideoFrame in, out;

  gst_video_info_from_caps (&from, gst_sample_get_caps (sample));
  gst_video_info_set_format (&to, format, width, height);
  to.fps_n = from.fps_n;
  to.fps_d = from.fps_d;
  to.interlace_mode = from.interlace_mode;

  g_autoptr (GstBuffer) buffer = gst_buffer_new_and_alloc (to.size);
  g_autoptr (GstCaps) caps = gst_video_info_to_caps (&to);
  GstVideoConverter *converter = gst_video_converter_new (&from, &to,
      gst_structure_new ("options", GST_VIDEO_CONVERTER_OPT_DITHER_METHOD,
          GST_TYPE_VIDEO_DITHER_METHOD, GST_VIDEO_DITHER_NONE,
          GST_VIDEO_CONVERTER_OPT_RESAMPLER_METHOD,
          GST_TYPE_VIDEO_RESAMPLER_METHOD, GST_VIDEO_RESAMPLER_METHOD_LINEAR,
          NULL));

  gst_buffer_memset (buffer, 0, 0, to.size);
  if (gst_video_frame_map (
          &in, &from, gst_sample_get_buffer (sample), GST_MAP_READ)) {
    gst_video_frame_map (&out, &to, buffer, GST_MAP_WRITE);
    gst_video_converter_frame (converter, &in, &out);
    gst_video_frame_unmap (&out);
    gst_video_frame_unmap (&in);
  }
  gst_video_converter_free (converter);
  return gst_sample_new (buffer, caps, NULL, NULL);
}

GdkPixbuf *
pixbuf_convert_sample (GstSample *sample, gint width, gint height)
{
  /* In 8 bits, the converter makes 253 of white. */
  g_autoptr (GstSample) deep = convert (
      sample, GST_VIDEO_FORMAT_ARGB64, width, height);
  g_autoptr (GstSample) rgba = convert (
      deep, GST_VIDEO_FORMAT_RGBA, width, height);

  return pixbuf_from_sample (rgba);
}

GstSample *
pixbuf_to_sample (
    GdkPixbuf *pixbuf, gint rate, GstClockTime pts, GstClockTime duration)
{
  const gsize size = gdk_pixbuf_get_byte_length (pixbuf);
  g_autoptr (GstBuffer) buffer = gst_buffer_new_wrapped_full (
      GST_MEMORY_FLAG_READONLY, (gpointer) gdk_pixbuf_read_pixels (pixbuf),
      size, 0, size, g_object_ref (pixbuf), g_object_unref);
  GstVideoInfo info;

  gst_video_info_set_format (&info, GST_VIDEO_FORMAT_RGBA,
      gdk_pixbuf_get_width (pixbuf), gdk_pixbuf_get_height (pixbuf));
  info.fps_n = rate;
  GST_BUFFER_PTS (buffer) = pts;
  GST_BUFFER_DURATION (buffer) = duration;

  g_autoptr (GstCaps) caps = gst_video_info_to_caps (&info);

  return gst_sample_new (buffer, caps, NULL, NULL);
}
