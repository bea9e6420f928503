/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Peers that are plain libraries: FFmpeg and libyuv. */

#include <libavfilter/buffersink.h>
#include <libavfilter/buffersrc.h>
#include <libavutil/imgutils.h>
#include <libyuv/planar_functions.h>

#include "benchmarks/contender.h"

typedef struct {
  Contender parent;
  AVFilterGraph *graph;
  AVFrame *frame;
} Ffmpeg;

/* A writable frame of its own lets a filter work in place. */
static void
load_ffmpeg (Contender *contender, GstBuffer **buffer)
{
  AVFrame *frame = ((Ffmpeg *) contender)->frame;
  GstVideoFrame in;

  g_assert_true (av_frame_is_writable (frame));
  g_assert_true (
      gst_video_frame_map (&in, &contender->info, *buffer, GST_MAP_READ));
  av_image_copy (frame->data, frame->linesize, (const guint8 **) in.data,
      in.info.stride, frame->format, frame->width, frame->height);
  gst_video_frame_unmap (&in);
}

static void
run_ffmpeg (Contender *contender, const guint8 *in, guint8 *out)
{
  Ffmpeg *self = (Ffmpeg *) contender;

  g_assert_cmpint (
      av_buffersrc_add_frame (
          avfilter_graph_get_filter (self->graph, "buffer@in"), self->frame),
      >=, 0);
  g_assert_cmpint (av_buffersink_get_frame (avfilter_graph_get_filter (
                                                self->graph, "buffersink@out"),
                       self->frame),
      >=, 0);
}

static void
clear_ffmpeg (Contender *contender)
{
  avfilter_graph_free (&((Ffmpeg *) contender)->graph);
  av_frame_free (&((Ffmpeg *) contender)->frame);
}

Contender *
contender_new_ffmpeg (const gchar *filter, const GstVideoInfo *info)
{
  const gint format = GST_VIDEO_INFO_IS_GRAY (info) ? AV_PIX_FMT_GRAY8
                                                    : AV_PIX_FMT_YUV420P;
  g_autofree gchar *graph = g_strdup_printf (
      "buffer@in=video_size=%dx%d:pix_fmt=%d:time_base=1/25,%s,buffersink@out",
      info->width, info->height, format, filter);
  Ffmpeg *self = g_new0 (Ffmpeg, 1);

  self->parent = (Contender){ load_ffmpeg, run_ffmpeg, clear_ffmpeg, *info };
  self->graph = avfilter_graph_alloc ();
  self->graph->nb_threads = 1;
  g_assert_cmpint (
      avfilter_graph_parse_ptr (self->graph, graph, NULL, NULL, NULL), >=, 0);
  g_assert_cmpint (avfilter_graph_config (self->graph, NULL), >=, 0);

  self->frame = av_frame_alloc ();
  self->frame->format = format;
  self->frame->width = info->width;
  self->frame->height = info->height;
  g_assert_cmpint (av_frame_get_buffer (self->frame, 0), >=, 0);
  return &self->parent;
}

void
run_libyuv_sobel (Contender *self, const guint8 *in, guint8 *out)
{
  const GstVideoInfo *info = &self->info;

  ARGBSobel (
      in, info->stride[0], out, info->stride[0], info->width, info->height);
}
