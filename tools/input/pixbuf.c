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
