/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A plugin that hides the machine's devices. It offers the devices of the key
 * file at $MOCK_DEVICES, and follows that file while it is started. The file
 * has a group for each device, with its caps and element, and the properties
 * that its real provider would give. */

#include <gst/gst.h>

#include "config.h"
#include "mock-camera.h"
#include "mock-decoder.h"

G_DECLARE_FINAL_TYPE (MockDevice, mock_device, MOCK, DEVICE, GstDevice)
G_DECLARE_FINAL_TYPE (
    MockProvider, mock_provider, MOCK, PROVIDER, GstDeviceProvider)

struct _MockDevice {
  GstDevice parent;
};

struct _MockProvider {
  GstDeviceProvider parent;

  GThread *thread;
  gint is_stopping;
  gsize n_devices;
};

G_DEFINE_TYPE (MockDevice, mock_device, GST_TYPE_DEVICE)
G_DEFINE_TYPE (MockProvider, mock_provider, GST_TYPE_DEVICE_PROVIDER)

static GstElement *
mock_device_create_element (GstDevice *device, const gchar *name)
{
  g_autoptr (GstStructure) facts = gst_device_get_properties (device);

  return gst_parse_launch (gst_structure_get_string (facts, "element"), NULL);
}

static void
mock_device_class_init (MockDeviceClass *klass)
{
  GST_DEVICE_CLASS (klass)->create_element = mock_device_create_element;
}

static void
mock_device_init (MockDevice *self)
{
}

static GstDevice *
read_device (GKeyFile *file, const gchar *name)
{
  g_auto (GStrv) keys = g_key_file_get_keys (file, name, NULL, NULL);
  g_autoptr (GstStructure) facts = gst_structure_new_empty ("facts");

  for (GStrv key = keys; *key; key++) {
    g_autofree gchar *value = g_key_file_get_value (file, name, *key, NULL);

    gst_structure_set (facts, *key, G_TYPE_STRING, value, NULL);
  }

  g_autoptr (GstCaps) caps = gst_caps_from_string (
      gst_structure_get_string (facts, "caps"));
  const gboolean is_audio = gst_structure_has_name (
      gst_caps_get_structure (caps, 0), "audio/x-raw");

  return g_object_new (mock_device_get_type (), "display-name", name,
      "device-class", is_audio ? "Audio/Source" : "Video/Source", "caps", caps,
      "properties", facts, NULL);
}

/* Returns how many the file has. Video4Linux's provider lists the last first.
 */
static gsize
add_new_devices (GstDeviceProvider *provider, gsize n_known)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();
  const gchar *path = g_getenv ("MOCK_DEVICES");
  gsize n_groups;

  if (!path || !g_key_file_load_from_file (file, path, G_KEY_FILE_NONE, NULL))
    return n_known;

  g_auto (GStrv) names = g_key_file_get_groups (file, &n_groups);

  for (gsize i = n_groups; i-- > n_known;)
    gst_device_provider_device_add (provider, read_device (file, names[i]));
  return n_groups;
}

static gpointer
follow_file (gpointer data)
{
  MockProvider *self = data;

  while (!g_atomic_int_get (&self->is_stopping)) {
    g_usleep (G_USEC_PER_SEC / 10);
    self->n_devices = add_new_devices (data, self->n_devices);
  }
  return NULL;
}

static gboolean
mock_provider_start (GstDeviceProvider *provider)
{
  MockProvider *self = MOCK_PROVIDER (provider);

  self->is_stopping = FALSE;
  self->n_devices = add_new_devices (provider, 0);
  self->thread = g_thread_new ("mock-devices", follow_file, self);
  return TRUE;
}

static void
mock_provider_stop (GstDeviceProvider *provider)
{
  g_atomic_int_set (&MOCK_PROVIDER (provider)->is_stopping, TRUE);
  g_thread_join (MOCK_PROVIDER (provider)->thread);
}

/* It has no `probe`, as PipeWire's is not safe to call. */
static void
mock_provider_class_init (MockProviderClass *klass)
{
  GstDeviceProviderClass *provider_class = GST_DEVICE_PROVIDER_CLASS (klass);

  provider_class->start = mock_provider_start;
  provider_class->stop = mock_provider_stop;
  gst_device_provider_class_set_static_metadata (provider_class, "Mock devices",
      "Source/Audio/Video", "Lists made-up cameras", PACKAGE_AUTHOR);
}

/* The tests have a PipeWire of their own, whose devices stay. */
static void
mock_provider_init (MockProvider *self)
{
  static const gchar *const real[] = { "v4l2deviceprovider",
    "libcameraprovider", "uvch264deviceprovider", "alsadeviceprovider",
    "ossdeviceprovider" };

  for (gsize i = 0; i < G_N_ELEMENTS (real); i++)
    gst_device_provider_hide_provider (GST_DEVICE_PROVIDER (self), real[i]);
}

static gboolean
plugin_init (GstPlugin *plugin)
{
  return mock_camera_register (plugin) && mock_decoder_register (plugin) &&
      gst_device_provider_register (
          plugin, "mockprovider", GST_RANK_PRIMARY, mock_provider_get_type ());
}

GST_PLUGIN_DEFINE (GST_VERSION_MAJOR, GST_VERSION_MINOR, mockdevices,
    "Made-up cameras", plugin_init, VERSION, "LGPL", PACKAGE, PACKAGE_ORIGIN)
