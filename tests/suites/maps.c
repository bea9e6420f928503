/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Lines from depth and normals, with the meta attached as applications do. */

#include "support/suite.h"

#define WIDTH 320
#define HEIGHT 240

static Picture *
draw (const gchar *elements, const Picture *color, const Picture *depth,
    const Picture *normals)
{
  const GstVideoInfo info = video_info ("I420", color->width, color->height);
  g_autoptr (GstSample) depth_sample = depth
      ? scene_map_sample (depth, "GRAY16_LE")
      : NULL;
  g_autoptr (GstSample) normal_sample = normals
      ? scene_map_sample (normals, "RGB")
      : NULL;
  GstBuffer *buffer = buffer_from_picture (&info, color);

  attach_maps (buffer, depth_sample, normal_sample);

  g_autoptr (GstSample) sample = send_through (elements, &info, buffer);

  return picture_from_sample (sample);
}

static gboolean
is_near_boundary (const Picture *surfaces, gint x, gint y, gint reach)
{
  for (gint dy = -reach; dy <= reach; dy++) {
    for (gint dx = -reach; dx <= reach; dx++) {
      if (*picture_at (surfaces, x + dx, y + dy) !=
          *picture_at (surfaces, x, y))
        return TRUE;
    }
  }
  return FALSE;
}

static gdouble
darkest_near (const Picture *picture, gint x, gint y, gint reach)
{
  gdouble darkest = 1;

  for (gint dy = -reach; dy <= reach; dy++) {
    for (gint dx = -reach; dx <= reach; dx++)
      darkest = fmin (darkest, *picture_at (picture, x + dx, y + dy));
  }
  return darkest;
}

/* Every boundary has a line, and the floor and the box's faces have none. */
static void
assert_outlines (const Picture *drawing, const Picture *surfaces, gint reach)
{
  gint n_boundary = 0;

  FOR_EACH_PIXEL (drawing, x, y) {
    if (is_near_boundary (surfaces, x, y, 1)) {
      n_boundary++;
      g_assert_cmpfloat (darkest_near (drawing, x, y, reach), <, 0.3);
    } else if (*picture_at (surfaces, x, y) != SCENE_SPHERE &&
        !is_near_boundary (surfaces, x, y, reach + 1)) {
      g_assert_cmpfloat (*picture_at (drawing, x, y), >, 0.99);
    }
  }
  g_assert_cmpint (n_boundary, >, drawing->height);
}

static void
test_scene (gconstpointer size)
{
  const gint width = (gint) g_ascii_strtoll (size, NULL, 10);
  g_autoptr (Scene) scene = scene_render (WIDTH, HEIGHT);
  g_autoptr (Scene) maps = scene_render (width, width * HEIGHT / WIDTH);
  g_autoptr (Picture) drawing = draw (
      "sobeledge look=geometry", scene->color, maps->depth, maps->normals);

  assert_outlines (drawing, scene->surfaces, width == WIDTH ? 1 : 3);
}

static void
test_against_model (gconstpointer launch)
{
  g_autoptr (Scene) scene = scene_render (WIDTH, HEIGHT);
  g_autoptr (GstSample) depth = scene_map_sample (scene->depth, "GRAY16_BE");
  g_autoptr (GstSample) normal = scene_map_sample (scene->normals, "BGRx");
  g_autoptr (Picture) normals = picture_from_sample (normal);
  g_autoptr (Rig) rig = rig_new (launch, "NV12", WIDTH, HEIGHT);
  g_auto (Model) model = {
    .depth = scene->depth, .depth_far = G_MAXUINT16, .normals = normals
  };
  GstBuffer *in = buffer_from_picture (&rig->info, scene->color);

  attach_maps (in, depth, normal);
  g_assert_cmpfloat (rig_compare_buffer (rig, &model, in).psnr, >=, 38);
}

static void
set_depth (Picture *depth, gint left, gint right, gdouble raw)
{
  FOR_EACH_PIXEL (depth, x, y) {
    if (x >= left && x < right)
      *picture_at (depth, x, y) = raw;
  }
}

static void
assert_dark_columns (
    const gchar *launch, const Picture *depth, gint left, gint right)
{
  g_autoptr (Picture) grey = scene_flat (
      depth->width, depth->height, 0x808080, 1);
  g_autoptr (Picture) drawing = draw (launch, grey, depth, NULL);

  for (gint x = 0; x < depth->width; x++)
    assert_steps (*picture_at (drawing, x, 2), x < left || x >= right, 0);
}

static void
test_thin_lines_and_holes (void)
{
  g_autoptr (Picture) depth = picture_new (32, 4);

  set_depth (depth, 0, 16, 1000);
  set_depth (depth, 16, 32, 2000);
  assert_dark_columns ("sobeledge look=geometry", depth, 15, 16);
  assert_dark_columns (
      "sobeledge look=geometry depth-thin=false", depth, 15, 17);

  /* The hole joins the far side, and draws nothing itself. */
  set_depth (depth, 12, 20, 0);
  assert_dark_columns (
      "sobeledge look=geometry depth-thin=false", depth, 11, 12);
}

/* Its top is as near to the border as a blind band's edge could be. */
static void
test_nothing_behind (void)
{
  g_autoptr (Picture) grey = scene_flat (WIDTH, HEIGHT, 0x808080, 1);
  g_autoptr (Picture) depth = picture_new (WIDTH, HEIGHT);

  FOR_EACH_PIXEL (depth, x, y)
    *picture_at (depth, x, y) = hypot (x - WIDTH / 2.0, y - 100) < 90 ? 1500
                                                                      : 0;

  g_autoptr (Picture) drawing = draw (
      "sobeledge look=geometry", grey, depth, NULL);

  FOR_EACH_PIXEL (drawing, x, y) {
    if (is_near_boundary (depth, x, y, 1))
      g_assert_cmpfloat (darkest_near (drawing, x, y, 1), <, 0.01);
    else
      assert_steps (*picture_at (drawing, x, y), 1, 0);
  }
}

/* A tenth of the map on every side, and ragged on the left. */
static void
test_blind_bands (void)
{
  g_autoptr (Picture) grey = scene_flat (WIDTH, HEIGHT, 0x808080, 1);
  g_autoptr (Picture) depth = picture_new (WIDTH, HEIGHT);

  FOR_EACH_PIXEL (depth, x, y) {
    if (x >= WIDTH / 10 - y % 5 && x < WIDTH * 9 / 10 && y >= HEIGHT / 10 &&
        y < HEIGHT * 9 / 10)
      *picture_at (depth, x, y) = 1500;
  }

  g_autoptr (Picture) drawing = draw (
      "sobeledge look=geometry depth-thin=false", grey, depth, NULL);

  FOR_EACH_PIXEL (drawing, x, y)
    assert_steps (*picture_at (drawing, x, y), 1, 0);
}

static void
test_crop_within_caps (void)
{
  g_autoptr (Scene) scene = scene_render (WIDTH, HEIGHT);
  g_autoptr (GstSample) depth = scene_map_sample (scene->depth, "GRAY16_LE");
  g_autoptr (GstSample) normal = scene_map_sample (scene->normals, "RGB");
  g_autoptr (Rig) rig = rig_new (
      "sobeledge look=geometry", "I420", WIDTH, HEIGHT);
  GstBuffer *in = buffer_from_picture (&rig->info, scene->color);
  GstVideoCropMeta *crop = gst_buffer_add_video_crop_meta (in);

  *crop = (GstVideoCropMeta){ crop->meta, 10, 6, 40, 30 };
  attach_maps (in, depth, normal);

  g_autoptr (GstBuffer) out = rig_process (rig, in);
  g_autoptr (Picture) drawing = picture_from_buffer (&rig->info, out);

  assert_outlines (drawing, scene->surfaces, 1);
}

static void
test_near_and_far_alike (void)
{
  g_autoptr (Picture) grey = scene_flat (16, 4, 0x808080, 1);
  g_autoptr (Picture) depth = picture_new (16, 4);

  for (gint near = 100; near <= 10000; near *= 10) {
    set_depth (depth, 0, 8, near);
    set_depth (depth, 8, 16, near * 1.25);

    g_autoptr (Picture) plain = draw ("sobeledge", grey, depth, NULL);
    g_autoptr (Picture) faded = draw (
        "sobeledge depth-fade=1", grey, depth, NULL);
    const gdouble strength = 4 * log (1.25) - 0.1;

    assert_steps (*picture_at (plain, 7, 2), strength, 2);
    assert_steps (
        *picture_at (faded, 7, 2), strength * (1 - near / 65535.0), 2);
  }
}

static void
test_elements_between (gconstpointer elements)
{
  g_autofree gchar *launch = g_strconcat (
      elements, " ! sobeledge look=geometry", NULL);
  g_autoptr (Scene) scene = scene_render (WIDTH, HEIGHT);
  g_autoptr (Picture) drawing = draw (
      launch, scene->color, scene->depth, scene->normals);
  g_autoptr (Scene) scaled = scene_render (drawing->width, drawing->height);

  assert_outlines (drawing, scaled->surfaces, 3);
}

static void
test_elements_that_move (gconstpointer elements)
{
  g_autofree gchar *launch = g_strconcat (
      elements, " ! sobeledge look=geometry", NULL);
  g_autoptr (Scene) scene = scene_render (WIDTH, HEIGHT);
  g_autoptr (Picture) drawing = draw (
      launch, scene->color, scene->depth, scene->normals);

  FOR_EACH_PIXEL (drawing, x, y)
    assert_steps (*picture_at (drawing, x, y), 1, 0);
}

static void
test_bad_meta (void)
{
  const gchar *const cases[][2] = {
    { "depth=5", "*depth: it is not a GstSample*" },
    { "depth-far=-1", "*depth-far*" },
    { "depth-inverse=(string)yes", "*depth-inverse*" },
    { "format=I420", "*depth: its caps*" },
    { "width=[1,8]", "*depth: its caps*" },
    { "width=0", "*depth: its caps*" },
    { "height=9", "*depth: the buffer holds 64 bytes*" },
  };
  g_autoptr (Picture) flat = scene_flat (8, 8, 0x808080, 1);
  g_autoptr (GstSample) good = scene_map_sample (flat, "GRAY8");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (Rig) rig = rig_new ("sobeledge", "GRAY8", 8, 8);
    g_autofree gchar *text = g_strconcat ("change,", cases[i][0], NULL);
    g_autoptr (GstStructure) change = gst_structure_from_string (text, NULL);
    g_autoptr (GstCaps) caps = gst_caps_copy (gst_sample_get_caps (good));
    const gchar *name = gst_structure_nth_field_name (change, 0);

    gst_caps_set_value (caps, name, gst_structure_get_value (change, name));

    g_autoptr (GstSample) sample = gst_sample_new (
        gst_sample_get_buffer (good), caps, NULL, NULL);

    for (gint frame = 0; frame < 3; frame++) {
      GstBuffer *in = buffer_from_picture (&rig->info, flat);

      gst_structure_set_value (attach_maps (in, sample, NULL), name,
          gst_structure_get_value (change, name));
      gst_buffer_unref (rig_process (rig, in));
    }
    assert_posted (rig->bus, GST_MESSAGE_WARNING, cases[i][1]);
    assert_quiet (rig->bus);
  }
}

TEST_SUITE (maps)
{
  static const gchar *const widths[] = { "320", "200", "700", NULL };
  static const gchar *const looks[] = { "sobeledge look=geometry",
    "neonize depth-weight=3", "olkline depth-fade=3", NULL };
  static const gchar *const aligned[] = {
    "videoconvert ! video/x-raw,format=BGRx",
    "videoscale ! video/x-raw,width=480,height=360", "tee ! queue ! bloom", NULL
  };
  static const gchar *const moving[] = { "videoflip video-direction=horiz",
    "videoflip video-direction=90r", "videocrop left=40", "videobox left=-20",
    "videoscale ! video/x-raw,width=480,height=240,pixel-aspect-ratio=1/1",
    NULL };

  add_cases ("/maps/scene/map-width", widths, test_scene);
  add_cases ("/maps/model", looks, test_against_model);
  g_test_add_func ("/maps/thin-lines-and-holes", test_thin_lines_and_holes);
  g_test_add_func ("/maps/nothing-behind", test_nothing_behind);
  g_test_add_func ("/maps/blind-bands", test_blind_bands);
  g_test_add_func ("/maps/crop-within-caps", test_crop_within_caps);
  g_test_add_func ("/maps/near-and-far-alike", test_near_and_far_alike);
  add_cases ("/maps/kept-by", aligned, test_elements_between);
  add_cases ("/maps/dropped-by", moving, test_elements_that_move);
  g_test_add_func ("/maps/bad-meta", test_bad_meta);
}
