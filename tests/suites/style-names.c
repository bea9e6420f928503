/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The user's styles, which are chains that the tuner has saved. */

#include "support/presets.h"
#include "support/styles.h"
#include "support/suite.h"

#define ODD_NAME "Zoë \"at home\" ! 2"

/* Release 0.2.0 wrote these files. Each line end is replaced. */
static void
install_released_chains (const gchar *start, const gchar *line_end)
{
  const gchar *const types[] = { "GstOlkLine", "GstNeonize", "GstBloom" };

  for (gsize i = 0; i < G_N_ELEMENTS (types); i++) {
    g_autofree gchar *path = g_strdup_printf (
        DATA_DIR "/../tests/data/tuner-0.2.0/%s.prs", types[i]);
    g_autofree gchar *saved = NULL;
    g_autoptr (GString) text = g_string_new (start);

    g_assert_true (g_file_get_contents (path, &saved, NULL, NULL));
    g_string_append (text, saved);
    g_string_replace (text, "\n", line_end, 0);
    presets_write_file (types[i], text->str, -1);
  }
}

static void
assert_user_styles (const gchar *expected)
{
  const gchar *const of_the_application[] = { "alpha-first", "by-hand",
    "saved-before-tint", NULL };
  g_autoptr (GstElement) element = parse ("stylize");
  g_autofree gchar *built_in = g_strjoinv ("|", (GStrv) built_in_styles);
  g_autofree gchar *all = g_strconcat ("|", built_in, expected, NULL);
  g_autoptr (GString) listed = g_string_new (NULL);
  g_auto (GStrv) names = NULL;

  g_object_get (element, "styles", &names, NULL);
  for (GStrv name = names; *name; name++) {
    if (!g_strv_contains (of_the_application, *name))
      g_string_append_printf (listed, "|%s", *name);
  }
  g_assert_cmpstr (listed->str, ==, all);
}

static void
assert_stands_for (const gchar *style, const gchar *chain)
{
  g_autoptr (Rig) rig = style_rig (style, "", "I420", 96, 64);
  g_autoptr (Rig) linked = chain_rig (chain, &rig->info);

  assert_same_drawing (rig, linked);
  assert_quiet (rig->bus);
}

static void
test_released_chains (gconstpointer way)
{
  const gchar *pink =
      "neonize look=webcam hue-shift=-40 ! bloom look=neon tint=0xff80c0";

  assert_user_styles ("");
  if (g_str_equal (way, "edited"))
    install_released_chains ("\xef\xbb\xbf", "  \r\n");
  else
    install_released_chains ("", "\n");

  assert_user_styles ("|" ODD_NAME "|neonize/neon|pinkneon|bloom/pinkneon");
  assert_stands_for ("pinkneon", pink);
  assert_stands_for ("neonize/pinkneon", pink);
  assert_stands_for ("bloom/pinkneon", "bloom tint=0xff80c0");
  assert_stands_for ("neonize/neon", "neonize gain=5");
  assert_stands_for ("neon", "neonize look=portrait ! bloom look=neon");
  assert_stands_for (ODD_NAME,
      "olkline look=webcam gradient=#ff8800,#0088ff ! bloom look=blur sigma=2 "
      "! bloom look=webcam");
  presets_remove_all ();
}

static void
test_a_name_never_hides_a_chain (void)
{
  presets_write ("GstNeonize", "[bloom]\ngain=5\n");
  assert_user_styles ("|neonize/bloom");
  assert_stands_for ("bloom", "bloom");
  assert_stands_for ("neonize/bloom", "neonize gain=5");
  presets_remove_all ();
}

static void
test_a_region_gets_the_finder (void)
{
  if (!has_element ("personmatte"))
    return;
  presets_write ("GstNeonize", "[room]\ngain=5\n_meta/chain=neonize bloom\n");
  presets_write ("GstBloom", "[room 2]\nregion=subject\n_meta/follows=room\n");
  assert_stands_for (
      "room", "personmatte ! neonize gain=5 ! bloom region=subject");
  presets_remove_all ();
}

static void
test_faults_are_named (void)
{
  const gchar *const cases[][2] = {
    { "[mine]\ngain=2,5\n", "*In the preset \"mine\", *gain=2,5: use a *" },
    { "[mine]\n_meta/chain=neonize filesink\n", "*chain tag has filesink*" },
    { "[mine]\n_meta/chain=neonize bloom\n",
        "*bloom has no preset called mine 2" },
    { "[mine]\ngain 2\n", "*The styles are *GstNeonize.prs: *gain 2*" },
    { "[other]\ngain=2\n", "*The styles are none, *, neon-figure, *other*" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    presets_write ("GstNeonize", cases[i][0]);
    assert_refused_at_start ("mine", cases[i][1]);
  }

  /* A later release may have saved this one. */
  presets_write ("GstNeonize", "[mine]\nsparkle=1\ngain=5\n");

  g_autoptr (Rig) rig = style_rig ("mine", "", "I420", 32, 24);
  g_autoptr (Rig) known = rig_new ("neonize gain=5", "I420", 32, 24);

  assert_posted (rig->bus, GST_MESSAGE_WARNING, "*sparkle is ignored*");
  assert_same_drawing (rig, known);
  presets_remove_all ();
}

static void
test_a_damaged_file_is_named (void)
{
  install_released_chains ("", "\n");
  presets_write_file ("GstNeonize", "[pinkneon]\ngain=2\n", -1);

  /* The name has gone to bloom's chain. */
  g_autoptr (Rig) rig = style_rig ("pinkneon", "", "I420", 32, 24);

  assert_posted (rig->bus, GST_MESSAGE_WARNING, "*GstNeonize.prs: it lacks *");
  presets_remove_all ();
}

TEST_SUITE (style_names)
{
  static const gchar *const ways[] = { "as-saved", "edited", NULL };

  add_cases ("/style-names/released-chains", ways, test_released_chains);
  g_test_add_func ("/style-names/a-name-never-hides-a-chain",
      test_a_name_never_hides_a_chain);
  g_test_add_func (
      "/style-names/a-region-gets-the-finder", test_a_region_gets_the_finder);
  g_test_add_func ("/style-names/faults-are-named", test_faults_are_named);
  g_test_add_func (
      "/style-names/a-damaged-file-is-named", test_a_damaged_file_is_named);
}
