/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Counts calls to malloc, which needs a program of its own. */

#include <stdlib.h>

#include "support/suite.h"

/* glibc's own entry points. */
void *__libc_malloc (size_t size);
void *__libc_calloc (size_t count, size_t size);

#define LARGE 4096

static gint n_allocations, n_large;

void *
malloc (size_t size)
{
  g_atomic_int_inc (&n_allocations);
  g_atomic_int_add (&n_large, size >= LARGE);
  return __libc_malloc (size);
}

void *
calloc (size_t count, size_t size)
{
  g_atomic_int_inc (&n_allocations);
  g_atomic_int_add (&n_large, count * size >= LARGE);
  return __libc_calloc (count, size);
}

static gint
allocations_in_steady_state (const gchar *name)
{
  g_autoptr (Rig) rig = rig_new (name, "AYUV", 200, 100);
  g_autoptr (Picture) photo = scene_photo ("rocket", 200, 100);

  scene_disc (photo, 100, 50, 30);

  g_autoptr (GstBuffer) in = buffer_from_picture (&rig->info, photo);

  for (gint frame = 0; frame < 105; frame++) {
    if (frame == 5) {
      g_atomic_int_set (&n_allocations, 0);
      g_atomic_int_set (&n_large, 0);
    }
    gst_buffer_unref (rig_process (rig, gst_buffer_ref (in)));
  }
  return g_atomic_int_get (&n_allocations);
}

/* The harness and the base class allocate a little, as with any filter. */
static void
test_none_per_frame (gconstpointer name)
{
  const gint base_class = allocations_in_steady_state (
      "videobox left=1 right=-1");

  g_assert_cmpint (base_class, >, 0);
  g_assert_cmpint (allocations_in_steady_state (name), <, base_class + 100);
}

/* Its meta is small, and its masks come from a pool. */
static void
test_matte_has_none_large (void)
{
  if (!has_element ("personmatte"))
    return;
  g_assert_cmpint (
      allocations_in_steady_state ("personmatte transparent=true"), >, 0);
  g_assert_cmpint (g_atomic_int_get (&n_large), ==, 0);
}

TEST_SUITE (allocations)
{
  g_test_add_func ("/allocations/personmatte", test_matte_has_none_large);
  g_test_add_data_func ("/allocations/stylize", "stylize style=neon mix=0.5",
      test_none_per_frame);
  add_cases ("/allocations", all_filters, test_none_per_frame);
  add_cases ("/allocations", camera_looks, test_none_per_frame);
}
