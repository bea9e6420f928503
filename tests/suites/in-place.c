/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* When a filter may draw on its input. The random jobs check what it draws. */

#include "support/layout.h"
#include "support/suite.h"

#define SIDE 96

static const gchar *const launches[] = { "sobeledge", "bloom look=neon",
  "stylize style=neon", NULL };

static GstBuffer *
new_photo (const Rig *rig)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", SIDE, SIDE);

  return buffer_from_picture (&rig->info, photo);
}

static void
test_own_frame (gconstpointer launch)
{
  g_autoptr (Rig) rig = rig_new (launch, "I420", SIDE, SIDE);
  g_autoptr (Rig) twin = rig_new (launch, "I420", SIDE, SIDE);
  g_autoptr (GstBuffer) photo = new_photo (rig);
  GstBuffer *in = buffer_copy_to_pool (photo);
  g_autoptr (GstBuffer) out = rig_process (rig, in);
  g_autoptr (GstBuffer) expected = rig_process (twin, gst_buffer_copy (photo));

  g_assert_true (out == in);
  g_assert_true (buffers_match (&rig->info, out, expected));
}

/* As after a tee, and after a decoder that keeps its frames. */
static void
test_shared_frame (gconstpointer launch)
{
  g_autoptr (Rig) rig = rig_new (launch, "I420", SIDE, SIDE);
  g_autoptr (GstBuffer) photo = new_photo (rig);
  g_autoptr (GstBuffer) held = buffer_copy_to_pool (photo);
  GstBuffer *in = buffer_copy_to_pool (photo);
  g_autoptr (GstBuffer) sharing = gst_buffer_copy (in);

  gst_buffer_unref (rig_process (rig, gst_buffer_ref (held)));
  gst_buffer_unref (rig_process (rig, in));
  g_assert_true (buffers_match (&rig->info, held, photo));
  g_assert_true (buffers_match (&rig->info, sharing, photo));
}

static void
test_wrapped_picture (gconstpointer launch)
{
  g_autoptr (Rig) rig = rig_new (launch, "I420", SIDE, SIDE);
  g_autoptr (GstBuffer) photo = new_photo (rig);
  const gsize size = rig->info.size;
  g_autofree guint8 *pixels = g_malloc (size);

  gst_buffer_extract (photo, 0, pixels, size);
  gst_buffer_unref (rig_process (
      rig, gst_buffer_new_wrapped_full (0, pixels, size, 0, size, NULL, NULL)));
  g_assert_cmpint (gst_buffer_memcmp (photo, 0, pixels, size), ==, 0);
}

/* Any other frame would cost the sink a copy. */
static void
test_sink_with_memory (gconstpointer launch)
{
  g_autoptr (Rig) rig = rig_new (launch, "I420", SIDE, SIDE);
  g_autoptr (GstBuffer) photo = new_photo (rig);
  GstBuffer *in = buffer_copy_to_pool (photo);

  layout_offer_pool (rig->harness->sinkpad, (LayoutOffer){ 1 });
  gst_harness_push_upstream_event (rig->harness, gst_event_new_reconfigure ());

  g_autoptr (GstBuffer) out = rig_process (rig, in);

  g_assert_true (out != in);
  g_assert_true (layout_guards_are_intact (&rig->info, out));
}

TEST_SUITE (in_place)
{
  add_cases ("/in-place/own-frame", launches, test_own_frame);
  add_cases ("/in-place/shared-frame", launches, test_shared_frame);
  add_cases ("/in-place/wrapped-picture", launches, test_wrapped_picture);
  add_cases ("/in-place/sink-with-memory", launches, test_sink_with_memory);
}
