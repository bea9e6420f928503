/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Runs a fuzz target on each of the files in a directory. */

#include <glib.h>

#include "fuzz/target.h"

static void
replay (gconstpointer path)
{
  g_autofree gchar *data = NULL;
  gsize size;

  g_assert_true (g_file_get_contents (path, &data, &size, NULL));
  LLVMFuzzerTestOneInput ((const uint8_t *) data, size);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_autoptr (GDir) corpus = g_dir_open (argv[1], 0, NULL);

  for (const gchar *name; (name = g_dir_read_name (corpus));) {
    g_autofree gchar *test = g_strconcat ("/replay/", name, NULL);

    g_test_add_data_func_full (
        test, g_build_filename (argv[1], name, NULL), replay, g_free);
  }
  return g_test_run ();
}
