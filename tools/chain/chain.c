/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "chain/chain.h"

#include "chain/pipeline.h"
#include "chain/property.h"
#include "syntax/saved.h"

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

static gboolean
add_link (Chain *chain, const gchar *text, GError **error)
{
  g_autofree gchar *name = stylize_link_get_name (text);

  if (!stylize_link_is_own (name)) {
    g_ptr_array_add (chain->links, g_strdup (text));
    return TRUE;
  }

  GstElement *effect = make_effect (name, error);

  if (!effect)
    return FALSE;
  g_ptr_array_add (chain->links, NULL);
  g_ptr_array_add (chain->effects, effect);
  return apply_settings (chain, effect, text, error);
}

Chain *
chain_parse (const gchar *text, GError **error)
{
  g_auto (GStrv) links = stylize_links_split (text);
  g_autoptr (Chain) chain = g_new (Chain, 1);

  chain->effects = g_ptr_array_new_with_free_func (gst_object_unref);
  chain->links = g_ptr_array_new_with_free_func (g_free);
  chain->warnings = g_ptr_array_new_with_free_func (
      (GDestroyNotify) g_error_free);

  for (GStrv link = links; *link; link++) {
    if (!add_link (chain, *link, error))
      return NULL;
  }
  return g_steal_pointer (&chain);
}

void
chain_free (Chain *chain)
{
  g_ptr_array_unref (chain->effects);
  g_ptr_array_unref (chain->links);
  g_ptr_array_unref (chain->warnings);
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
       !is_effect (chain, i, STYLIZE_FINDER);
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

    if (is_transparent (effect) && !is_effect (chain, i, STYLIZE_FINDER))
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
