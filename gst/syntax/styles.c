/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "syntax/styles.h"

#include <string.h>

#include "syntax/saved.h"

#define CUT_OUT "personmatte transparent=true threshold=0.6 ! "

/* Every size has a reference-height, from its look or its own. */
static const struct {
  const gchar *name, *chain;
} styles[] = {
  { "none", "" },
  { "line-art", "olkline look=portrait" },
  { "pencil", "sobeledge look=portrait" },
  { "illustration", "sobeledge look=illustration" },
  { "neon", "neonize look=portrait ! bloom look=neon" },
  { "glow",
      "bloom look=webcam threshold=0.68 knee=0.35 sigma=9 intensity=1.2" },
  { "blurred-room",
      "personmatte ! bloom look=blur sigma=24 reference-height=720 "
      "region=background" },
  { "drawn-room",
      "personmatte ! olkline look=portrait threshold=0.007 gain=1.6 "
      "shade-threshold=0.68 region=background" },
  { "sticker",
      CUT_OUT
      "celoutline look=sticker size=14 threshold=0.7 reference-height=720 ! "
      "celoutline look=shadow blur=10 reference-height=720" },
  { "neon-figure",
      CUT_OUT "neonize look=portrait gain=1.15 background-color=0x0c0818 ! "
              "bloom look=neon" },
};

static void
clear_saved (StylizeSavedStyle *saved)
{
  g_free (saved->preset);
  g_free (saved->full_name);
}

static const gchar *
find_built_in (const gchar *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (styles); i++) {
    if (g_str_equal (styles[i].name, name))
      return styles[i].chain;
  }
  return NULL;
}

static const StylizeSavedStyle *
find_saved (const GArray *all, const gchar *name)
{
  for (guint i = 0; i < all->len; i++) {
    const StylizeSavedStyle *saved = &g_array_index (all, StylizeSavedStyle, i);

    if (g_str_equal (saved->name, name) || g_str_equal (saved->full_name, name))
      return saved;
  }
  return NULL;
}

static void
add_saved (GArray *all, const gchar *filter, GError **damage)
{
  g_auto (GStrv) presets = stylize_saved_list (filter, damage);

  for (GStrv preset = presets; *preset; preset++) {
    StylizeSavedStyle saved = { filter, g_strdup (*preset),
      g_strconcat (filter, "/", *preset, NULL) };
    const gboolean is_taken = find_built_in (*preset) ||
        stylize_links_recognize (*preset) || find_saved (all, *preset);

    saved.name = is_taken ? saved.full_name : saved.preset;
    g_array_append_val (all, saved);
  }
}

GArray *
stylize_styles_list_saved (GError **damage)
{
  GArray *all = g_array_new (FALSE, FALSE, sizeof (StylizeSavedStyle));

  g_array_set_clear_func (all, (GDestroyNotify) clear_saved);
  for (const gchar *const *filter = stylize_filter_names; *filter; filter++)
    add_saved (all, *filter, damage);
  add_saved (all, STYLIZE_FINDER, damage);
  return all;
}

static GStrv
list_names (const GArray *saved)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (styles); i++)
    g_strv_builder_add (names, styles[i].name);
  for (guint i = 0; i < saved->len; i++)
    g_strv_builder_add (
        names, g_array_index (saved, StylizeSavedStyle, i).name);
  return g_strv_builder_end (names);
}

GStrv
stylize_styles_list (GError **damage)
{
  g_autoptr (GArray) saved = stylize_styles_list_saved (damage);

  return list_names (saved);
}

const gchar *
stylize_styles_name_built_in (guint index)
{
  return index < G_N_ELEMENTS (styles) ? styles[index].name : NULL;
}

gboolean
stylize_styles_is_built_in (const gchar *name)
{
  return find_built_in (name) != NULL;
}

static void
refuse_name (const GArray *saved, const GError *damage, GError **error)
{
  g_auto (GStrv) names = list_names (saved);
  g_autofree gchar *joined = g_strjoinv (", ", names);

  g_set_error (error, STYLIZE_BAD_SETTING,
      "there is none of that name. The styles are %s%s%s", joined,
      damage ? ". " : "", damage ? damage->message : "");
}

gchar *
stylize_styles_resolve (
    const gchar *style, gboolean *is_saved, GError **damage, GError **error)
{
  *is_saved = FALSE;
  if (find_built_in (style))
    return g_strdup (find_built_in (style));
  if (stylize_links_recognize (style))
    return g_strdup (style);

  g_autoptr (GArray) all = stylize_styles_list_saved (damage);
  const StylizeSavedStyle *saved = find_saved (all, style);

  *is_saved = saved != NULL;
  if (saved)
    return stylize_saved_describe (saved->filter, saved->preset, error);

  /* If it is meant as a chain, reading it will tell what is wrong. */
  if (strpbrk (style, "=!") &&
      g_regex_match_simple ("[^!\\s]", style, G_REGEX_RAW, 0))
    return g_strdup (style);
  refuse_name (all, *damage, error);
  return NULL;
}
