/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* An element in a GstHarness, with pictures going in and out. */

#pragma once

#include <gst/check/gstharness.h>

#include "model/model.h"

#define FRAME_TIME ((GstClockTime) GST_SECOND / 25)

extern const gchar *const all_formats[23];
extern const gchar *const alpha_formats[7];
extern const gchar *const main_filters[5];
extern const gchar *const all_filters[6];
extern const gchar *const camera_looks[10];
extern const gchar *const all_operators[7];

typedef struct {
  GstHarness *harness;
  GstElement *element;
  GstBus *bus;
  GstVideoInfo info;
  guint64 n_frames;
} Rig;

/* `launch` is "element property=value ..."; `caps` is a format's name, with any
 * further fields after it. */
Rig *rig_new (const gchar *launch, const gchar *caps, gint width, gint height);
Rig *rig_new_for (GstElement *element, const GstVideoInfo *info);
void rig_set_caps (Rig *rig, const gchar *caps, gint width, gint height);
void rig_flush (Rig *rig);
void rig_free (Rig *rig);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Rig, rig_free)

/* A frame of zero bytes. */
GstBuffer *rig_new_frame (const Rig *rig);

/* Takes the buffer, stamps it unless it has a time, and returns the output. */
GstBuffer *rig_process (Rig *rig, GstBuffer *buffer);
GstBuffer *rig_draw (Rig *rig, const Picture *picture);
Picture *rig_render (Rig *rig, const Picture *picture);

/* The same in one step, for a new element. */
Picture *render (
    const gchar *launch, const gchar *caps, const Picture *picture);

/* Pushes the picture, or takes the buffer, and holds the output against the
 * model. */
Difference rig_compare (Rig *rig, Model *model, const Picture *picture);
Difference rig_compare_buffer (Rig *rig, Model *model, GstBuffer *buffer);

/* olkline's textures, as the element itself draws them at this size. */
void probe_textures (const Rig *rig, Picture **hatch, Picture **grain);

GstVideoInfo video_info (const gchar *caps, gint width, gint height);
GstBuffer *buffer_from_picture (
    const GstVideoInfo *info, const Picture *picture);
/* A copy from a pool with no limit, as a decoder's frame is. */
GstBuffer *buffer_copy_to_pool (GstBuffer *buffer);
Picture *picture_from_buffer (const GstVideoInfo *info, GstBuffer *buffer);
gboolean buffers_match (
    const GstVideoInfo *info, GstBuffer *first, GstBuffer *second);

#define assert_steps(value, expected, steps) \
  g_assert_cmpfloat_with_epsilon ( \
      255.0 * (value), 255.0 * (expected), (steps) + 0.01)

void assert_color (
    const Picture *picture, gint x, gint y, guint color, gdouble steps);

/* The text of the next error or warning, or NULL if none comes in time. */
gchar *bus_pop_text (GstBus *bus, GstMessageType type, GstClockTime timeout);
void assert_posted (GstBus *bus, GstMessageType type, const gchar *pattern);
void assert_quiet (GstBus *bus);

/* If an optional element is missing, this skips the test. */
gboolean has_element (const gchar *name);

/* The same if the plugin was built without GdkPixbuf. */
gboolean can_load_images (void);

GstElement *parse (const gchar *format, ...) G_GNUC_PRINTF (1, 2);

/* Its GParamSpecs by name: GLib's own order depends on its version. Free the
 * list alone. */
GList *sorted_properties (GstElement *element);

/* Plays to the end, which must come without an error, and stops. */
void run_to_end (GstElement *pipeline);

/* The next frame at the appsink called "sink"; NULL at the end. */
GstSample *pull_sample (GstElement *pipeline);
Picture *picture_from_sample (GstSample *sample);

/* Through appsrc, then `elements`. Takes the buffer. */
GstSample *send_through (
    const gchar *elements, const GstVideoInfo *info, GstBuffer *buffer);
