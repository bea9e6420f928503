/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/view.h"

#include <math.h>

#define SQUARE_SIZE 8

GdkPixbuf *
view_get_picture (GtkWidget *view)
{
  return g_object_get_data (G_OBJECT (view), "picture");
}

void
view_set_picture (GtkWidget *view, GdkPixbuf *picture)
{
  g_object_set_data_full (
      G_OBJECT (view), "picture", g_object_ref (picture), g_object_unref);
  gtk_widget_queue_draw (view);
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

static gboolean
draw (GtkWidget *view, cairo_t *cr)
{
  const GdkPixbuf *picture = view_get_picture (view);

  cairo_set_source_rgb (cr, 0.15, 0.15, 0.15);
  cairo_paint (cr);
  if (!picture)
    return GDK_EVENT_PROPAGATE;

  const gdouble room_x = gtk_widget_get_allocated_width (view);
  const gdouble room_y = gtk_widget_get_allocated_height (view);
  const gint width = gdk_pixbuf_get_width (picture);
  const gint height = gdk_pixbuf_get_height (picture);
  const gdouble scale = MIN (room_x / width, room_y / height);

  cairo_translate (cr, round ((room_x - scale * width) / 2),
      round ((room_y - scale * height) / 2));
  cairo_rectangle (cr, 0, 0, ceil (scale * width), ceil (scale * height));
  cairo_clip (cr);
  paint_checkerboard (cr);

  cairo_scale (cr, scale, scale);
  gdk_cairo_set_source_pixbuf (cr, picture, 0, 0);
  cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);

  /* The better filter is slow, and needed only where pixels get skipped. */
  cairo_pattern_set_filter (cairo_get_source (cr),
      scale < 0.4 ? CAIRO_FILTER_GOOD : CAIRO_FILTER_BILINEAR);
  cairo_paint (cr);
  return GDK_EVENT_STOP;
}

GtkWidget *
view_new (void)
{
  GtkWidget *view = gtk_drawing_area_new ();

  g_signal_connect (view, "draw", G_CALLBACK (draw), NULL);
  return view;
}
