/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The base class of the five filters. It runs a StylizeEffect on each field,
 * and gives it the frame's maps. It owns `mix`, the region and presets. */

#pragma once

#include "base/gststylizetransform.h"
#include "base/gststylizewait.h"
#include "meta/gststylizegbuffer.h"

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
  GstStylizeTransform parent;

  /* The streaming thread's. */
  StylizeScratch straight; /* for a copy of a premultiplied frame */
  GstStylizeGBuffer gbuffer; /* the current frame's maps */
  GstStylizeWait subject; /* for a mask or a box */
  gboolean was_drawing, warned_of_meta;
} GstStylizeFilter;

typedef struct {
  GstStylizeTransformClass parent_class;

  guint maps; /* that the effect reads: a bit for each GstStylizeMap */

  /* Optional, around each frame that is drawn. `begin_frame` completes
   * frame_settings. */
  gboolean (*begin_frame) (GstStylizeTransform *filter, GError **error);
  void (*end_frame) (GstStylizeTransform *filter, GstBuffer *buffer);
} GstStylizeFilterClass;

GType gst_stylize_filter_get_type (void);

/* The type of an element that is a description and nothing more. */
GType gst_stylize_filter_subclass (GType parent, const gchar *type_name,
    const GstStylizeDescription *description);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GstStylizeFilter, gst_object_unref)
