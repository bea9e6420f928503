/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "network/model.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <gst/gst.h>

#include "config.h"

#define REMEDY \
  "To get it, run scripts/fetch-model in the source of " PACKAGE " and " \
  "install again, or take it from the npm package " \
  "@mediapipe/selfie_segmentation@0.1.1675465747 and set model-location."

/* Both files are smaller. */
#define LARGEST_FILE (1 << 20)

static const struct {
  const gchar *name, *sha256;
} models[] = {
  [STYLIZE_MODEL_LANDSCAPE] = { "selfie_segmentation_landscape.tflite",
      "4aafe6223bb8dac6fac8ca8ed56852870a33051ef3f6238822d282a109962894" },
  [STYLIZE_MODEL_SQUARE] = { "selfie_segmentation.tflite",
      "8d13b7fae74af625c641226813616a2117bd6bca19eb3b75574621fc08557f27" },
};

static gboolean
is_known (GBytes *file)
{
  g_autofree gchar *sum = g_compute_checksum_for_bytes (
      G_CHECKSUM_SHA256, file);

  for (gsize i = 0; i < G_N_ELEMENTS (models); i++) {
    if (g_str_equal (sum, models[i].sha256))
      return TRUE;
  }
  return FALSE;
}

GBytes *
stylize_model_read (const gchar *path, GError **error)
{
  g_autofree gchar *shown = g_filename_display_name (path);
  g_autoptr (GError) failure = NULL;
  gchar *contents = NULL;
  gsize size = 0;
  GStatBuf status;

  if (g_stat (path, &status) != 0) {
    g_set_error (error, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_NOT_FOUND,
        "Cannot open the model %s: %s. " REMEDY, shown, g_strerror (errno));
    return NULL;
  }
  /* Reading a pipe or a device could go on for ever. */
  if (S_ISREG (status.st_mode) && status.st_size <= LARGEST_FILE &&
      !g_file_get_contents (path, &contents, &size, &failure)) {
    g_set_error (error, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_READ,
        "Cannot read the model: %s", failure->message);
    return NULL;
  }

  g_autoptr (GBytes) file = g_bytes_new_take (contents, size);

  if (is_known (file))
    return g_steal_pointer (&file);
  g_set_error (error, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_SETTINGS,
      "Refusing %s: its SHA-256 is not that of the model %s. " REMEDY, shown,
      models[STYLIZE_MODEL_LANDSCAPE].name);
  return NULL;
}

static GStrv
list_folders (void)
{
  const gchar *of_tools = g_getenv ("GST_STYLIZE_DATA_DIR");
  GPtrArray *folders = g_ptr_array_new ();

  if (of_tools && *of_tools)
    g_ptr_array_add (folders, g_strdup (of_tools));
  g_ptr_array_add (
      folders, g_build_filename (g_get_user_data_dir (), PACKAGE, NULL));
  for (const gchar *const *data = g_get_system_data_dirs (); *data; data++)
    g_ptr_array_add (folders, g_build_filename (*data, PACKAGE, NULL));
  if (!g_ptr_array_find_with_equal_func (folders, MODEL_DIR, g_str_equal, NULL))
    g_ptr_array_add (folders, g_strdup (MODEL_DIR));
  g_ptr_array_add (folders, NULL);
  return (GStrv) g_ptr_array_free (folders, FALSE);
}

GBytes *
stylize_model_find (StylizeModelShape shape, GError **error)
{
  g_auto (GStrv) folders = list_folders ();

  for (GStrv folder = folders; *folder; folder++) {
    g_autofree gchar *path = g_build_filename (
        *folder, models[shape].name, NULL);

    if (g_file_test (path, G_FILE_TEST_EXISTS))
      return stylize_model_read (path, error);
  }

  g_autofree gchar *joined = g_strjoinv (", ", folders);
  g_autofree gchar *shown = g_filename_display_name (joined);

  g_set_error (error, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_NOT_FOUND,
      "The model %s is in none of %s. " REMEDY, models[shape].name, shown);
  return NULL;
}
