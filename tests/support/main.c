/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include <glib/gstdio.h>

#include "support/suite.h"

static void (*suites[64]) (void);
static guint n_suites;

void
add_suite (void (*registration) (void))
{
  g_assert (n_suites < G_N_ELEMENTS (suites));
  suites[n_suites++] = registration;
}

void
add_cases (const gchar *path, const gchar *const cases[], GTestDataFunc test)
{
  for (const gchar *const *item = cases; *item; item++) {
    g_autofree gchar *name = g_strdup_printf ("%s/%s", path, *item);

    /* TAP gives spaces and hashes a meaning. */
    g_test_add_data_func (g_strdelimit (name, " #", ','), *item, test);
  }
}

gint
effort (void)
{
  const gchar *text = g_getenv ("STYLIZE_EFFORT");

  return text ? (gint) MAX (g_ascii_strtoll (text, NULL, 10), 1) : 1;
}

guint32
first_seed (void)
{
  const gchar *text = g_getenv ("STYLIZE_SEED");

  return text ? (guint32) g_ascii_strtoull (text, NULL, 10) : 1;
}

static void
remove_tree (const gchar *path)
{
  g_autoptr (GDir) dir = g_dir_open (path, 0, NULL);

  for (const gchar *name; dir && (name = g_dir_read_name (dir));) {
    g_autofree gchar *child = g_build_filename (path, name, NULL);

    remove_tree (child);
  }
  g_remove (path);
}

/* The graph warns when it makes a row twice: the picture is right, but slow. */
static void
fail_on_rows_made_twice (GstDebugCategory *category, GstDebugLevel level,
    const gchar *file, const gchar *function, gint line, GObject *object,
    GstDebugMessage *message, gpointer data)
{
  if (level == GST_LEVEL_WARNING &&
      g_str_equal (gst_debug_category_get_name (category), "stylizegraph"))
    g_error ("%s", gst_debug_message_get (message));
  if (g_getenv ("GST_DEBUG"))
    gst_debug_log_default (
        category, level, file, function, line, object, message, NULL);
}

int
main (int argc, char **argv)
{
  g_autofree gchar *home = g_dir_make_tmp ("gst-stylize-XXXXXX", NULL);

  /* Presets and papers are saved here, and not among the user's own. */
  g_setenv ("HOME", home, TRUE);
  g_setenv ("XDG_DATA_HOME", home, TRUE);
  g_test_init (&argc, &argv, NULL);
  /* In place of the default one, since GStreamer leaks when it adds another. */
  gst_debug_remove_log_function (gst_debug_log_default);
  gst_debug_add_log_function (fail_on_rows_made_twice, NULL, NULL);
  gst_init (NULL, NULL);
  gst_debug_set_threshold_for_name ("stylizegraph", GST_LEVEL_WARNING);

  /* This registers the meta, which some tests need before any element. */
  gst_object_unref (gst_plugin_load_by_name ("stylize"));
  for (guint i = 0; i < n_suites; i++)
    suites[i]();

  const int status = g_test_run ();

  /* This is when the leaks tracer reports. */
  gst_deinit ();
  remove_tree (home);
  return status;
}
