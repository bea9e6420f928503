/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What a filter carries from frame to frame, and which frame follows which.
 * Most video has one view. In frame-by-frame stereo, each eye has its own. */

#pragma once

#include <gst/video/video.h>

#include "frame/log.h"
#include "frame/scratch.h"

typedef struct {
  gpointer state; /* the effect's */
  StylizeScratch memory; /* its planes */
  guint64 number; /* see StylizeContext */
  GstClockTime last_time; /* of the last frame that was drawn */
  gdouble stream_time; /* of the latest frame, in seconds */
  gboolean has_begun; /* there has been one */
} GstStylizeView;

typedef struct {
  GstStylizeView *current; /* the latest buffer's; NULL until there are caps */

  GstElement *element; /* for the log */

  /* private */
  GstStylizeView *all;
  gint n_views;
  gboolean marks_first; /* the stream flags the first view of each bundle */
  gdouble period; /* seconds from frame to frame; 0 if the caps do not say */
} GstStylizeViews;

void gst_stylize_views_init (
    GstStylizeViews *self, const GstVideoInfo *info, gsize state_size);
void gst_stylize_views_clear (GstStylizeViews *self);

/* The frames so far have no bearing on the next. */
void gst_stylize_views_forget (GstStylizeViews *self, const gchar *cause);

/* Call for every buffer, drawn or not. Its stream time may be none. */
void gst_stylize_views_advance (GstStylizeViews *self, GstBuffer *buffer,
    GstClockTime stream_time, gdouble rate);

/* Whether the latest buffer is of the first view, or of the only one. */
static inline gboolean
gst_stylize_views_is_first (const GstStylizeViews *self)
{
  return self->current == self->all;
}

/* Call for one that is drawn. Returns the seconds since its view's last. */
gdouble gst_stylize_views_take_interval (
    GstStylizeViews *self, GstBuffer *buffer);
