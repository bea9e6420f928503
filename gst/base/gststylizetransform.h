/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the filters and personmatte share: properties, caps, allocation, threads
 * and passing frames on uncopied.
 *
 * It is a struct to begin a GstVideoFilter with, and no GType. Each of the two
 * plugin files has a copy of this code, and a type can be registered only once.
 */

#pragma once

#include <gst/video/gstvideofilter.h>

#include "base/gststylizesettings.h"
#include "base/gststylizeviews.h"
#include "frame/log.h"

#define GST_CAT_DEFAULT gst_stylize_debug

#define GST_STYLIZE_TRANSFORM(obj) ((GstStylizeTransform *) (obj))
#define GST_STYLIZE_TRANSFORM_CLASS(klass) \
  ((GstStylizeTransformClass *) (klass))
#define GST_STYLIZE_TRANSFORM_GET_CLASS(obj) \
  GST_STYLIZE_TRANSFORM_CLASS (G_OBJECT_GET_CLASS (obj))

typedef struct {
  GstVideoFilter parent;

  GstStylizeSettings settings;
  GSList *early_warnings; /* GErrors, under the object lock */

  /* The streaming thread's. The settings are copied once a frame. */
  GstStylizeCommonSettings frame_common;
  gpointer frame_settings;
  GstStylizeViews views;
  GstVideoInfo info;
  StylizeFormat format;
  StylizeWorkers *workers;
  gboolean warned_of_bad_frames, warned_of_alpha;
  gboolean upstream_knows_downstream; /* its allocation query went through */
  gint downstream_reads_meta; /* atomic */
  gint downstream_takes_any; /* atomic: it has no memory of its own to offer */
} GstStylizeTransform;

typedef struct {
  GstVideoFilterClass parent_class;

  const GstStylizeDescription *description;
  /* Tables of rows that the description does not have. Either may be NULL.
   */
  const GstStylizeProperty *common_properties, *inherited_properties;
  GPtrArray *properties; /* GstStylizeProperty, by property id less 1 */

  /* Optional. Whether starting, or `configure`, takes too long to do between
   * two frames. */
  gboolean (*is_slow_to_start) (GstStylizeTransform *self);
  /* Optional. Makes what it needs for new caps, before their first frame. */
  gboolean (*configure) (GstStylizeTransform *self, GError **error);
  /* Whether a frame must be written, now that its settings are copied. At the
   * start, there is no buffer and no format yet. */
  gboolean (*must_write) (GstStylizeTransform *self, GstBuffer *buffer);
  /* Optional. Sees every input, written or not, and may add metas to it. */
  GstFlowReturn (*annotate) (GstStylizeTransform *self, GstBuffer **buffer);
  /* It is also called to copy a frame whose memory cannot be passed on. */
  void (*render) (GstStylizeTransform *self, const GstVideoFrame *in,
      const GstVideoFrame *out, GError **error);
  /* Frees what was made for the caps, which are gone. */
  void (*clear) (GstStylizeTransform *self);
} GstStylizeTransformClass;

/* For the class_init of a class that derives straight from GstVideoFilter. */
void gst_stylize_transform_class_init (GstStylizeTransformClass *klass);

/* For a concrete element's class_init. */
void gst_stylize_transform_class_describe (
    GstStylizeTransformClass *klass, const GstStylizeDescription *description);

/* For a class that overrides them to chain up to. */
void gst_stylize_transform_finalize (GObject *object);
gboolean gst_stylize_transform_start (GstBaseTransform *trans);

/* The steps of a stream, which need no pads. The element's own pads lead to
 * them, and `stylize` calls them for the filters in its chains. For each frame,
 * `annotate` and then the class's `transform` follow on from `advance`. */

/* FALSE, with an error on the bus, if it cannot work with these caps. */
gboolean gst_stylize_transform_configure (
    GstStylizeTransform *self, const GstVideoInfo *info);

/* Takes the settings for the next frame. Returns whether it must be written. */
gboolean gst_stylize_transform_advance (
    GstStylizeTransform *self, GstBuffer *buffer, const GstSegment *segment);

gboolean gst_stylize_transform_is_transparent (GstStylizeTransform *self);

/* Whether an input that needs no change may go downstream uncopied. */
gboolean gst_stylize_transform_can_pass_on (
    GstStylizeTransform *self, GstBuffer *buffer);

/* Whether the next frame is best drawn over its own input. If the result is to
 * leave an element, that is the `outlet`. */
gboolean gst_stylize_transform_draws_in_place (
    GstStylizeTransform *self, GstBuffer *buffer, GstStylizeTransform *outlet);

/* A new output frame, with the input's metas. */
GstFlowReturn gst_stylize_transform_allocate (
    GstStylizeTransform *self, GstBuffer *in, GstBuffer **out);

/* Posts an error. It may quote text that is not UTF-8. */
void gst_stylize_transform_error (
    GstStylizeTransform *self, const GError *error);

/* The same for a warning. An element that is in no pipeline yet has no bus, and
 * then the warning waits until the element starts. */
void gst_stylize_transform_warn (
    GstStylizeTransform *self, const GError *warning);

/* FALSE, with a warning on the bus, if the frame has to be dropped. */
gboolean gst_stylize_transform_map_input (GstStylizeTransform *self,
    GstBuffer *buffer, GstMapFlags flags, GstVideoFrame *frame);

/* For the current view's next picture. Call it once for each frame. */
StylizeContext gst_stylize_transform_begin (GstStylizeTransform *self,
    GstBuffer *buffer, StylizeImage *image, GError **error);

/* Posts the error of a frame that cannot be made. */
GstFlowReturn gst_stylize_transform_fail (
    GstStylizeTransform *self, const GError *error);
