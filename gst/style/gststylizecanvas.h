/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The frames that `stylize` draws on, and the passes that it makes by itself.
 * The last pass of a frame writes the output, which is downstream's memory.
 * Those before it write spare frames, which never leave the element. */

#pragma once

#include "base/gststylizetransform.h"

/* Starts zeroed, but for `element`. It is the streaming thread's. */
typedef struct {
  GstStylizeTransform *element;

  /* private */
  GstBufferPool *spares;
  gboolean has_output; /* a pass has written the current frame's */
  gboolean is_resting; /* frames pass uncopied, so the output's pool is empty */
  StylizeGraphFunc pass; /* what gst_stylize_canvas_render() runs */
  const GstVideoFrame *over;
  guint8 share;
} GstStylizeCanvas;

/* Each of these replaces `picture` with a new frame that has the same times,
 * flags and metas. If one fails, it has told the bus why. */

/* What the filter draws of it. */
GstFlowReturn gst_stylize_canvas_filter (GstStylizeCanvas *self,
    GstBuffer **picture, GstStylizeTransform *filter, gboolean is_last);

/* That share of it, from 0 to 1, and the rest of `under`. */
GstFlowReturn gst_stylize_canvas_mix (GstStylizeCanvas *self,
    GstBuffer **picture, GstBuffer *under, gdouble share, gboolean is_last);

GstFlowReturn gst_stylize_canvas_blacken (
    GstStylizeCanvas *self, GstBuffer **picture, gboolean is_last);

/* Ends a frame. If no pass has written the output, the picture is still the
 * input. That stays as it is if it may go downstream, and is copied if not. */
GstFlowReturn gst_stylize_canvas_finish (
    GstStylizeCanvas *self, GstBuffer **picture);

/* For the element's own `render`, which its own passes lead to. */
void gst_stylize_canvas_render (GstStylizeCanvas *self, const GstVideoFrame *in,
    const GstVideoFrame *out, GError **error);

/* Frees the spare frames. More are made when they are needed. */
void gst_stylize_canvas_clear (GstStylizeCanvas *self);
