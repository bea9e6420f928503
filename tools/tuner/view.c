/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/view.h"

#include <gst/video/video.h>
#include <math.h>

#include "chain/pipeline.h"
#include "input/pixbuf.h"

#define SQUARE_SIZE 8

typedef struct {
  GMutex lock;
  GstSample *sample;
  gboolean is_due; /* a draw has been asked for */

  /* The main thread's. */
  gboolean is_clean;
  GstVideoInfo info; /* that the converter takes */
  GstVideoConverter *converter;
  cairo_surface_t *surface; /* that it writes */
} View;

static View *
get_view (gpointer widget)
{
  return g_object_get_data (widget, "view");
}

static gboolean
queue_draw (gpointer widget)
{
  gtk_widget_queue_draw (widget);
  return G_SOURCE_REMOVE;
}

static GstPadProbeReturn
on_frame (GstPad *pad, GstPadProbeInfo *info, gpointer widget)
{
  View *view = get_view (widget);
  g_autoptr (GstCaps) caps = gst_pad_get_current_caps (pad);

  g_mutex_lock (&view->lock);
  g_clear_pointer (&view->sample, gst_sample_unref);
  view->sample = gst_sample_new (info->data, caps, NULL, NULL);
  if (!view->is_due)
    g_idle_add_full (G_PRIORITY_DEFAULT_IDLE, queue_draw, g_object_ref (widget),
        g_object_unref);
  view->is_due = TRUE;
  g_mutex_unlock (&view->lock);
  return GST_PAD_PROBE_OK;
}

void
view_attach (GtkWidget *view, GstElement *sink)
{
  pipeline_probe (sink, "sink", GST_PAD_PROBE_TYPE_BUFFER, on_frame,
      g_object_ref (view), g_object_unref);
}

gboolean
view_keeps_up (GtkWidget *widget)
{
  View *view = get_view (widget);
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (
      &view->lock);

  return !view->is_due;
}

void
view_set_clean (GtkWidget *view, gboolean is_clean)
{
  get_view (view)->is_clean = is_clean;
  gtk_widget_queue_draw (view);
}

static GstSample *
get_sample (View *view, gboolean is_drawing, GstVideoInfo *info)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (
      &view->lock);

  view->is_due &= !is_drawing;
  return view->sample &&
          gst_video_info_from_caps (info, gst_sample_get_caps (view->sample))
      ? gst_sample_ref (view->sample)
      : NULL;
}

GdkPixbuf *
view_copy_picture (GtkWidget *view, gint width, gint height)
{
  GstVideoInfo info;
  g_autoptr (GstSample) sample = get_sample (get_view (view), FALSE, &info);

  if (!sample)
    return NULL;

  const gdouble scale = MIN (
      1, MIN ((gdouble) width / info.width, (gdouble) height / info.height));

  return pixbuf_convert_sample (sample, MAX (lround (scale * info.width), 1),
      MAX (lround (scale * info.height), 1));
}

/* In middle greys, on which both black and white lines show. */
static void
paint_checkerboard (cairo_t *cr)
{
  cairo_surface_t *tile = cairo_image_surface_create (
      CAIRO_FORMAT_A8, 2 * SQUARE_SIZE, 2 * SQUARE_SIZE);
  cairo_t *tile_cr = cairo_create (tile);
  cairo_pattern_t *squares = cairo_pattern_create_for_surface (tile);

  cairo_rectangle (tile_cr, 0, 0, SQUARE_SIZE, SQUARE_SIZE);
  cairo_rectangle (tile_cr, SQUARE_SIZE, SQUARE_SIZE, SQUARE_SIZE, SQUARE_SIZE);
  cairo_fill (tile_cr);
  cairo_pattern_set_extend (squares, CAIRO_EXTEND_REPEAT);

  cairo_set_source_rgb (cr, 0.4, 0.4, 0.4);
  cairo_paint (cr);
  cairo_set_source_rgb (cr, 0.6, 0.6, 0.6);
  cairo_mask (cr, squares);

  cairo_pattern_destroy (squares);
  cairo_destroy (tile_cr);
  cairo_surface_destroy (tile);
}

/* For a frame without alpha. Cairo's RGB24 is BGRx. */
static void
set_opaque_source (cairo_t *cr, View *view, GstSample *sample, GstVideoInfo *in)
{
  GstVideoFrame from, to = { .info = *in };

  if (!gst_video_frame_map (
          &from, in, gst_sample_get_buffer (sample), GST_MAP_READ))
    return;
  gst_video_info_set_interlaced_format (&to.info, GST_VIDEO_FORMAT_BGRx,
      in->interlace_mode, in->width, in->height);
  to.info.fps_n = in->fps_n;
  to.info.fps_d = in->fps_d;
  if (!view->converter || !gst_video_info_is_equal (in, &view->info)) {
    g_clear_pointer (&view->converter, gst_video_converter_free);
    g_clear_pointer (&view->surface, cairo_surface_destroy);
    view->converter = gst_video_converter_new (in, &to.info, NULL);
    view->surface = cairo_surface_create_similar_image (
        cairo_get_target (cr), CAIRO_FORMAT_RGB24, in->width, in->height);
    view->info = *in;
  }

  cairo_surface_flush (view->surface);
  to.data[0] = cairo_image_surface_get_data (view->surface);
  to.info.stride[0] = cairo_image_surface_get_stride (view->surface);
  gst_video_converter_frame (view->converter, &from, &to);
  gst_video_frame_unmap (&from);
  cairo_surface_mark_dirty (view->surface);
  cairo_set_source_surface (cr, view->surface, 0, 0);
}

static gboolean
draw (GtkWidget *widget, cairo_t *cr)
{
  View *view = get_view (widget);
  const gdouble grey = view->is_clean ? 0 : 0.15;
  GstVideoInfo info;
  g_autoptr (GstSample) sample = get_sample (view, TRUE, &info);

  cairo_set_source_rgb (cr, grey, grey, grey);
  cairo_paint (cr);
  if (!sample)
    return GDK_EVENT_PROPAGATE;

  const gdouble room_x = gtk_widget_get_allocated_width (widget);
  const gdouble room_y = gtk_widget_get_allocated_height (widget);
  const gdouble scale = MIN (room_x / info.width, room_y / info.height);

  /* A stage gives no other format with alpha. */
  g_autoptr (GdkPixbuf) rgba = GST_VIDEO_INFO_FORMAT (&info) ==
          GST_VIDEO_FORMAT_RGBA
      ? pixbuf_from_sample (sample)
      : NULL;

  cairo_translate (cr, round ((room_x - scale * info.width) / 2),
      round ((room_y - scale * info.height) / 2));
  cairo_rectangle (
      cr, 0, 0, ceil (scale * info.width), ceil (scale * info.height));
  cairo_clip (cr);
  if (rgba && !view->is_clean)
    paint_checkerboard (cr);

  cairo_scale (cr, scale, scale);
  if (rgba)
    gdk_cairo_set_source_pixbuf (cr, rgba, 0, 0);
  else
    set_opaque_source (cr, view, sample, &info);
  cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);

  /* The better filter is slow, and needed only where pixels get skipped. */
  cairo_pattern_set_filter (cairo_get_source (cr),
      scale < 0.4 ? CAIRO_FILTER_GOOD : CAIRO_FILTER_BILINEAR);
  cairo_paint (cr);
  return GDK_EVENT_STOP;
}

static void
view_free (View *view)
{
  g_clear_pointer (&view->sample, gst_sample_unref);
  g_clear_pointer (&view->converter, gst_video_converter_free);
  g_clear_pointer (&view->surface, cairo_surface_destroy);
  g_mutex_clear (&view->lock);
  g_free (view);
}

GtkWidget *
view_new (void)
{
  GtkWidget *widget = gtk_drawing_area_new ();
  View *view = g_new0 (View, 1);

  g_mutex_init (&view->lock);
  g_object_set_data_full (
      G_OBJECT (widget), "view", view, (GDestroyNotify) view_free);
  g_signal_connect (widget, "draw", G_CALLBACK (draw), NULL);
  return widget;
}
