/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Holds this build against the release whose folder is $RELEASE_DIR. GStreamer
 * reads presets once a process, so each release takes a run of its own. */

#include <glib/gstdio.h>

#include "config.h"
#include "released/snapshot.h"
#include "support/jobs.h"
#include "support/suite.h"

/* g_test_fail_printf() would keep only the last of several. */
#define report(...) (g_test_message (__VA_ARGS__), g_test_fail ())

static GKeyFile *
read_key_file (const gchar *path)
{
  g_autoptr (GError) error = NULL;
  GKeyFile *file = g_key_file_new ();

  g_key_file_load_from_file (file, path, G_KEY_FILE_NONE, &error);
  g_assert_no_error (error);
  return file;
}

static gboolean
has_every_item (const gchar *list, const gchar *wanted)
{
  g_auto (GStrv) items = g_strsplit (list, ";", 0);
  g_auto (GStrv) wanted_items = g_strsplit (wanted, ";", 0);

  for (gchar **item = wanted_items; *item; item++) {
    if (!g_strv_contains ((const gchar *const *) items, *item))
      return FALSE;
  }
  return TRUE;
}

static gboolean
is_same_or_wider (const gchar *key, const gchar *now, const gchar *then)
{
  if (g_str_equal (key, "minimum"))
    return g_ascii_strtod (now, NULL) <= g_ascii_strtod (then, NULL);
  if (g_str_equal (key, "maximum"))
    return g_ascii_strtod (now, NULL) >= g_ascii_strtod (then, NULL);
  if (g_str_has_suffix (then, ";"))
    return has_every_item (now, then);
  if (!g_str_equal (key, "caps"))
    return g_str_equal (now, then);

  g_autoptr (GstCaps) caps_now = gst_caps_from_string (now);
  g_autoptr (GstCaps) caps_then = gst_caps_from_string (then);

  return gst_caps_is_subset (caps_then, caps_now);
}

static void
test_interface (void)
{
  g_autoptr (GKeyFile) released = read_key_file (INTERFACE_FILE);
  g_autoptr (GKeyFile) current = snapshot_interface ();
  g_auto (GStrv) groups = g_key_file_get_groups (released, NULL);

  g_assert_nonnull (groups[0]);
  for (gchar **group = groups; *group; group++) {
    g_auto (GStrv) keys = g_key_file_get_keys (released, *group, NULL, NULL);

    if (g_str_has_prefix (*group, OPTIONAL_ELEMENT) &&
        !g_key_file_has_group (current, OPTIONAL_ELEMENT)) {
      g_test_message ("not built, so not compared: %s", *group);
      continue;
    }
    for (gchar **key = keys; *key; key++) {
      g_autofree gchar *then = g_key_file_get_string (
          released, *group, *key, NULL);
      g_autofree gchar *now = g_key_file_get_string (
          current, *group, *key, NULL);

      if (!now || !is_same_or_wider (*key, now, then))
        report (
            "%s: %s was %s, and is %s", *group, *key, then, now ? now : "gone");
    }
  }
}

static gboolean
is_outside_presets (const GParamSpec *spec)
{
  return g_str_equal (spec->name, "look") ||
      g_str_equal (spec->name, "n-threads");
}

/* As recorded, or the default for a property that is newer than the record. */
static gchar *
expected_value (GKeyFile *settings, const gchar *setting, GParamSpec *spec)
{
  gchar *text = g_key_file_get_string (settings, setting, spec->name, NULL);

  return text ? text : snapshot_default (spec);
}

static gboolean
has_value (GstElement *element, GParamSpec *spec, const gchar *expected)
{
  g_autofree gchar *text = snapshot_value (element, spec);

  return g_str_equal (text, expected);
}

/* Leaves no property that a preset is to set, old or new, at its value. */
static void
disturb (GstElement *element, GKeyFile *settings, const gchar *setting)
{
  g_autoptr (GList) specs = snapshot_properties (element);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (const GList *item = specs; item; item = item->next) {
    GParamSpec *spec = item->data;
    g_autofree gchar *expected = expected_value (settings, setting, spec);

    if (G_IS_PARAM_SPEC_STRING (spec))
      g_object_set (element, spec->name, "disturbed", NULL);
    for (gint i = 0;
         !is_outside_presets (spec) && has_value (element, spec, expected);
         i++) {
      g_assert_cmpint (i, <, 100);
      set_at_random (G_OBJECT (element), spec, rand);
    }
  }
}

static GstElement *
make_element (GKeyFile *settings, const gchar *setting)
{
  g_auto (GStrv) parts = g_strsplit (setting, " preset=", 2);
  /* That look was wrong on layers then; the blend that it had is held instead.
   */
  const gboolean was_replace = g_str_equal (setting, "bloom look=blur") &&
      g_str_has_suffix (g_getenv ("RELEASE_DIR"), "0.1.0");
  GstElement *element = parse (
      "%s%s", parts[0], was_replace ? " blend=replace" : "");

  if (parts[1]) {
    disturb (element, settings, setting);
    g_assert_true (gst_preset_load_preset (GST_PRESET (element), parts[1]));
  }
  return element;
}

static void
test_values (gconstpointer setting)
{
  g_autoptr (GKeyFile) settings = read_key_file (SETTINGS_FILE);
  g_autoptr (GstElement) element = make_element (settings, setting);
  g_autoptr (GList) specs = snapshot_properties (element);

  for (const GList *item = specs; item; item = item->next) {
    GParamSpec *spec = item->data;

    if (!(spec->flags & G_PARAM_WRITABLE))
      continue;

    g_autofree gchar *expected = expected_value (settings, setting, spec);
    g_autofree gchar *actual = snapshot_value (element, spec);

    if (!is_outside_presets (spec) && !g_str_equal (actual, expected))
      report ("%s is %s, not %s", spec->name, actual, expected);
  }
}

/* The bounds are those under "Accuracy" in docs/guarantees.md. */
static void
check_picture (GKeyFile *settings, const gchar *setting, const Clip *clip,
    const gchar *path)
{
  const GstVideoInfo info = clip_info (clip->format);
  const gdouble gain = g_key_file_get_double (settings, setting, "gain", NULL);
  const gboolean bounds_each_pixel = g_str_equal (setting, "sobeledge") &&
      GST_VIDEO_INFO_IS_YUV (&info);
  g_autoptr (GstElement) element = make_element (settings, setting);
  g_autoptr (GstBuffer) now = clip_draw (clip, element);
  g_autoptr (GstBuffer) then = clip_read (path);
  g_autoptr (Picture) expected = picture_from_buffer (&info, then);
  GstVideoFrame frame;

  g_assert_true (gst_video_frame_map (&frame, &info, now, GST_MAP_READ));
  const Difference difference = picture_compare (expected, NULL, &frame);
  gst_video_frame_unmap (&frame);

  if (difference.psnr < (gain > 10 ? 32 : 38) ||
      (bounds_each_pixel && round (difference.worst) > 2))
    report ("%.1f dB from %s, and up to %.0f steps", difference.psnr, path,
        difference.worst);
}

static void
test_pictures (gconstpointer setting)
{
  g_autoptr (GKeyFile) settings = read_key_file (SETTINGS_FILE);
  gint n_pictures = 0;

#ifndef HAVE_GDK_PIXBUF
  if (g_str_has_suffix (setting, "preset=paper")) {
    g_test_skip ("built without GdkPixbuf");
    return;
  }
#endif

  /* A setting that needs alpha has no picture of an opaque clip. */
  for (gsize i = 0; i < G_N_ELEMENTS (clips); i++) {
    g_autofree gchar *path = clip_output_path (&clips[i], setting);

    if (g_file_test (path, G_FILE_TEST_EXISTS)) {
      check_picture (settings, setting, &clips[i], path);
      n_pictures++;
    }
  }
  g_assert_cmpint (n_pictures, >, 0);
}

TEST_SUITE (released)
{
  static GStrv names;

  g_assert_nonnull (g_getenv ("RELEASE_DIR"));
  g_assert_no_errno (g_chdir (g_getenv ("RELEASE_DIR")));
  gst_preset_set_app_dir (PRESET_DIR);

  g_autoptr (GKeyFile) settings = read_key_file (SETTINGS_FILE);

  names = g_key_file_get_groups (settings, NULL);
  g_test_add_func ("/released/interface", test_interface);
  add_cases ("/released/values", (const gchar *const *) names, test_values);
  add_cases ("/released/pictures", (const gchar *const *) names, test_pictures);
}
