/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Whole sets of properties: looks, presets, and what an editor writes back. */

#include <glib/gstdio.h>

#include "support/jobs.h"
#include "support/presets.h"
#include "support/suite.h"

#define N_WRITERS 4
#define N_SAVES 10

static void
assert_same_values (
    GstElement *first, GstElement *second, const gchar *const except[])
{
  g_autofree GParamSpec **specs = g_object_class_list_properties (
      G_OBJECT_GET_CLASS (first), NULL);

  for (GParamSpec **spec = specs; *spec; spec++) {
    g_auto (GValue) a = G_VALUE_INIT;
    g_auto (GValue) b = G_VALUE_INIT;

    g_object_get_property (G_OBJECT (first), (*spec)->name, &a);
    g_object_get_property (G_OBJECT (second), (*spec)->name, &b);
    if (!g_strv_contains (except, (*spec)->name) &&
        g_param_values_cmp (*spec, &a, &b) != 0)
      g_test_fail_printf ("%s differs", (*spec)->name);
  }
}

static void
test_look_resets (void)
{
  const gchar *const except[] = { "name", "look", NULL };
  const gchar *const pairs[][2] = {
    { "bloom tint=1 look=neon sigma=5",
        "bloom threshold=0.2 sigma=5 levels=3 intensity=2 "
        "reference-height=540" },
    { "olkline look=classic mix=0.5 n-threads=3 transparent=true qos=false "
      "paper-location=x gain=1 look=default",
        "olkline mix=0.5 n-threads=3 transparent=true qos=false "
        "paper-location=x" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (pairs); i++) {
    g_autoptr (GstElement) with_look = parse ("%s", pairs[i][0]);
    g_autoptr (GstElement) spelled_out = parse ("%s", pairs[i][1]);

    assert_same_values (with_look, spelled_out, except);
  }
}

static void
test_look_reads_custom (void)
{
  const gchar *const cases[][2] = {
    { "", "default" },
    { "sigma=5", "custom" },
    { "look=neon", "neon" },
    { "look=neon mix=0.5 n-threads=3", "neon" },
    { "look=neon sigma=5", "custom" },
    { "look=neon sigma=5 sigma=3", "neon" },
    { "look=neon look=custom", "neon" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GstElement) element = parse ("bloom %s", cases[i][0]);
    g_auto (GValue) look = G_VALUE_INIT;

    g_object_get_property (G_OBJECT (element), "look", &look);

    g_autofree gchar *nick = gst_value_serialize (&look);

    g_assert_cmpstr (nick, ==, cases[i][1]);
  }
}

/* Takes a list of GParamSpecs. */
static void
copy_in_any_order (GstElement *to, GstElement *from, GList *specs, GRand *rand)
{
  while (specs) {
    GParamSpec *spec = g_list_nth_data (
        specs, g_rand_int_range (rand, 0, (gint) g_list_length (specs)));
    g_auto (GValue) value = G_VALUE_INIT;

    specs = g_list_remove (specs, spec);
    g_object_get_property (G_OBJECT (from), spec->name, &value);
    if (spec->owner_type != GST_TYPE_OBJECT)
      g_object_set_property (G_OBJECT (to), spec->name, &value);
  }
}

static void
test_any_order (gconstpointer name)
{
  const gchar *const except[] = { "name", "look", NULL };
  g_autoptr (GRand) rand = g_rand_new_with_seed (7);

  for (gint round = 0; round < 100; round++) {
    g_autoptr (GstElement) edited = parse ("%s", (const gchar *) name);
    g_autoptr (GstElement) reopened = parse ("%s", (const gchar *) name);
    GList *specs = sorted_properties (edited);

    set_at_random (G_OBJECT (edited),
        g_object_class_find_property (G_OBJECT_GET_CLASS (edited), "look"),
        rand);
    for (gint n_edits = round % 4; n_edits > 0; n_edits--)
      set_at_random (G_OBJECT (edited),
          g_list_nth_data (
              specs, g_rand_int_range (rand, 0, (gint) g_list_length (specs))),
          rand);
    copy_in_any_order (reopened, edited, specs, rand);
    assert_same_values (edited, reopened, except);
  }
}

static void
test_preset (gconstpointer name)
{
  const gchar *const except[] = { "name", "look", "n-threads", NULL };
  g_autoptr (GRand) rand = g_rand_new_with_seed (6);

  for (gint round = 0; round < 8; round++) {
    g_autoptr (GstElement) saved = parse ("%s", (const gchar *) name);
    g_autoptr (GstElement) loaded = parse (
        "%s n-threads=7", (const gchar *) name);
    g_autofree GParamSpec **specs = g_object_class_list_properties (
        G_OBJECT_GET_CLASS (saved), NULL);
    guint n_threads;

    for (GParamSpec **spec = specs; *spec; spec++) {
      if (round % 2 || !g_str_equal ((*spec)->name, "look"))
        set_at_random (G_OBJECT (saved), *spec, rand);
    }
    if (g_str_equal (name, "olkline"))
      g_object_set (round % 2 ? saved : loaded, "paper-location",
          "/a b/pápér \"1\",\\;.png", NULL);

    g_assert_true (gst_preset_save_preset (GST_PRESET (saved), "mine"));
    g_assert_true (gst_preset_load_preset (GST_PRESET (loaded), "mine"));
    assert_same_values (saved, loaded, except);
    g_object_get (loaded, "n-threads", &n_threads, NULL);
    g_assert_cmpuint (n_threads, ==, 7);
  }
}

/* Loads one of tests/data/GstBloom.prs over other values. */
static void
check_stored_preset (const gchar *name, gboolean exists, const gchar *expected)
{
  const gchar *const except[] = { "name", "look", NULL };
  g_autoptr (GstElement) loaded = parse ("bloom tint=1 sigma=2 n-threads=7");
  g_autoptr (GstElement) spelled_out = parse ("bloom n-threads=7 %s", expected);

  g_assert_cmpint (
      gst_preset_load_preset (GST_PRESET (loaded), name), ==, exists);
  assert_same_values (loaded, spelled_out, except);
}

static void
test_preset_lacks_properties (void)
{
  check_stored_preset ("saved-before-tint", TRUE, "sigma=5");
  check_stored_preset ("by-hand", TRUE, "tint=1 sigma=5 mix=0.5");
  check_stored_preset ("missing", FALSE, "tint=1 sigma=2");
}

/* Release 0.1.0 saved tests/data/GstOlkLine.prs, and read alpha first there. */
static void
test_preset_keeps_its_colors (void)
{
  g_autoptr (GstElement) element = parse ("olkline");
  g_autofree gchar *old = NULL, *new = NULL;

  g_assert_true (gst_preset_load_preset (GST_PRESET (element), "alpha-first"));
  g_object_get (element, "gradient", &old, NULL);
  g_assert_cmpstr (old, ==, "0xffe04d4d, #3939db,0x80112233,0x00abcdef");

  g_object_set (element, "gradient", "#ff8800ff;#f80", NULL);
  g_assert_true (gst_preset_save_preset (GST_PRESET (element), "alpha-last"));
  g_object_set (element, "gradient", "#000", NULL);
  g_assert_true (gst_preset_load_preset (GST_PRESET (element), "alpha-last"));
  g_object_get (element, "gradient", &new, NULL);
  g_assert_cmpstr (new, ==, "#ff8800ff;#f80");
}

static gpointer
save_presets (gpointer number)
{
  g_autoptr (GstElement) element = parse ("neonize");

  for (gint i = 0; i < N_SAVES; i++) {
    g_autofree gchar *name = g_strdup_printf (
        "%d-%d", GPOINTER_TO_INT (number), i);

    g_assert_true (gst_preset_save_preset (GST_PRESET (element), name));
  }
  return NULL;
}

static void
test_preset_writers_take_turns (void)
{
  g_autoptr (GstElement) element = parse ("neonize");
  g_autofree gchar *path = presets_get_path ("GstNeonize");
  GThread *writers[N_WRITERS];

  g_remove (path);
  for (gint i = 0; i < N_WRITERS; i++)
    writers[i] = g_thread_new ("writer", save_presets, GINT_TO_POINTER (i));
  for (gint i = 0; i < N_WRITERS; i++)
    g_thread_join (writers[i]);

  g_auto (GStrv) names = gst_preset_get_preset_names (GST_PRESET (element));

  g_assert_cmpint (g_strv_length (names), ==, N_WRITERS * N_SAVES);
}

static void
test_preset_spares_a_damaged_file (void)
{
  const gchar *const damaged = "[mine]\ngain=4\na stray line\n";
  g_autoptr (GstElement) element = parse ("neonize");
  g_autofree gchar *path = presets_get_path ("GstNeonize"), *text = NULL;

  g_assert_true (gst_preset_save_preset (GST_PRESET (element), "mine"));
  g_assert_true (g_file_set_contents (path, damaged, -1, NULL));
  g_assert_false (gst_preset_save_preset (GST_PRESET (element), "other"));
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_assert_cmpstr (text, ==, damaged);
  g_remove (path);
}

static void
test_preset_rename_and_tags (void)
{
  g_autoptr (GstElement) element = parse ("neonize gain=7");
  GstPreset *preset = GST_PRESET (element);
  g_autofree gchar *comment = NULL;
  gdouble gain;

  g_assert_true (gst_preset_save_preset (preset, "old"));
  g_assert_true (gst_preset_set_meta (preset, "old", "comment", "for night"));
  g_assert_false (gst_preset_rename_preset (preset, "old", "[new]"));
  g_assert_true (gst_preset_rename_preset (preset, "old", "new"));
  g_object_set (element, "gain", 1.0, NULL);
  g_assert_false (gst_preset_load_preset (preset, "old"));
  g_assert_true (gst_preset_load_preset (preset, "new"));
  g_object_get (element, "gain", &gain, NULL);
  g_assert_cmpfloat (gain, ==, 7);
  gst_preset_get_meta (preset, "new", "comment", &comment);
  g_assert_cmpstr (comment, ==, "for night");
  g_assert_true (gst_preset_delete_preset (preset, "new"));
  g_assert_false (gst_preset_load_preset (preset, "new"));
}

static gchar *
replace (const gchar *text, const gchar *from, const gchar *to)
{
  GString *string = g_string_new (text);

  g_string_replace (string, from, to, 0);
  return g_string_free (string, FALSE);
}

/* Each case is a way in which an editor may write the file back. */
static void
test_preset_edited (gconstpointer way)
{
  const gchar *const except[] = { "name", "look", NULL };
  g_autoptr (GstElement) saved = parse ("olkline look=portrait gain=2 mix=0.5");
  g_autoptr (GstElement) loaded = parse ("olkline paper-location=old.png");
  g_autofree gchar *path = presets_get_path ("GstOlkLine"), *text = NULL;

  g_assert_true (gst_preset_save_preset (GST_PRESET (saved), "mine"));
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));

  g_autofree gchar *spaced = replace (
      text, "\n", strstr (way, "spaces") ? " \t\n" : "\n");
  g_autofree gchar *ended = replace (
      spaced, "\n", strstr (way, "crlf") ? "\r\n" : "\n");
  g_autofree gchar *marked = g_strconcat (
      strstr (way, "bom") ? "\xef\xbb\xbf" : "", ended, NULL);
  const gchar *encoding = strstr (way, "UTF") ? strstr (way, "UTF") : "UTF-8";
  gsize size;
  g_autofree gchar *bytes = g_convert (
      marked, -1, encoding, "UTF-8", NULL, &size, NULL);

  presets_write_file ("GstOlkLine", bytes, (gssize) size);
  g_assert_true (gst_preset_load_preset (GST_PRESET (loaded), "mine"));
  assert_same_values (saved, loaded, except);

  /* The file can still be added to, and loses nothing by that. */
  g_assert_true (gst_preset_save_preset (GST_PRESET (loaded), "other"));
  g_object_set (loaded, "look", 0, NULL);
  g_assert_true (gst_preset_load_preset (GST_PRESET (loaded), "mine"));
  assert_same_values (saved, loaded, except);
  presets_remove_all ();
}

static void
test_preset_names_what_it_skips (void)
{
  const gchar *const cases[][2] = {
    { "gain=2,5", "*gain=2,5: use a number in the range 0 to 64" },
    { "gain=65", "*gain=65: use a number*" },
    { "gain=nan", "*gain=nan: use a number*" },
    { "radius=1.5", "*radius=1.5: use a whole number*" },
    { "operator=", "*operator=: use one of sobel, *" },
    { "auto-exposure=maybe", "*auto-exposure=maybe: use true or false" },
    { "gradient=escaped:+2", "*gradient=escaped:+2 has a broken escape*" },
    { "gian=2", "*gian is ignored*" },
    { "look=webcam", "*look is ignored*" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree gchar *groups = g_strdup_printf (
        "[mine]\n%s\nshade=1\n_meta/comment=fine\n", cases[i][0]);
    g_autofree gchar *warning = g_strconcat (
        "In the preset \"mine\", ", cases[i][1], NULL);
    g_autoptr (GstElement) expected = parse ("olkline shade=1");

    presets_write ("GstOlkLine", groups);

    /* It has no bus yet as this loads, and has one the second time. */
    g_autoptr (Rig) rig = rig_new ("olkline @preset=mine", "I420", 16, 16);

    assert_posted (rig->bus, GST_MESSAGE_WARNING, warning);
    assert_quiet (rig->bus);
    g_assert_true (gst_preset_load_preset (GST_PRESET (rig->element), "mine"));
    assert_posted (rig->bus, GST_MESSAGE_WARNING, warning);
    assert_same_values (
        rig->element, expected, (const gchar *[]){ "name", NULL });
  }
  presets_remove_all ();
}

TEST_SUITE (settings)
{
  static const gchar *const ways[] = { "spaces", "crlf", "bom",
    "spaces crlf bom", "crlf bom UTF-16LE", "bom UTF-16BE", NULL };

  gst_preset_set_app_dir (DATA_DIR "/../tests/data");
  g_test_add_func ("/settings/look/resets", test_look_resets);
  g_test_add_func ("/settings/look/custom", test_look_reads_custom);
  add_cases ("/settings/any-order", all_filters, test_any_order);
  add_cases ("/settings/preset/saved", all_filters, test_preset);
  g_test_add_func (
      "/settings/preset/lacks-properties", test_preset_lacks_properties);
  g_test_add_func (
      "/settings/preset/keeps-its-colors", test_preset_keeps_its_colors);
  g_test_add_func (
      "/settings/preset/writers-take-turns", test_preset_writers_take_turns);
  g_test_add_func ("/settings/preset/spares-a-damaged-file",
      test_preset_spares_a_damaged_file);
  g_test_add_func (
      "/settings/preset/rename-and-tags", test_preset_rename_and_tags);
  add_cases ("/settings/preset/edited", ways, test_preset_edited);
  g_test_add_func (
      "/settings/preset/names-what-it-skips", test_preset_names_what_it_skips);
}
