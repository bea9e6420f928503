/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Shared by the parts of gbuffermux. The video leads: its thread picks each
 * frame's maps (gstgbuffermuxvideo.c), and takes them along to wherever a seek
 * has brought it (gstgbuffermuxsync.c). A map's thread only fills a queue
 * (gstgbuffermuxpad.c).
 *
 * GstAggregator would wait for ever on an unlinked pad and on a flush that not
 * all pads get, and sends every pad the same seek. */

#pragma once

#include "meta/gststylizegbuffer.h"
#include "mux/gststylizemapqueue.h"

#define GST_TYPE_GBUFFER_MUX (gst_gbuffer_mux_get_type ())
G_DECLARE_FINAL_TYPE (
    GstGBufferMux, gst_gbuffer_mux, GST, GBUFFER_MUX, GstElement)

#define GST_TYPE_GBUFFER_MUX_PAD (gst_gbuffer_mux_pad_get_type ())
G_DECLARE_FINAL_TYPE (
    GstGBufferMuxPad, gst_gbuffer_mux_pad, GST, GBUFFER_MUX_PAD, GstPad)

GST_ELEMENT_REGISTER_DECLARE (gbuffermux);

struct _GstGBufferMuxPad {
  GstPad parent;

  /* Under the muxer's lock. */
  GstStylizeStream stream;
  GstStylizeMapQueue queue;
  GThread *thread; /* that sent the segment; only compared */
  gboolean linked, warned;
  gboolean follows; /* its segments answer the muxer's own seeks */
  gboolean moves; /* it has been seen to be no still */
  gboolean stalled; /* it is not waited for until it sends something */
};

struct _GstGBufferMux {
  GstElement parent;

  GstPad *video_pad, *src_pad;

  /* Pads call in with their own lock held, so take none under this one. */
  GMutex lock;
  GCond changed;
  GstStylizeStream video;
  GstGBufferMuxPad *maps[GST_STYLIZE_N_MAPS]; /* by GstStylizeMap */
  GstClockTimeDiff position; /* in the video's timings; earlier maps can go */
  GstStylizeSeeks seeks; /* that have gone to the video */
  GstClockTime pipeline_latency;

  /* The properties, under that lock too. */
  gboolean depth_inverse;
  guint depth_far;
  GstClockTime latency;
};

static inline GstClockTimeDiff
gst_gbuffer_mux_get_running_time (const GstGBufferMux *mux)
{
  return GST_CLOCK_STIME_IS_VALID (mux->position)
      ? mux->position + mux->video.origin
      : GST_CLOCK_STIME_NONE;
}

static inline GstStylizePlayhead
gst_gbuffer_mux_get_playhead (
    const GstGBufferMux *mux, const GstGBufferMuxPad *map)
{
  const gboolean shares_seeks = mux->video.state >
          GST_STYLIZE_STREAM_STARTING &&
      gst_stylize_stream_shares_source (&map->stream, &mux->video);

  return (GstStylizePlayhead){
    .time = map->stream.is_sought ? mux->position
                                  : gst_gbuffer_mux_get_running_time (mux),
    .seqnum = mux->video.segment_seqnum,
    .segment_is_done = mux->video.state == GST_STYLIZE_STREAM_SEGMENT_DONE,
    .seeks = shares_seeks ? mux->seeks
                          : (GstStylizeSeeks){ GST_SEQNUM_INVALID },
  };
}

/* Gives `video_pad` and `src_pad` their functions, and adds them. */
void gst_gbuffer_mux_add_video_pads (GstGBufferMux *self);

/* Call with the lock, which this may drop. Returns when the map's current frame
 * is the one for video at `position`, or the best there will be. */
void gst_gbuffer_mux_wait_for_map (GstGBufferMux *mux, gint index);

/* Call without the lock. Takes the maps that have a source of their own to the
 * start of the video's segment. */
void gst_gbuffer_mux_seek_maps (GstGBufferMux *mux);
