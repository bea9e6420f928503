/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/preset.h"

#include <string.h>

#include "chain/error.h"
#include "chain/launch.h"

static GstElement *
make_effect (const gchar *effect)
{
  return gst_object_ref_sink (gst_element_factory_make (effect, NULL));
}

/* NULL if it has none. */
static gchar *
get_tag (GstElement *effect, const gchar *name, const gchar *tag)
{
  gchar *value = NULL;

  gst_preset_get_meta (GST_PRESET (effect), name, tag, &value);
  return value;
}

static gchar *
name_link (const gchar *name, guint index)
{
  return index ? g_strdup_printf ("%s %u", name, index + 1) : g_strdup (name);
}

gchar **
preset_list (const gchar *effect)
{
  g_autoptr (GstElement) element = make_effect (effect);
  g_auto (GStrv) names = gst_preset_get_preset_names (GST_PRESET (element));
  g_autoptr (GStrvBuilder) firsts = g_strv_builder_new ();

  for (gchar **name = names; name && *name; name++) {
    g_autofree gchar *leader = get_tag (element, *name, "follows");

    if (!leader)
      g_strv_builder_add (firsts, *name);
  }
  return g_strv_builder_end (firsts);
}

gchar *
preset_describe (const gchar *effect, const gchar *name)
{
  g_autoptr (GstElement) element = make_effect (effect);
  g_autofree gchar *tag = get_tag (element, name, "chain");
  g_auto (GStrv) effects = g_strsplit (tag ? tag : "", " ", -1);
  GString *description = g_string_new (NULL);

  /* A file that was edited cannot bring in another plugin's element. */
  for (guint i = 0; i == 0 || i < g_strv_length (effects); i++) {
    g_autofree gchar *link = name_link (name, i);
    g_autofree gchar *quoted = launch_quote (link);

    if (i == 0 || g_strv_contains (chain_effect_names, effects[i]))
      g_string_append_printf (description, "%s%s @preset=%s", i ? " ! " : "",
          i ? effects[i] : effect, quoted);
  }
  return g_string_free (description, FALSE);
}

gboolean
preset_exists (const Chain *chain, const gchar *name)
{
  for (guint i = 0; i < chain->effects->len; i++) {
    g_auto (GStrv) names = gst_preset_get_preset_names (
        chain->effects->pdata[i]);
    g_autofree gchar *link = name_link (name, i);

    if (names && g_strv_contains ((const gchar *const *) names, link))
      return TRUE;
  }
  return FALSE;
}

static gboolean
fail_to_write (GError **error)
{
  g_autofree gchar *dir = chain_get_preset_dir ();

  return fail (error, "cannot write to %s", dir);
}

gboolean
preset_save (const Chain *chain, const gchar *name, GError **error)
{
  g_autoptr (GString) effects = g_string_new (NULL);

  /* It names a group in a key file, and GstPreset hides those that begin so. */
  if (!g_regex_match_simple (
          "^[^_\\[\\]\\p{Cc}][^\\[\\]\\p{Cc}]*$", name, 0, 0))
    return fail (error, "a name cannot be empty, begin with _, or have [ or ]");

  for (guint i = 0; i < chain->effects->len; i++)
    g_string_append_printf (
        effects, "%s%s", i ? " " : "", chain_effect_name (chain, i));
  for (guint i = 0; i < chain->effects->len; i++) {
    GstPreset *effect = chain->effects->pdata[i];
    g_autofree gchar *link = name_link (name, i);

    if (!gst_preset_save_preset (effect, link) ||
        !gst_preset_set_meta (effect, link, "chain", i ? NULL : effects->str) ||
        !gst_preset_set_meta (effect, link, "follows", i ? name : NULL))
      return fail_to_write (error);
  }
  return TRUE;
}

gboolean
preset_delete (const Chain *chain, const gchar *name, GError **error)
{
  for (guint i = 0; i < chain->effects->len; i++) {
    g_autofree gchar *link = name_link (name, i);

    if (!gst_preset_delete_preset (chain->effects->pdata[i], link))
      return fail_to_write (error);
  }
  return TRUE;
}

gboolean
preset_has_same_home (const gchar *a, const gchar *b)
{
  return strncmp (a, b, strcspn (a, " ") + 1) == 0;
}
