/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A plugin that hides the machine's cameras, and offers the devices of the key
 * file at $MOCK_DEVICES: a group for each, with the keys class, caps, element,
 * path and driver. */

#include <gst/gst.h>

#include "config.h"

G_DECLARE_FINAL_TYPE (MockDevice, mock_device, MOCK, DEVICE, GstDevice)
G_DECLARE_FINAL_TYPE (
    MockProvider, mock_provider, MOCK, PROVIDER, GstDeviceProvider)

struct _MockDevice {
  GstDevice parent;
};

struct _MockProvider {
  GstDeviceProvider parent;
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
  g_autofree gchar *class = g_key_file_get_value (file, name, "class", NULL);
  g_autofree gchar *modes = g_key_file_get_value (file, name, "caps", NULL);
  g_autofree gchar *path = g_key_file_get_value (file, name, "path", NULL);
  g_autofree gchar *driver = g_key_file_get_value (file, name, "driver", NULL);
  g_autofree gchar *element = g_key_file_get_value (
      file, name, "element", NULL);
  g_autoptr (GstCaps) caps = gst_caps_from_string (modes);
  g_autoptr (GstStructure) facts = gst_structure_new ("facts", "element",
      G_TYPE_STRING, element, "device.path", G_TYPE_STRING, path,
      "v4l2.device.driver", G_TYPE_STRING, driver, NULL);

  return g_object_new (mock_device_get_type (), "display-name", name,
      "device-class", class, "caps", caps, "properties", facts, NULL);
}

static GList *
mock_provider_probe (GstDeviceProvider *provider)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();
  const gchar *path = g_getenv ("MOCK_DEVICES");
  GList *devices = NULL;

  if (!path || !g_key_file_load_from_file (file, path, G_KEY_FILE_NONE, NULL))
    return NULL;

  g_auto (GStrv) names = g_key_file_get_groups (file, NULL);

  for (gchar **name = names; *name; name++)
    devices = g_list_append (devices, read_device (file, *name));
  return devices;
}

static void
mock_provider_class_init (MockProviderClass *klass)
{
  GstDeviceProviderClass *provider_class = GST_DEVICE_PROVIDER_CLASS (klass);

  provider_class->probe = mock_provider_probe;
  gst_device_provider_class_set_static_metadata (provider_class, "Mock devices",
      "Source/Sink/Video", "Lists made-up devices", PACKAGE_AUTHOR);
}

static void
mock_provider_init (MockProvider *self)
{
  static const gchar *const real[] = { "v4l2deviceprovider",
    "pipewiredeviceprovider", "libcameraprovider", "uvch264deviceprovider" };

  for (gsize i = 0; i < G_N_ELEMENTS (real); i++)
    gst_device_provider_hide_provider (GST_DEVICE_PROVIDER (self), real[i]);
}

static gboolean
plugin_init (GstPlugin *plugin)
{
  return gst_device_provider_register (
      plugin, "mockprovider", GST_RANK_PRIMARY, mock_provider_get_type ());
}

GST_PLUGIN_DEFINE (GST_VERSION_MAJOR, GST_VERSION_MINOR, mockdevices,
    "Made-up cameras", plugin_init, VERSION, "LGPL", PACKAGE, PACKAGE_ORIGIN)
