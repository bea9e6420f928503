/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/device.h"

#include <math.h>
#include <string.h>

#include "chain/error.h"
#include "chain/launch.h"
#include "chain/property.h"

/* Enough for a face, and light enough for any computer. */
#define GOOD_WIDTH 1280
#define GOOD_HEIGHT 720
#define GOOD_RATE 30

void
device_free (Device *device)
{
  g_free (device->name);
  g_free (device->path);
  g_free (device->element);
  gst_clear_caps (&device->mode);
  g_free (device);
}

/* Infrared sensors, which laptops list beside their cameras, are grey. */
static gboolean
is_grey (const GstStructure *mode)
{
  const gchar *format = gst_structure_get_string (mode, "format");

  return format && g_str_has_prefix (format, "GRAY");
}

/* In doublings. Half the rate is as bad as a quarter of the pixels, and MJPEG
 * and a needlessly high rate lose ties. */
static gdouble
distance_from_good (const GstStructure *mode)
{
  gint width, height, frames, seconds;

  if (!gst_structure_get (mode, "width", G_TYPE_INT, &width, "height",
          G_TYPE_INT, &height, "framerate", GST_TYPE_FRACTION, &frames,
          &seconds, NULL))
    return INFINITY;

  const gdouble size = log2 (
      (gdouble) width * height / (GOOD_WIDTH * GOOD_HEIGHT));
  const gdouble rate = log2 (MAX ((gdouble) frames / seconds, 1) / GOOD_RATE);

  return fabs (size) + (rate < 0 ? -2 * rate : 0.1 * rate) +
      0.05 * gst_structure_has_name (mode, "image/jpeg") + 10 * is_grey (mode);
}

/* NULL if the offer names no size or no rate. */
static GstStructure *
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
  if (gst_structure_n_fields (mode) - gst_structure_has_field (mode, "format") <
      3) {
    gst_structure_free (mode);
    return NULL;
  }
  gst_structure_fixate_field_nearest_int (mode, "width", GOOD_WIDTH);
  gst_structure_fixate_field_nearest_int (mode, "height", GOOD_HEIGHT);
  gst_structure_fixate_field_nearest_fraction (mode, "framerate", GOOD_RATE, 1);
  gst_structure_fixate (mode);
  return mode;
}

static GstCaps *
choose_mode (GstDevice *device)
{
  g_autoptr (GstCaps) offered = gst_device_get_caps (device);
  g_autoptr (GstCaps) readable = gst_caps_from_string (
      "video/x-raw; image/jpeg");
  g_autoptr (GstCaps) offers = offered
      ? gst_caps_normalize (gst_caps_intersect_full (
            offered, readable, GST_CAPS_INTERSECT_FIRST))
      : gst_caps_new_empty ();
  GstCaps *best = NULL;
  gdouble least = INFINITY;

  for (guint i = 0; i < gst_caps_get_size (offers); i++) {
    GstStructure *mode = fixate_near_good (gst_caps_get_structure (offers, i));
    g_autoptr (GstCaps) caps = gst_caps_new_full (mode, NULL);

    if (mode && distance_from_good (mode) < least) {
      least = distance_from_good (mode);
      gst_caps_replace (&best, caps);
    }
  }
  return best;
}

/* Video4Linux's provider and PipeWire's have their own names for one fact. */
static gchar *
get_fact (GstDevice *device, const gchar *v4l2_key, const gchar *pipewire_key)
{
  g_autoptr (GstStructure) facts = gst_device_get_properties (device);

  if (!facts)
    return NULL;
  return g_strdup (gst_structure_get_string (facts,
      gst_structure_has_field (facts, v4l2_key) ? v4l2_key : pipewire_key));
}

static gboolean
is_loopback (GstDevice *device)
{
  g_autofree gchar *driver = get_fact (
      device, "v4l2.device.driver", "api.v4l2.cap.driver");

  return g_strcmp0 (driver, "v4l2 loopback") == 0;
}

/* NULL if its plugin cannot make an element. */
static Device *
device_new (GstDevice *found)
{
  GstElement *floating = gst_device_create_element (found, NULL);

  if (!floating)
    return NULL;

  g_autoptr (GstElement) element = gst_object_ref_sink (floating);
  Device *device = g_new (Device, 1);

  device->name = gst_device_get_display_name (found);
  device->path = get_fact (found, "device.path", "api.v4l2.path");
  device->element = property_describe_all (element);
  device->mode = choose_mode (found);
  return device;
}

static GList *
find_devices (const gchar *classes)
{
  g_autoptr (GstDeviceMonitor) monitor = gst_device_monitor_new ();

  gst_device_monitor_add_filter (monitor, classes, NULL);
  return gst_device_monitor_get_devices (monitor);
}

GPtrArray *
device_list_cameras (void)
{
  g_autolist (GstDevice) found = find_devices ("Video/Source");
  GPtrArray *cameras = g_ptr_array_new_with_free_func (
      (GDestroyNotify) device_free);
  gint n_likely = 0;

  for (const GList *item = found; item; item = item->next) {
    Device *camera = device_new (item->data);

    if (!camera)
      continue;

    const gboolean is_likely = camera->mode && !is_loopback (item->data) &&
        !is_grey (gst_caps_get_structure (camera->mode, 0));

    g_ptr_array_insert (cameras, is_likely ? n_likely++ : -1, camera);
  }
  return cameras;
}

static gchar *
describe_v4l2 (const gchar *element, const gchar *path)
{
  g_autofree gchar *quoted = stylize_value_quote (path);

  return g_strconcat (element, " device=", quoted, NULL);
}

GPtrArray *
device_list_loopbacks (void)
{
  g_autolist (GstDevice) found = g_list_concat (
      find_devices ("Video/Sink"), find_devices ("Video/Source"));
  GPtrArray *loopbacks = g_ptr_array_new_with_free_func (
      (GDestroyNotify) device_free);

  for (const GList *item = found; item; item = item->next) {
    Device *loopback = is_loopback (item->data) ? device_new (item->data)
                                                : NULL;

    if (!loopback)
      continue;

    /* Without exclusive_caps it is both, and listed as a source. */
    if (loopback->path && gst_device_has_classes (item->data, "Source")) {
      g_free (loopback->element);
      loopback->element = describe_v4l2 ("v4l2sink", loopback->path);
    }
    g_ptr_array_add (loopbacks, loopback);
  }
  return loopbacks;
}

gboolean
device_is_path (const gchar *location)
{
  return g_str_has_prefix (location, "/dev/video") ||
      g_str_has_prefix (location, "/dev/v4l/");
}

static Device *
device_new_unlisted (const gchar *path)
{
  Device *camera = g_new0 (Device, 1);

  camera->name = g_strdup (path);
  camera->path = g_strdup (path);
  camera->element = describe_v4l2 ("v4l2src", path);
  return camera;
}

const Device *
device_choose_camera (GPtrArray *cameras, const gchar *choice, GError **error)
{
  if (!choice)
    return cameras->len ? cameras->pdata[0] : NULL;

  g_autofree gchar *wanted = g_ascii_strdown (choice, -1);
  guint64 number = 0;

  g_ascii_string_to_unsigned (choice, 10, 0, G_MAXUINT, &number, NULL);
  for (guint i = 0; i < cameras->len; i++) {
    const Device *camera = cameras->pdata[i];
    g_autofree gchar *name = g_ascii_strdown (camera->name, -1);

    if (g_ascii_isdigit (choice[0])
            ? number == i + 1
            : !g_strcmp0 (camera->path, choice) || strstr (name, wanted))
      return camera;
  }
  if (device_is_path (choice)) {
    g_ptr_array_add (cameras, device_new_unlisted (choice));
    return cameras->pdata[cameras->len - 1];
  }
  fail (error, "no camera %s; gst-stylize --list shows them", choice);
  return NULL;
}
