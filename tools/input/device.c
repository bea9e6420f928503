/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/device.h"

#include <string.h>
#include <unistd.h>

#include "chain/error.h"
#include "chain/pipeline.h"
#include "chain/property.h"
#include "input/mode.h"
#include "input/v4l2.h"

void
device_free (Device *device)
{
  g_free (device->name);
  g_free (device->path);
  g_free (device->element);
  gst_clear_caps (&device->mode);
  g_free (device);
}

static gboolean watches_microphones;

void
device_init (gboolean needs_microphone)
{
  watches_microphones = needs_microphone;

  /* libcamera logs to standard error even when another camera is used. Its
   * source tells the bus of what matters. */
  g_setenv ("LIBCAMERA_LOG_LEVELS", "FATAL", FALSE);
}

/* It is never stopped. PipeWire's provider shares its connection with a camera
 * that plays, and probing it then freezes or crashes the process. */
static GstDeviceMonitor *
get_monitor (void)
{
  static GstDeviceMonitor *monitor;

  if (monitor)
    return monitor;
  monitor = gst_device_monitor_new ();
  gst_device_monitor_add_filter (monitor, "Video/Source", NULL);
  if (watches_microphones)
    gst_device_monitor_add_filter (monitor, "Audio/Source", NULL);

  /* See is_hidden_by(). */
  gst_device_monitor_set_show_all_devices (monitor, TRUE);
  gst_device_monitor_start (monitor);

  g_autoptr (GstBus) bus = gst_device_monitor_get_bus (monitor);

  gst_bus_set_flushing (bus, TRUE);
  return monitor;
}

/* A provider may hide the devices of another. But libcamera's hides
 * Video4Linux's even if it has no camera, and PipeWire's hides the two whose
 * sources serve better than its own. */
static gboolean
is_hidden_by (const gchar *hider, const gchar *name)
{
  static const gchar *const ignored[] = {
    "libcameraprovider v4l2deviceprovider",
    "pipewiredeviceprovider v4l2deviceprovider",
    "pipewiredeviceprovider pulsedeviceprovider", NULL
  };
  g_autofree gchar *pair = g_strjoin (" ", hider, name, NULL);
  g_autoptr (GstDeviceProvider) provider =
      gst_device_provider_factory_get_by_name (hider);
  g_auto (GStrv) hidden = gst_device_provider_get_hidden_providers (provider);

  return hidden && g_strv_contains ((const gchar *const *) hidden, name) &&
      !g_strv_contains (ignored, pair);
}

/* `kind` is "Video" or "Audio". */
static GList *
list_devices (const gchar *kind)
{
  g_autolist (GstDevice) all = gst_device_monitor_get_devices (get_monitor ());
  g_auto (GStrv) hiders = gst_device_monitor_get_providers (get_monitor ());
  GList *shown = NULL;

  for (const GList *item = all; item; item = item->next) {
    g_autoptr (GstObject) provider = gst_object_get_parent (item->data);
    gboolean is_shown = provider && gst_device_has_classes (item->data, kind);

    for (GStrv hider = hiders; is_shown && *hider; hider++)
      is_shown = !is_hidden_by (*hider,
          GST_OBJECT_NAME (gst_device_provider_get_factory (
              GST_DEVICE_PROVIDER (provider))));
    if (is_shown)
      shown = g_list_append (shown, gst_object_ref (item->data));
  }
  return shown;
}

static GstStructure *
get_facts (GstDevice *found)
{
  GstStructure *facts = gst_device_get_properties (found);

  return facts ? facts : gst_structure_new_empty ("none");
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

  *device = (Device){ gst_device_get_display_name (found),
    .element = property_describe_all (element) };
  return device;
}

/* Video4Linux's provider and PipeWire's have their own names for one fact. */
static const gchar *
get_fact (
    const GstStructure *facts, const gchar *v4l2_key, const gchar *pipewire_key)
{
  const gchar *fact = gst_structure_get_string (facts,
      gst_structure_has_field (facts, v4l2_key) ? v4l2_key : pipewire_key);

  return fact && *fact ? fact : NULL;
}

static DeviceKind
find_kind (const Device *camera, const GstStructure *facts)
{
  const gchar *driver = get_fact (
      facts, "v4l2.device.driver", "api.v4l2.cap.driver");
  const gchar *bus = get_fact (
      facts, "v4l2.device.bus_info", "api.v4l2.cap.bus_info");

  if (!g_strcmp0 (driver, V4L2_LOOPBACK_DRIVER) ||
      gst_structure_has_field (facts, DEVICE_OWN_KEY))
    return DEVICE_VIRTUAL;
  if (!camera->mode || mode_is_grey (camera->mode))
    return DEVICE_UNLIKELY;
  if (!camera->path)
    return DEVICE_WITHOUT_PATH;
  return bus && g_str_has_prefix (bus, "usb") ? DEVICE_USB : DEVICE_OTHER;
}

static Device **
find_path (const GPtrArray *cameras, const gchar *path)
{
  for (guint i = 0; path && i < cameras->len; i++) {
    if (!g_strcmp0 (((Device *) cameras->pdata[i])->path, path))
      return (Device **) &cameras->pdata[i];
  }
  return NULL;
}

/* Of two with one path, Video4Linux's own stays. Its line still works after a
 * restart, when PipeWire's numbers have changed. */
static void
add_camera (GPtrArray *cameras, GstDevice *found)
{
  g_autoptr (GstStructure) facts = get_facts (found);
  const gchar *path = get_fact (facts, "device.path", "api.v4l2.path");
  const gchar *maker = gst_structure_get_string (facts, DEVICE_OWN_KEY);
  Device **twin = find_path (cameras, path);

  if ((maker && g_ascii_strtoll (maker, NULL, 10) == getpid ()) ||
      (twin && gst_structure_has_field (facts, "api.v4l2.path")))
    return;

  g_autoptr (GstCaps) offered = gst_device_get_caps (found);
  Device *camera = device_new (found);

  if (!camera)
    return;
  camera->path = g_strdup (path);
  camera->mode = mode_choose (offered);
  camera->kind = find_kind (camera, facts);
  if (twin)
    g_ptr_array_remove (cameras, *twin);
  g_ptr_array_add (cameras, camera);
}

static gint
compare_cameras (gconstpointer first, gconstpointer second)
{
  const Device *a = *(Device *const *) first, *b = *(Device *const *) second;

  return a->kind != b->kind ? (gint) a->kind - (gint) b->kind
                            : v4l2_compare_paths (a->path, b->path);
}

GPtrArray *
device_list_cameras (void)
{
  g_autolist (GstDevice) found = list_devices ("Video");
  GPtrArray *cameras = g_ptr_array_new_with_free_func (
      (GDestroyNotify) device_free);

  for (const GList *item = found; item; item = item->next)
    add_camera (cameras, item->data);
  g_ptr_array_sort (cameras, compare_cameras);
  return cameras;
}

Device *
device_find_microphone (void)
{
  g_autolist (GstDevice) found = list_devices ("Audio");
  GstDevice *best = NULL;

  for (const GList *item = found; item; item = item->next) {
    g_autoptr (GstStructure) facts = get_facts (item->data);
    gboolean is_default = FALSE;

    /* PulseAudio also lists what each speaker plays. */
    if (!g_strcmp0 (
            gst_structure_get_string (facts, "device.class"), "monitor"))
      continue;
    gst_structure_get_boolean (facts, "is-default", &is_default);
    if (!best || is_default)
      best = item->data;
  }
  return best ? device_new (best) : NULL;
}

gboolean
device_is_path (const gchar *location)
{
  return g_str_has_prefix (location, "/dev/video") ||
      g_str_has_prefix (location, "/dev/v4l/");
}

/* For a link, and for a device that no provider lists. */
static Device *
open_path (const gchar *path, GError **error)
{
  g_autoptr (V4l2Node) node = v4l2_ask (path, error);

  if (!node)
    return NULL;

  g_autofree gchar *element = v4l2_describe ("v4l2src", path);
  g_autoptr (Pipeline) source = pipeline_new (element, error);

  if (!source)
    return NULL;

  /* If this fails, it will again when the camera plays, and then says why. */
  const gboolean is_open = gst_element_set_state (source, GST_STATE_READY);
  g_autoptr (GstPad) pad = gst_element_get_static_pad (source, "src");
  g_autoptr (GstCaps) offered = is_open ? gst_pad_query_caps (pad, NULL) : NULL;
  Device *camera = g_new (Device, 1);

  *camera = (Device){ g_strdup (node->name), g_strdup (node->path),
    g_steal_pointer (&element), mode_choose (offered),
    node->is_loopback ? DEVICE_VIRTUAL : DEVICE_OTHER };
  return camera;
}

Device *
device_choose_camera (const gchar *choice, GError **error)
{
  g_autoptr (GPtrArray) cameras = device_list_cameras ();

  if (!choice)
    return cameras->len ? g_ptr_array_steal_index (cameras, 0) : NULL;

  g_autofree gchar *wanted = g_ascii_strdown (choice, -1);
  guint64 number = 0;
  const gboolean is_number = g_ascii_string_to_unsigned (
      choice, 10, 0, G_MAXUINT, &number, NULL);

  for (guint i = 0; i < cameras->len; i++) {
    const Device *camera = cameras->pdata[i];
    g_autofree gchar *name = g_ascii_strdown (camera->name, -1);

    if (is_number ? number == i + 1
                  : !g_strcmp0 (camera->path, choice) || strstr (name, wanted))
      return g_ptr_array_steal_index (cameras, i);
  }
  if (device_is_path (choice))
    return open_path (choice, error);
  fail (error, "no camera %s; gst-stylize --list shows them", choice);
  return NULL;
}
