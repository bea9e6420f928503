/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Shared by the two sides of gbuffermux: gstgbuffermuxvideo.c has the video's,
 * and gstgbuffermuxpad.c the maps'. */

#pragma once

#include "gbuffer/gststylizemapqueue.h"

#define GST_TYPE_GBUFFER_MUX (gst_gbuffer_mux_get_type ())
G_DECLARE_FINAL_TYPE (
    GstGBufferMux, gst_gbuffer_mux, GST, GBUFFER_MUX, GstElement)

#define GST_TYPE_GBUFFER_MUX_PAD (gst_gbuffer_mux_pad_get_type ())
G_DECLARE_FINAL_TYPE (
    GstGBufferMuxPad, gst_gbuffer_mux_pad, GST, GBUFFER_MUX_PAD, GstPad)

#define GST_GBUFFER_MUX_N_MAPS 2

struct _GstGBufferMuxPad {
  GstPad parent;

  /* The map's streaming thread's. */
  GstSegment segment;

  /* Under the muxer's lock. */
  GstStylizeMapQueue queue;
  GThread *thread; /* that sent the segment; only compared */
  gboolean linked, flushing, warned;
  gboolean stalled; /* it missed a deadline and has sent nothing since */
};

struct _GstGBufferMux {
  GstElement parent;

  GstPad *video_pad, *src_pad;

  /* The video's streaming thread's. */
  GstSegment segment;

  /* Pads call in with their own lock held, so take none under this one. */
  GMutex lock;
  GCond changed;
  GstGBufferMuxPad *maps[GST_GBUFFER_MUX_N_MAPS]; /* depth, then normal */
  GstClockTime next_video_time; /* running time; earlier maps can go */
  gboolean flushing, video_ended;
  gint n_seeks; /* flushing ones, now on their way upstream */
  gboolean depth_inverse;
  guint depth_far;
};

/* Gives `video_pad` and `src_pad` their functions, and adds them. */
void gst_gbuffer_mux_add_video_pads (GstGBufferMux *self);

/* Call with the lock, which this may drop. Returns when the map's current frame
 * is the one for video at running time `time`, or the best there will be. */
void gst_gbuffer_mux_wait_for_map (
    GstGBufferMux *mux, gint index, GstClockTime time);
