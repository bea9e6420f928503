/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* olkline's paper image and gradient: loading them, and refusing them. */

#include "support/suite.h"

#define PAPER_DIR DATA_DIR "/../tests/data/"
#define LEFT 0xc86432
#define RIGHT 0x3264c8

static Picture *
blank_page (Rig *rig)
{
  g_autoptr (Picture) white = scene_flat (
      rig->info.width, rig->info.height, 0xffffff, 1);

  return rig_render (rig, white);
}

static Rig *
rig_with_paper (
    const gchar *location, const gchar *format, gint width, gint height)
{
  g_autofree gchar *launch = g_strdup_printf (
      "olkline paper-location=\"%s\"", location);

  return rig_new (launch, format, width, height);
}

static void
test_image_kinds (gconstpointer name)
{
  if (!can_load_images ())
    return;

  g_autofree gchar *location = g_strconcat (PAPER_DIR, name, NULL);
  g_autoptr (Rig) rig = rig_with_paper (location, "I420", 300, 100);
  const gboolean grey = g_str_equal (name, "grey.png");
  const guint right = g_str_equal (name, "alpha.png") ? 0xfaf7f2
      : grey                                          ? 0xc0c0c0
                                                      : RIGHT;

  for (gint round = 0; round < 2; round++) {
    g_autoptr (Picture) page = blank_page (rig);

    assert_color (page, 0, 0, grey ? 0x404040 : LEFT, 5);
    assert_color (page, page->width - 1, page->height - 1, right, 5);
    rig_set_caps (rig, "BGRx", 401, 290);
  }
}

static void
test_against_model (void)
{
  if (!can_load_images ())
    return;

  g_autoptr (Picture) photo = scene_photo ("rocket", 512, 512);
  g_autoptr (Picture) paper = scene_photo ("astronaut", 512, 512);
  g_autoptr (Rig) rig = rig_with_paper (
      DATA_DIR "/astronaut.jpg", "NV12", 512, 512);
  g_auto (Model) model = { .paper = paper };

  g_assert_cmpfloat (rig_compare (rig, &model, photo).psnr, >=, 38);
}

static void
wait_for_paper (Rig *rig, guint color)
{
  gdouble rgb[3];

  color_to_rgb (color, rgb);
  for (gint attempt = 0; attempt < 6000; attempt++) {
    g_autoptr (Picture) page = blank_page (rig);

    if (fabs (picture_at (page, 0, 0)[BLUE] - rgb[BLUE]) < 0.06)
      return;
    g_usleep (10 * G_TIME_SPAN_MILLISECOND);
  }
  g_assert_not_reached ();
}

static void
copy_file (const gchar *from, const gchar *to)
{
  g_autofree gchar *bytes = NULL;
  gsize size;

  g_assert_true (g_file_get_contents (from, &bytes, &size, NULL));
  g_assert_true (g_file_set_contents (to, bytes, (gssize) size, NULL));
}

static void
test_change_while_playing (void)
{
  if (!can_load_images ())
    return;

  g_autofree gchar *location = g_build_filename (
      g_get_user_data_dir (), "pápér à gros grain.png", NULL);
  g_autofree gchar *kept = NULL;
  g_autoptr (Rig) rig = rig_new ("olkline", "I420", 64, 32);

  copy_file (PAPER_DIR "deep.png", location);
  wait_for_paper (rig, 0xfaf7f2);
  g_object_set (rig->element, "paper-location", location, NULL);
  wait_for_paper (rig, LEFT);

  g_object_set (
      rig->element, "paper-location", PAPER_DIR "truncated.png", NULL);
  assert_posted (
      rig->bus, GST_MESSAGE_WARNING, "*paper-location*truncated.png*");
  g_object_get (rig->element, "paper-location", &kept, NULL);
  g_assert_cmpstr (kept, ==, location);
  wait_for_paper (rig, LEFT);

  g_object_set (rig->element, "paper-location", NULL, NULL);
  wait_for_paper (rig, 0xfaf7f2);
}

static void
test_ways_to_name_a_file (void)
{
  if (!can_load_images ())
    return;

  g_autofree gchar *copy = g_build_filename (
      g_get_home_dir (), "my paper.png", NULL);
  g_autofree gchar *uri = g_filename_to_uri (copy, NULL, NULL);
  g_autofree gchar *with_host = g_filename_to_uri (copy, "localhost", NULL);
  const gchar *const locations[] = { uri, with_host, "~/my paper.png" };

  copy_file (PAPER_DIR "deep.png", copy);
  for (gsize i = 0; i < G_N_ELEMENTS (locations); i++) {
    g_autoptr (Rig) rig = rig_with_paper (locations[i], "RGB", 64, 32);
    g_autoptr (Picture) page = blank_page (rig);

    assert_color (page, 0, 0, LEFT, 1);
  }
}

static Picture *
draw_with_gradient (const gchar *gradient)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", 48, 48);
  g_autofree gchar *launch = g_strdup_printf (
      "olkline gradient=\"%s\"", gradient);

  return render (launch, "RGB", photo);
}

static void
test_ways_to_write_a_gradient (void)
{
  const gchar *const texts[] = { "#f80,#12a", "#ff8800ff,#1122aa80",
    "#F80F;#12A0", "#ff8800, #1122aa, ", "0xffff8800;001122aa;" };
  g_autoptr (Picture) expected = draw_with_gradient ("#ff8800,#1122aa");

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++) {
    g_autoptr (Picture) drawing = draw_with_gradient (texts[i]);

    g_assert_cmpfloat (picture_distance (drawing, expected), ==, 0);
  }
}

static void
assert_refused (const gchar *property, const gchar *value, const gchar *cause)
{
  g_autoptr (GstElement) pipeline = parse (
      "videotestsrc num-buffers=1 ! olkline name=filter ! fakesink");
  g_autoptr (GstElement) filter = gst_bin_get_by_name (
      GST_BIN (pipeline), "filter");
  g_autofree gchar *pattern = g_strdup_printf (
      "*%s \"%s\": *%s*", property, value, cause);

  g_object_set (filter, property, value, NULL);
  g_assert_cmpint (gst_element_set_state (pipeline, GST_STATE_PLAYING), ==,
      GST_STATE_CHANGE_FAILURE);
  assert_posted (GST_ELEMENT_BUS (pipeline), GST_MESSAGE_ERROR, pattern);
  gst_element_set_state (pipeline, GST_STATE_NULL);

  g_object_set (filter, "gradient", "#123456", "paper-location", "", NULL);
  run_to_end (pipeline);
}

static void
test_bad_files (void)
{
  if (!can_load_images ())
    return;

  assert_refused ("paper-location", PAPER_DIR "missing.png", "no such file");
  assert_refused ("paper-location", PAPER_DIR, "not a regular file");
  assert_refused ("paper-location", PAPER_DIR "truncated.png", "PNG");
  assert_refused ("paper-location", DATA_DIR "/sample.webm", "format");
  assert_refused ("paper-location", PAPER_DIR "huge.png", "100 megapixels");
  assert_refused ("paper-location", "~/missing.png", "no such file");
  assert_refused ("paper-location", "file://tmp/paper.png", "file:///");
  assert_refused ("paper-location", "file:paper.png", "URI");
}

static void
test_bad_gradients (void)
{
  g_autoptr (GString) too_many = g_string_new ("#000000");

  for (gint i = 0; i < 16; i++)
    g_string_append (too_many, ",#000000");
  assert_refused ("gradient", too_many->str, "1 to 16");
  assert_refused ("gradient", "", "1 to 16");
  assert_refused ("gradient", "#ff0000,red", "colour 2");
  assert_refused ("gradient", "#ff0000,,", "colour 2");
  assert_refused ("gradient", "#ff0000;;#fff", "colour 2");
  assert_refused ("gradient", ";", "colour 1");
  assert_refused ("gradient", "#fffff", "colour 1");
  assert_refused ("gradient", "fff", "colour 1");
  assert_refused ("gradient", "-12345", "colour 1");
}

static void
test_bad_gradient_while_playing (void)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", 48, 48);
  g_autoptr (Rig) rig = rig_new ("olkline gradient=#102030", "RGB", 48, 48);
  g_autoptr (Picture) before = rig_render (rig, photo);
  g_autofree gchar *kept = NULL;

  g_object_set (rig->element, "gradient", "#ff0000,\xff", NULL);
  assert_posted (
      rig->bus, GST_MESSAGE_WARNING, "*gradient \"#ff0000,*\": colour 2*");
  g_object_get (rig->element, "gradient", &kept, NULL);
  g_assert_cmpstr (kept, ==, "#102030");

  g_autoptr (Picture) after = rig_render (rig, photo);

  g_assert_cmpfloat (picture_distance (before, after), ==, 0);
}

TEST_SUITE (paper)
{
  static const gchar *const kinds[] = { "grey.png", "palette.png", "deep.png",
    "alpha.png", "wide.png", "cmyk.jpg", "rotated.jpg", NULL };

  add_cases ("/paper/kind", kinds, test_image_kinds);
  g_test_add_func ("/paper/against-model", test_against_model);
  g_test_add_func ("/paper/change-while-playing", test_change_while_playing);
  g_test_add_func ("/paper/ways-to-name-a-file", test_ways_to_name_a_file);
  g_test_add_func (
      "/paper/ways-to-write-a-gradient", test_ways_to_write_a_gradient);
  g_test_add_func ("/paper/bad-files", test_bad_files);
  g_test_add_func ("/paper/bad-gradients", test_bad_gradients);
  g_test_add_func (
      "/paper/bad-gradient-while-playing", test_bad_gradient_while_playing);
}
