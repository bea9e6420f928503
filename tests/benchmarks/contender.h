/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Something that filters frames, and can be timed doing it. */

#pragma once

#include <gst/video/video.h>

G_BEGIN_DECLS

#define NETWORK "the bare network"

typedef struct _Contender Contender;

struct _Contender {
  /* Untimed, and optional: may take `frame`, which is writable. */
  void (*load) (Contender *self, GstBuffer **frame);
  /* Timed. Contenders without `load` read `in` and write `out`. */
  void (*run) (Contender *self, const guint8 *in, guint8 *out);
  void (*clear) (Contender *self);
  GstVideoInfo info;
};

/* `launch` is a chain of elements. Its last word may attach something to each
 * frame: "+depth" a depth map, "+mask" a mask, and "+box" a region of interest
 * on the middle quarter. Or "+animate:PROPERTY[:TOP]" varies that property over
 * its range, or up to TOP. */
Contender *contender_new_elements (
    const gchar *launch, const GstVideoInfo *info);

Contender *contender_new_ffmpeg (const gchar *filter, const GstVideoInfo *info);
Contender *contender_new_network (const GstVideoInfo *info);
void run_libyuv_sobel (Contender *self, const guint8 *in, guint8 *out);
void run_opencv_magnitude (Contender *self, const guint8 *in, guint8 *out);
void run_opencv_cheapest (Contender *self, const guint8 *in, guint8 *out);

G_END_DECLS
