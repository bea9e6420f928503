/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The base class of the five filters. It runs a StylizeEffect on each frame,
 * and owns caps, allocation, threads, `mix`, looks and presets. */

#pragma once

#include <gst/video/gstvideofilter.h>

#include "base/gststylizesettings.h"
#include "base/gststylizeviews.h"
#include "frame/log.h"

#define GST_CAT_DEFAULT gst_stylize_debug

#define GST_TYPE_STYLIZE_FILTER (gst_stylize_filter_get_type ())
#define GST_STYLIZE_FILTER(obj) \
  (G_TYPE_CHECK_INSTANCE_CAST ( \
      (obj), GST_TYPE_STYLIZE_FILTER, GstStylizeFilter))
#define GST_STYLIZE_FILTER_CLASS(klass) \
  (G_TYPE_CHECK_CLASS_CAST ( \
      (klass), GST_TYPE_STYLIZE_FILTER, GstStylizeFilterClass))
#define GST_STYLIZE_FILTER_GET_CLASS(obj) \
  (G_TYPE_INSTANCE_GET_CLASS ( \
      (obj), GST_TYPE_STYLIZE_FILTER, GstStylizeFilterClass))

typedef struct {
  GstVideoFilter parent;

  GstStylizeSettings settings;

  /* The streaming thread's. The settings are copied once a frame. */
  GstStylizeCommonSettings frame_common;
  gpointer frame_settings;
  GstStylizeViews views;
  GstVideoInfo info;
  StylizeFormat format;
  StylizeWorkers *workers;
  StylizeScratch straight; /* for a copy of a premultiplied frame */
  gboolean warned_of_bad_frames;
  gboolean upstream_knows_downstream; /* its allocation query went through */
  gint downstream_reads_meta; /* atomic */
} GstStylizeFilter;

typedef struct {
  GstVideoFilterClass parent_class;

  const GstStylizeDescription *description;
  const GstStylizeProperty *inherited_properties;
  GPtrArray *properties; /* GstStylizeProperty, by property id less 1 */

  /* Optional, around each frame that is rendered. `begin_frame` completes
   * frame_settings; if it fails, `end_frame` is still called. */
  gboolean (*begin_frame) (
      GstStylizeFilter *filter, GstBuffer *buffer, GError **error);
  void (*end_frame) (GstStylizeFilter *filter, GstBuffer *buffer);
} GstStylizeFilterClass;

GType gst_stylize_filter_get_type (void);

/* For a concrete element's class_init. */
void gst_stylize_filter_class_describe (
    GstStylizeFilterClass *klass, const GstStylizeDescription *description);

/* The type of an element that is a description and nothing more. */
GType gst_stylize_filter_subclass (GType parent, const gchar *type_name,
    const GstStylizeDescription *description);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GstStylizeFilter, gst_object_unref)
