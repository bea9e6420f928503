/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The filters' graphs at real sizes. As in every suite, a row that is made
 * twice ends the test. The random jobs are too small to fill the larger rings.
 */

#include "support/suite.h"

static void
draw_frames (const gchar *launch, const gchar *caps, gint width, gint height)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", width, height);
  g_autoptr (Scene) scene = scene_render (160, 90);
  g_autoptr (GstSample) depth = scene_map_sample (scene->depth, "GRAY16_LE");
  g_autoptr (GstSample) normals = scene_map_sample (scene->normals, "RGB");
  g_autoptr (Rig) alone = rig_new (launch, caps, width, height);
  g_autoptr (Rig) shared = rig_new (launch, caps, width, height);

  /* Opaque rows above, and a silhouette with gaps below. */
  scene_disc (photo, width / 2.0, height / 4.0, height / 4.0);
  scene_rectangle (photo, 0, 0, width, height / 8, 0xc0a080, 1);
  scene_rectangle (photo, width / 4, height * 7 / 8, 9, 9, 0xffffff, 1);
  g_object_set (shared->element, "n-threads", 3, NULL);

  g_autoptr (GstBuffer) in = buffer_from_picture (&alone->info, photo);

  for (gint frame = 0; frame < 2; frame++) {
    g_autoptr (GstBuffer) one = rig_process (alone, gst_buffer_copy (in));
    g_autoptr (GstBuffer) three = rig_process (shared, gst_buffer_copy (in));

    g_assert_true (buffers_match (&alone->info, one, three));
    if (frame == 0)
      attach_maps (in, depth, normals);
  }
}

static void
test_made_once (gconstpointer launch)
{
  const gchar *const formats[] = { "A420", "RGBA", "AYUV", "I420", "YUY2" };
  const gsize n = g_str_has_prefix (launch, "celoutline")
      ? 3
      : G_N_ELEMENTS (formats);

  for (gsize i = 0; i < n; i++)
    draw_frames (launch, formats[i], 323, 722);
}

/* A graph has room for a fixed number of stages. Each level adds some, and so
 * do pixels that are not square. */
static void
test_most_stages (gconstpointer launch)
{
  g_autofree gchar *largest = g_strconcat (
      launch, " reference-height=1 mix=0.5", NULL);

  draw_frames (largest, "AYUV", 400, 400);
  draw_frames (largest,
      "A420,pixel-aspect-ratio=1/4,interlace-mode=interleaved", 1600, 400);
  draw_frames (largest, "RGBA,pixel-aspect-ratio=4/1", 400, 400);
}

TEST_SUITE (rows)
{
  static const gchar *const launches[] = { "bloom look=neon", "bloom look=blur",
    "bloom sigma=1 levels=5 blend=add", "bloom sigma=90 levels=3 mix=0.5",
    "sobeledge radius=16 denoise=4 stability=1 chroma-weight=1 depth-fade=1",
    "neonize operator=ink reference-height=0 flatten=1 edges-only=0",
    "neonize look=portrait reference-height=200 shade=1",
    "celoutline look=sticker", "celoutline look=shadow",
    "celoutline position=center size=30 blur=20 offset-x=-9 offset-y=-90",
    "celoutline despeckle=16 offset-y=60", NULL };
  static const gchar *const largest[] = {
    "neonize look=webcam radius=16 denoise=4 power=2 flatten=1 edges-only=0.5 "
    "depth-fade=1",
    "olkline look=webcam radius=16 denoise=4 flatten=1 edges-only=0.5 "
    "depth-fade=1",
    "neonize look=portrait radius=16 denoise=4 power=2 flatten=1 "
    "edges-only=0.5 depth-fade=1 shade=1 shade-style=pencil",
    "olkline look=portrait radius=13 flatten=1 flatten-style=wash "
    "edges-only=0.5 depth-fade=1",
    "bloom look=blur sigma=256 levels=5",
    "celoutline position=center size=1 blur=100 despeckle=1 offset-y=1", NULL
  };

  add_cases ("/rows/made-once", all_filters, test_made_once);
  add_cases ("/rows/made-once", camera_looks, test_made_once);
  add_cases ("/rows/made-once", launches, test_made_once);
  add_cases ("/rows/most-stages", largest, test_most_stages);
}
