/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/mode.h"

#include <math.h>

/* Enough for a face, and light enough for any computer. */
#define GOOD_WIDTH 1280
#define GOOD_HEIGHT 720
#define GOOD_RATE 30

gboolean
mode_is_grey (const GstCaps *mode)
{
  const gchar *format = gst_structure_get_string (
      gst_caps_get_structure (mode, 0), "format");

  return format && g_str_has_prefix (format, "GRAY");
}

/* In doublings. Half the rate is as bad as a quarter of the pixels, and MJPEG
 * and a needlessly high rate lose ties. */
static gdouble
distance_from_good (const GstCaps *mode)
{
  const GstStructure *fields = gst_caps_get_structure (mode, 0);
  gint width, height, frames = GOOD_RATE, seconds = 1;

  if (!gst_structure_get (fields, "width", G_TYPE_INT, &width, "height",
          G_TYPE_INT, &height, NULL))
    return INFINITY;
  gst_structure_get_fraction (fields, "framerate", &frames, &seconds);

  const gdouble size = log2 (
      (gdouble) width * height / (GOOD_WIDTH * GOOD_HEIGHT));
  const gdouble rate = log2 (MAX ((gdouble) frames / seconds, 1) / GOOD_RATE);

  return fabs (size) + (rate < 0 ? -2 * rate : 0.1 * rate) +
      0.05 * gst_structure_has_name (fields, "image/jpeg") +
      10 * mode_is_grey (mode);
}

static GstCaps *
fixate_near_good (const GstStructure *offer)
{
  static const gchar *const fields[] = { "format", "width", "height",
    "framerate" };
  GstStructure *mode = gst_structure_new_empty (gst_structure_get_name (offer));

  for (gsize i = 0; i < G_N_ELEMENTS (fields); i++) {
    const GValue *value = gst_structure_get_value (offer, fields[i]);

    if (value)
      gst_structure_set_value (mode, fields[i], value);
  }
  if (gst_structure_has_field (mode, "width"))
    gst_structure_fixate_field_nearest_int (mode, "width", GOOD_WIDTH);
  if (gst_structure_has_field (mode, "height"))
    gst_structure_fixate_field_nearest_int (mode, "height", GOOD_HEIGHT);
  if (gst_structure_has_field (mode, "framerate"))
    gst_structure_fixate_field_nearest_fraction (
        mode, "framerate", GOOD_RATE, 1);
  return gst_caps_fixate (gst_caps_new_full (mode, NULL));
}

GstCaps *
mode_choose (GstCaps *offered)
{
  if (!offered)
    return NULL;

  g_autoptr (GstCaps) readable = gst_caps_from_string (
      "video/x-raw; image/jpeg");
  g_autoptr (GstCaps) offers = gst_caps_intersect_full (
      offered, readable, GST_CAPS_INTERSECT_FIRST);
  GstCaps *best = NULL;
  gdouble least = INFINITY;

  /* Every combination of these would multiply the offers. */
  offers = gst_caps_make_writable (offers);
  for (guint i = 0; i < gst_caps_get_size (offers); i++)
    gst_structure_remove_fields (gst_caps_get_structure (offers, i),
        "colorimetry", "interlace-mode", NULL);
  offers = gst_caps_normalize (offers);

  for (guint i = 0; i < gst_caps_get_size (offers); i++) {
    g_autoptr (GstCaps) mode = fixate_near_good (
        gst_caps_get_structure (offers, i));

    if (distance_from_good (mode) < least) {
      least = distance_from_good (mode);
      gst_caps_replace (&best, mode);
    }
  }
  return best;
}
