/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "chain/chain.h"

#include <string.h>

#include "chain/error.h"
#include "chain/pipeline.h"
#include "chain/property.h"

#define DOUBLE_QUOTED "\"((?:\\\\.|[^\"\\\\])*)\""
#define SINGLE_QUOTED "'([^']*)'"
#define KEY "[@\\w-]+"

#define LINK "(?:" DOUBLE_QUOTED "|" SINGLE_QUOTED "|[^!])+"

/* A shell has eaten the quotes of a bare value, so it runs to the next key. */
#define SETTING \
  "^\\s*(" KEY ")\\s*=\\s*(?|" DOUBLE_QUOTED "|" SINGLE_QUOTED "|(.*?))" \
  "(?=\\s+" KEY "\\s*=|$)"

const gchar *const chain_effect_names[] = { "olkline", "neonize", "sobeledge",
  "bloom", "celoutline", NULL };

static gchar *
first_word (const gchar *text)
{
  return g_strndup (text, strcspn (text, " \t\n!"));
}

gboolean
chain_knows (const gchar *name)
{
  return g_strv_contains (chain_effect_names, name) ||
      g_str_equal (name, CHAIN_FINDER);
}

gboolean
chain_recognize (const gchar *text)
{
  g_autofree gchar *name = first_word (text);

  return chain_knows (name) &&
      g_regex_match_simple (
          "^\\s*($|!|" KEY "\\s*=)", text + strlen (name), G_REGEX_RAW, 0);
}

static GstElement *
make_effect (const gchar *name, GError **error)
{
  if (!pipeline_require (name, error))
    return NULL;

  GstElement *effect = gst_element_factory_make (name, NULL);

  property_track_look (effect);
  return gst_object_ref_sink (effect);
}

gchar *
chain_get_preset_dir (void)
{
  return g_build_filename (
      g_get_user_data_dir (), "gstreamer-1.0", "presets", NULL);
}

gchar *
chain_get_preset_file (GstElement *effect)
{
  g_autofree gchar *dir = chain_get_preset_dir ();

  return g_strdup_printf ("%s/%s.prs", dir, G_OBJECT_TYPE_NAME (effect));
}

static gboolean
load_preset (GstElement *effect, const gchar *name, GError **error)
{
  if (gst_preset_load_preset (GST_PRESET (effect), name))
    return TRUE;

  g_auto (GStrv) names = gst_preset_get_preset_names (GST_PRESET (effect));
  g_autofree gchar *file = chain_get_preset_file (effect);

  /* GstPreset takes a file that it cannot read for an empty one. */
  if ((!names || !*names) && g_file_test (file, G_FILE_TEST_EXISTS))
    return fail (error,
        "GStreamer reads no presets from %s: it is empty, is not a key file, "
        "or lacks the line element-name=%s",
        file, G_OBJECT_TYPE_NAME (effect));
  return fail (error, "%s has no preset called %s",
      GST_OBJECT_NAME (gst_element_get_factory (effect)), name);
}

/* `wanted` goes from each property's name to property_describe()'s words. */
static void
find_undone (Chain *chain, GstElement *effect, const GstStructure *wanted)
{
  for (gint i = 0; i < gst_structure_n_fields (wanted); i++) {
    const gchar *key = gst_structure_nth_field_name (wanted, i);
    const gchar *then = gst_structure_get_string (wanted, key);
    g_autofree gchar *now = property_describe (effect, key);

    if (!g_str_equal (then, now))
      g_ptr_array_add (chain->undone, g_strdup (then));
  }
}

/* As in gst-launch, a look undoes what stands before it, and a preset all. */
static gboolean
apply_settings (
    Chain *chain, GstElement *effect, const gchar *text, GError **error)
{
  g_autoptr (GRegex) setting = g_regex_new (SETTING, G_REGEX_RAW, 0, NULL);
  g_autoptr (GstStructure) wanted = gst_structure_new_empty ("wanted");
  g_autofree gchar *preset = NULL;

  while (*text) {
    g_autoptr (GMatchInfo) match = NULL;
    gint value_start, end;

    if (!g_regex_match (setting, text, 0, &match))
      return fail (error, "expected property=value at \"%s\"",
          text + strspn (text, " "));
    g_match_info_fetch_pos (match, 0, NULL, &end);
    g_match_info_fetch_pos (match, 2, &value_start, NULL);

    g_autofree gchar *key = g_match_info_fetch (match, 1);
    g_autofree gchar *typed = g_match_info_fetch (match, 2);
    g_autofree gchar *value = text[value_start - 1] == '"'
        ? g_strcompress (typed)
        : g_strdup (typed);

    if (g_str_equal (key, "@preset")) {
      g_free (preset);
      preset = g_steal_pointer (&value);
    } else if (property_set_text (effect, key, value, error)) {
      g_autofree gchar *words = property_describe (effect, key);

      gst_structure_set (wanted, key, G_TYPE_STRING, words, NULL);
    } else {
      return FALSE;
    }
    text += end;
  }
  if (preset && !load_preset (effect, preset, error))
    return FALSE;
  find_undone (chain, effect, wanted);
  return TRUE;
}

static gboolean
add_link (Chain *chain, const gchar *text, GError **error)
{
  g_autofree gchar *name = first_word (text);

  if (!chain_knows (name)) {
    g_ptr_array_add (chain->links, g_strdup (text));
    return TRUE;
  }

  GstElement *effect = make_effect (name, error);

  if (!effect)
    return FALSE;
  g_ptr_array_add (chain->links, NULL);
  g_ptr_array_add (chain->effects, effect);
  return apply_settings (chain, effect, text + strlen (name), error);
}

Chain *
chain_parse (const gchar *text, GError **error)
{
  g_autoptr (GRegex) links = g_regex_new (LINK, G_REGEX_RAW, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autoptr (Chain) chain = g_new (Chain, 1);

  chain->effects = g_ptr_array_new_with_free_func (gst_object_unref);
  chain->links = g_ptr_array_new_with_free_func (g_free);
  chain->undone = g_ptr_array_new_with_free_func (g_free);

  g_regex_match (links, text, 0, &match);
  for (; g_match_info_matches (match); g_match_info_next (match, NULL)) {
    g_autofree gchar *link = g_strstrip (g_match_info_fetch (match, 0));

    if (*link && !add_link (chain, link, error))
      return NULL;
  }
  return g_steal_pointer (&chain);
}

void
chain_free (Chain *chain)
{
  g_ptr_array_unref (chain->effects);
  g_ptr_array_unref (chain->links);
  g_ptr_array_unref (chain->undone);
  g_free (chain);
}

gchar *
chain_describe (const Chain *chain)
{
  GString *description = g_string_new (NULL);
  gpointer *effect = chain->effects->pdata;

  for (guint i = 0; i < chain->links->len; i++) {
    const gchar *foreign = chain->links->pdata[i];
    g_autofree gchar *own = foreign ? NULL : property_describe_all (*effect++);

    g_string_append_printf (
        description, "%s%s", i ? " ! " : "", foreign ? foreign : own);
  }
  return g_string_free (description, FALSE);
}

const gchar *
chain_effect_name (const Chain *chain, guint index)
{
  return GST_OBJECT_NAME (
      gst_element_get_factory (chain->effects->pdata[index]));
}

static gboolean
is_transparent (GObject *effect)
{
  gboolean transparent = FALSE;

  if (g_object_class_find_property (G_OBJECT_GET_CLASS (effect), "transparent"))
    g_object_get (effect, "transparent", &transparent, NULL);
  return transparent;
}

static gboolean
is_effect (const Chain *chain, guint index, const gchar *name)
{
  return g_str_equal (chain_effect_name (chain, index), name);
}

/* How many effects come before the first link that adds transparency, or -1. */
static gint
find_alpha (const Chain *chain)
{
  gint n_effects = 0;

  for (guint i = 0; i < chain->links->len; i++) {
    const gchar *foreign = chain->links->pdata[i];

    if (foreign ? g_str_has_prefix (foreign, "alpha")
                : is_transparent (chain->effects->pdata[n_effects]))
      return n_effects;
    n_effects += !foreign;
  }
  return -1;
}

gboolean
chain_makes_alpha (const Chain *chain)
{
  return find_alpha (chain) >= 0;
}

gboolean
chain_needs_key (const Chain *chain)
{
  const gint n_opaque = find_alpha (chain);

  for (gint i = 0; i < (gint) chain->effects->len && i != n_opaque; i++) {
    if (is_effect (chain, i, "celoutline"))
      return TRUE;
  }
  return FALSE;
}

gboolean
chain_needs_subject (const Chain *chain)
{
  /* Another plugin's element may be a detector. */
  for (guint i = 0; i < chain->links->len && !chain->links->pdata[i] &&
       !is_effect (chain, i, CHAIN_FINDER);
       i++) {
    gint region;

    g_object_get (chain->effects->pdata[i], "region", &region, NULL);
    if (region != 0)
      return TRUE;
  }
  return FALSE;
}

static gboolean
is_light (GObject *effect, const gchar *property)
{
  guint color;

  g_object_get (effect, property, &color, NULL);
  return (color >> 16 & 0xff) + 2 * (color >> 8 & 0xff) + (color & 0xff) >
      4 * 127;
}

/* Lines were chosen to show on their background, and an outline on its
 * opposite. */
gboolean
chain_suits_white (const Chain *chain)
{
  for (guint i = 0; i < chain->effects->len; i++) {
    GObject *effect = chain->effects->pdata[i];

    if (is_transparent (effect) && !is_effect (chain, i, CHAIN_FINDER))
      return is_light (effect, "background-color");
    if (is_effect (chain, i, "celoutline"))
      return !is_light (effect, "color");
  }
  return FALSE;
}

const GEnumValue *
chain_list_looks (const gchar *name, GError **error)
{
  g_autoptr (GstElement) effect = make_effect (name, error);

  if (!effect)
    return NULL;

  /* A plugin's classes are never unloaded. */
  GParamSpec *look = g_object_class_find_property (
      G_OBJECT_GET_CLASS (effect), "look");

  return G_PARAM_SPEC_ENUM (look)->enum_class->values;
}
