/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The filters of one style, which are children of the `stylize` element.
 *
 * They are not linked. The chain calls each one's steps in turn, so a filter
 * has no caps to negotiate and no pool of its own. Any thread may make a chain
 * and start it. From then on, only the streaming thread runs it. */

#pragma once

#include "style/gststylizecanvas.h"

typedef struct {
  /* These never change. */
  gchar *style;
  GPtrArray *filters; /* GstStylizeTransform; empty for `none` */
  GError *mistake; /* why no filters could be made of `style`, or NULL */

  /* private */
  GMutex lock; /* held while it starts or stops */
  gboolean is_started;
  GError **failure; /* where a filter's error goes, in place of the bus */
  gboolean is_configured;
  guint n_threads; /* as last handed to the filters */
  guint32 writers; /* a bit for each filter that writes the current frame */
} GstStylizeChain;

/* A chain with a mistake is made too. It refuses to start. */
GstStylizeChain *gst_stylize_chain_new (
    GstStylizeTransform *owner, const gchar *style);
GstStylizeChain *gst_stylize_chain_ref (GstStylizeChain *self);
void gst_stylize_chain_unref (GstStylizeChain *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GstStylizeChain, gst_stylize_chain_unref)

gboolean gst_stylize_chain_needs_alpha (const GstStylizeChain *self);
gboolean gst_stylize_chain_is_slow_to_start (const GstStylizeChain *self);

/* Finds what can be found at once. `info` is zeroed if there are no caps yet.
 */
gboolean gst_stylize_chain_check (
    const GstStylizeChain *self, const GstVideoInfo *info, GError **error);

/* Checks it, starts it, and configures it if there are caps. If another thread
 * is at that, this waits. It does nothing to a chain that has started. */
gboolean gst_stylize_chain_start (
    GstStylizeChain *self, const GstVideoInfo *info, GError **error);
/* The filters keep their settings, and free all else. */
void gst_stylize_chain_stop (GstStylizeChain *self);

/* After a failure, the chain draws black until this succeeds. */
gboolean gst_stylize_chain_configure (
    GstStylizeChain *self, const GstVideoInfo *info, GError **error);

/* The frames so far have no bearing on the next. */
void gst_stylize_chain_forget (GstStylizeChain *self, const gchar *cause);

/* Call for each frame, even one that is then dropped for being late. */
void gst_stylize_chain_advance (GstStylizeChain *self, GstBuffer *buffer,
    const GstSegment *segment, guint n_threads);

/* Replaces that frame with the style's picture, unless no filter writes. */
GstFlowReturn gst_stylize_chain_draw (GstStylizeChain *self,
    GstStylizeCanvas *canvas, GstBuffer **picture, gboolean is_last);
