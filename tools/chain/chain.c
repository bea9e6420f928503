/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "chain/chain.h"

#include <string.h>

#include "chain/error.h"
#include "chain/pipeline.h"
#include "chain/property.h"
#include "syntax/saved.h"
#include "syntax/styles.h"

static GstElement *
make_effect (const gchar *name, GError **error)
{
  if (!pipeline_require (name, error))
    return NULL;

  GstElement *effect = gst_element_factory_make (name, NULL);

  property_track_look (effect);
  return gst_object_ref_sink (effect);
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
      g_ptr_array_add (chain->warnings,
          g_error_new (STYLIZE_BAD_SETTING,
              "%s is undone by a look after it, or by a preset", then));
  }
}

/* As in gst-launch, a look undoes what stands before it, and a preset all. */
static gboolean
apply_settings (
    Chain *chain, GstElement *effect, const gchar *link, GError **error)
{
  g_autoptr (GstStructure) wanted = gst_structure_new_empty ("wanted");
  g_autofree gchar *preset = NULL;
  g_auto (GStrv) settings = stylize_link_get_settings (link, &preset, error);

  if (!settings)
    return FALSE;
  for (GStrv pair = settings; *pair; pair += 2) {
    if (!stylize_value_set (effect, pair[0], pair[1], error))
      return FALSE;

    g_autofree gchar *words = property_describe (effect, pair[0]);

    gst_structure_set (wanted, pair[0], G_TYPE_STRING, words, NULL);
  }
  if (preset && !stylize_saved_load (effect, preset, chain->warnings, error))
    return FALSE;
  find_undone (chain, effect, wanted);
  return TRUE;
}

gboolean
chain_is_style (const gchar *name)
{
  if (stylize_styles_is_built_in (name))
    return TRUE;
  if (stylize_links_recognize (name))
    return FALSE;

  g_auto (GStrv) names = stylize_styles_list (NULL);

  return g_strv_contains ((const gchar *const *) names, name);
}

gboolean
chain_recognize (const gchar *text)
{
  g_autofree gchar *name = stylize_link_get_name (text);
  g_autofree gchar *like_effect = g_strconcat (
      stylize_filter_names[0], text + strlen (name), NULL);

  return stylize_links_recognize (text) || chain_is_style (text) ||
      (stylize_links_recognize (like_effect) && chain_is_style (name));
}

static gboolean add_links (Chain *chain, const gchar *text, GError **error);

static gboolean
add_style (Chain *chain, const gchar *name, GError **error)
{
  g_autoptr (GError) damage = NULL;
  gboolean is_saved;
  g_autofree gchar *text = stylize_styles_resolve (
      name, &is_saved, &damage, error);

  return text && add_links (chain, text, error);
}

/* The first filter from `first` on that has it, or else the finder. */
static GstElement *
find_owner (const Chain *chain, guint first, const gchar *property)
{
  GstElement *owner = NULL;

  for (guint i = chain->effects->len; i-- > first;) {
    GstElement *effect = chain->effects->pdata[i];

    if (g_object_class_find_property (G_OBJECT_GET_CLASS (effect), property) &&
        !(owner && g_str_equal (chain_effect_name (chain, i), STYLIZE_FINDER)))
      owner = effect;
  }
  return owner;
}

/* For "neon gain=2". */
static gboolean
add_tuned_style (
    Chain *chain, const gchar *name, const gchar *link, GError **error)
{
  const guint first = chain->effects->len;
  g_autofree gchar *preset = NULL;
  g_auto (GStrv) settings = stylize_link_get_settings (link, &preset, error);

  if (!settings || !add_style (chain, name, error))
    return FALSE;
  for (GStrv pair = settings; *pair; pair += 2) {
    GstElement *owner = find_owner (chain, first, pair[0]);

    if (!owner)
      return fail (error, "the style %s has no property %s", name, pair[0]);
    if (!stylize_value_set (owner, pair[0], pair[1], error))
      return FALSE;
  }
  return !preset || fail (error, "the style %s takes no preset", name);
}

static gboolean
add_link (Chain *chain, const gchar *text, GError **error)
{
  g_autofree gchar *name = stylize_link_get_name (text);

  if (stylize_link_is_own (name)) {
    GstElement *effect = make_effect (name, error);

    if (!effect)
      return FALSE;
    g_ptr_array_add (chain->links, NULL);
    g_ptr_array_add (chain->effects, effect);
    return apply_settings (chain, effect, text, error);
  }

  /* After a "!", an element keeps its name whatever the user has saved. */
  if (!chain->links->len || !pipeline_require (name, NULL)) {
    if (chain_is_style (text))
      return add_style (chain, text, error);
    if (chain_is_style (name))
      return add_tuned_style (chain, name, text, error);
  }
  g_ptr_array_add (chain->links, g_strdup (text));
  return TRUE;
}

static gboolean
add_links (Chain *chain, const gchar *text, GError **error)
{
  g_auto (GStrv) links = stylize_links_split (text);

  for (GStrv link = links; *link; link++) {
    if (!add_link (chain, *link, error))
      return FALSE;
  }
  return TRUE;
}

Chain *
chain_parse (const gchar *text, GError **error)
{
  g_autoptr (Chain) chain = g_new0 (Chain, 1);
  const gboolean is_named = chain_is_style (text);

  chain->effects = g_ptr_array_new_with_free_func (gst_object_unref);
  chain->links = g_ptr_array_new_with_free_func (g_free);
  chain->warnings = g_ptr_array_new_with_free_func (
      (GDestroyNotify) g_error_free);

  if (!(is_named ? add_style : add_links) (chain, text, error))
    return NULL;
  if (is_named) {
    g_autofree gchar *untuned = chain_describe (chain);

    chain_set_style (chain, text, untuned);
  }
  return g_steal_pointer (&chain);
}

void
chain_set_style (Chain *chain, const gchar *name, const gchar *untuned)
{
  g_free (chain->style);
  g_free (chain->untuned);
  chain->style = g_strdup (name);
  chain->untuned = g_strdup (untuned);
}

const gchar *
chain_get_style (const Chain *chain)
{
  g_autofree gchar *now = chain_describe (chain);

  return g_strcmp0 (now, chain->untuned) == 0 ? chain->style
      : *now                                  ? NULL
                                              : "none";
}

gchar *
chain_name_file (const Chain *chain, const gchar *extension)
{
  const gchar *stem = chain->style ? chain->style
      : chain->effects->len        ? chain_effect_name (chain, 0)
                                   : "none";

  return g_strdelimit (g_strconcat (stem, extension, NULL), "/", '-');
}

void
chain_free (Chain *chain)
{
  g_ptr_array_unref (chain->effects);
  g_ptr_array_unref (chain->links);
  g_ptr_array_unref (chain->warnings);
  g_free (chain->style);
  g_free (chain->untuned);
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
