/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Working rows when the heap is used up to its last byte. */

#include "frame/scratch.h"

#include <stdlib.h>
#include <sys/resource.h>

#define ROW_SIZE 4096

/* Returns what it took, as a chain of pointers. */
static gpointer *
use_up_heap (void)
{
  gpointer *chain = NULL;

  for (gsize size = ROW_SIZE; size >= sizeof chain; size -= sizeof chain) {
    for (gpointer *link; (link = malloc (size)); chain = link)
      *link = chain;
  }
  return chain;
}

/* Whichever take is the first to fail, the failure can still be reported. */
static void
test_exhausted (void)
{
  struct rlimit limit;

  g_assert_no_errno (getrlimit (RLIMIT_AS, &limit));
  for (gint n_rows = 1; n_rows <= 70; n_rows++) {
    StylizeScratch scratch = { 0 };
    g_autoptr (GError) error = NULL;

    stylize_scratch_rewind (&scratch);
    for (gint i = 0; i < n_rows; i++)
      g_assert_nonnull (stylize_scratch_take (&scratch, ROW_SIZE));

    g_assert_no_errno (
        setrlimit (RLIMIT_AS, &(struct rlimit){ 0, limit.rlim_max }));
    gpointer *chain = use_up_heap ();
    gconstpointer row = stylize_scratch_take (&scratch, ROW_SIZE);
    const gboolean passed = stylize_scratch_check (&scratch, "rows", &error);
    g_assert_no_errno (setrlimit (RLIMIT_AS, &limit));

    g_assert_null (row);
    g_assert_false (passed);
    g_assert_cmpstr (error->message, ==, "out of memory for rows");
    while (chain) {
      gpointer *next = *chain;

      free (chain);
      chain = next;
    }
    stylize_scratch_clear (&scratch);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/scratch/exhausted", test_exhausted);
  return g_test_run ();
}
