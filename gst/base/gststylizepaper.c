/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/gststylizepaper.h"

#include "config.h"

#ifdef HAVE_GDK_PIXBUF
#include <gdk-pixbuf/gdk-pixbuf.h>
#endif

#define MAX_PIXELS 100e6
/* Enough for an 8K frame; larger images are reduced as they load. */
#define KEPT_PIXELS 36e6
#define ROWS_AT_A_TIME 256

static GstStylizePaper *
paper_new (gpointer image)
{
  GstStylizePaper *paper = g_atomic_rc_box_new0 (GstStylizePaper);

  paper->image = image;
  return paper;
}

#ifdef HAVE_GDK_PIXBUF

static GdkPixbuf *
read_image (const gchar *location, GError **error)
{
  gint width = 0, height = 0;

  /* A pipe or a device could keep us waiting for ever. */
  if (!g_file_test (location, G_FILE_TEST_IS_REGULAR)) {
    g_set_error_literal (error, GST_RESOURCE_ERROR,
        GST_RESOURCE_ERROR_NOT_FOUND,
        g_file_test (location, G_FILE_TEST_EXISTS) ? "not a regular file"
                                                   : "no such file");
    return NULL;
  }

  gdk_pixbuf_get_file_info (location, &width, &height);

  const gdouble n_pixels = (gdouble) width * height;

  if (n_pixels > MAX_PIXELS) {
    g_set_error (error, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_READ,
        "%dx%d is too large: the limit is 100 megapixels", width, height);
    return NULL;
  }

  const gdouble scale = sqrt (KEPT_PIXELS / n_pixels);
  g_autoptr (GdkPixbuf) image = scale < 1
      ? gdk_pixbuf_new_from_file_at_scale (location,
            (gint) ceil (width * scale), (gint) ceil (height * scale), FALSE,
            error)
      : gdk_pixbuf_new_from_file (location, error);
  GdkPixbuf *upright = image ? gdk_pixbuf_apply_embedded_orientation (image)
                             : NULL;

  if (!upright && !*error)
    g_set_error_literal (
        error, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_READ, "out of memory");
  return upright;
}

static void
encode_rows (GstStylizePaper *paper, const StylizeFormat *format,
    const GdkPixbuf *rows, gint top, gint n_rows)
{
  const gint n_channels = gdk_pixbuf_get_n_channels (rows);
  const gsize stride = GST_ROUND_UP_2 (paper->info.width);

  for (gint y = 0; y < n_rows; y++) {
    const guint8 *pixel = gdk_pixbuf_read_pixels (rows) +
        (gsize) y * gdk_pixbuf_get_rowstride (rows);

    for (gint x = 0; x < paper->info.width; x++, pixel += n_channels) {
      const gsize at = (top + y) * stride + x;
      gdouble codes[3];

      stylize_format_encode (format, GST_READ_UINT24_BE (pixel), codes);
      for (gint c = 0; c < 3; c++)
        paper->sheet.planes[c][at] = stylize_byte (codes[c]);
      if (n_channels == 4)
        paper->sheet.planes[STYLIZE_ALPHA][at] = pixel[3];
    }
  }
}

static gboolean
draw_sheet (GstStylizePaper *paper)
{
  GdkPixbuf *image = GDK_PIXBUF (paper->image);
  const gint width = paper->info.width, height = paper->info.height;
  const gint image_width = gdk_pixbuf_get_width (image);
  const gint image_height = gdk_pixbuf_get_height (image);
  StylizeFormat format;

  stylize_format_init (&format, &paper->info);

  const gdouble scale = MAX (width * format.pixel_width / image_width,
      (gdouble) height / image_height);
  const gdouble x_scale = scale / format.pixel_width;

  /* GdkPixbuf scales in 16.16 fixed point, so cut off what lies far outside. */
  const gint left = (gint) MAX ((image_width - width / x_scale) / 2 - 1, 0);
  const gint top = (gint) MAX ((image_height - height / scale) / 2 - 1, 0);
  const gint kept_width = image_width - 2 * left,
             kept_height = image_height - 2 * top;
  g_autoptr (GdkPixbuf) kept = gdk_pixbuf_new_subpixbuf (
      image, left, top, kept_width, kept_height);
  g_autoptr (GdkPixbuf) rows = gdk_pixbuf_new (GDK_COLORSPACE_RGB,
      gdk_pixbuf_get_has_alpha (image), 8, width, ROWS_AT_A_TIME);

  for (gint c = 0; c < gdk_pixbuf_get_n_channels (image); c++) {
    paper->sheet.planes[c] = g_try_malloc_n (GST_ROUND_UP_2 (width), height);
    if (!rows || !paper->sheet.planes[c])
      return FALSE;
  }

  for (gint y = 0; y < height; y += ROWS_AT_A_TIME) {
    const gint n_rows = MIN (ROWS_AT_A_TIME, height - y);

    gdk_pixbuf_scale (kept, rows, 0, 0, width, n_rows,
        round ((width - kept_width * x_scale) / 2),
        round ((height - kept_height * scale) / 2) - y, x_scale, scale,
        GDK_INTERP_BILINEAR);
    encode_rows (paper, &format, rows, y, n_rows);
  }
  return TRUE;
}

#else

static GObject *
read_image (const gchar *location, GError **error)
{
  g_set_error_literal (error, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_READ,
      "the plugin was built without GdkPixbuf");
  return NULL;
}

static gboolean
draw_sheet (GstStylizePaper *paper)
{
  g_return_val_if_reached (FALSE);
}

#endif

/* No shell expands the "~" in paper-location=~/paper.png. */
static gchar *
find_file (const gchar *location, GError **error)
{
  if (g_file_test (location, G_FILE_TEST_EXISTS))
    return g_strdup (location);
  if (g_str_has_prefix (location, "~/"))
    return g_build_filename (g_get_home_dir (), location + 1, NULL);
  if (g_strcmp0 (g_uri_peek_scheme (location), "file") != 0)
    return g_strdup (location);

  g_autofree gchar *host = NULL;
  g_autofree gchar *path = g_filename_from_uri (location, &host, error);

  if (path && host && !g_str_equal (host, "localhost")) {
    g_set_error (error, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_NOT_FOUND,
        "a local file's URI begins with file:///");
    return NULL;
  }
  return g_steal_pointer (&path);
}

GstStylizePaper *
gst_stylize_paper_load (const gchar *location, GError **error)
{
  GError *cause = NULL;
  g_autofree gchar *path = find_file (location, &cause);
  gpointer image = path ? read_image (path, &cause) : NULL;

  if (image)
    return paper_new (image);

  g_autofree gchar *name = g_filename_display_name (location);

  g_propagate_prefixed_error (
      error, cause, "Cannot use paper-location \"%s\": ", name);
  return NULL;
}

GstStylizePaper *
gst_stylize_paper_fit (
    GstStylizePaper *paper, const GstVideoInfo *info, GError **error)
{
  if (paper->info.finfo && gst_video_info_is_equal (&paper->info, info))
    return gst_stylize_paper_ref (paper);

  g_autoptr (GstStylizePaper) fitted = paper_new (g_object_ref (paper->image));

  fitted->info = *info;
  if (draw_sheet (fitted))
    return g_steal_pointer (&fitted);

  g_set_error (error, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_NO_SPACE_LEFT,
      "out of memory for the paper at %dx%d", info->width, info->height);
  return NULL;
}

GstStylizePaper *
gst_stylize_paper_ref (GstStylizePaper *paper)
{
  return g_atomic_rc_box_acquire (paper);
}

static void
paper_clear (gpointer data)
{
  GstStylizePaper *paper = data;

  g_object_unref (paper->image);
  for (gint c = 0; c < STYLIZE_N_CHANNELS; c++)
    g_free (paper->sheet.planes[c]);
}

void
gst_stylize_paper_unref (GstStylizePaper *paper)
{
  g_atomic_rc_box_release_full (paper, paper_clear);
}
