/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "syntax/saved.h"

#include "syntax/presets.h"

static GKeyFile *
read_presets (const gchar *filter, GError **damage)
{
  g_autoptr (GstElement) element = gst_element_factory_make (filter, NULL);

  /* The finder's plugin may be missing, or fail to load. */
  if (!element)
    return g_key_file_new ();
  gst_object_ref_sink (element);
  return stylize_presets_read_all (G_OBJECT_TYPE (element), damage);
}

gchar *
stylize_saved_name_link (const gchar *name, guint index)
{
  return index ? g_strdup_printf ("%s %u", name, index + 1) : g_strdup (name);
}

GStrv
stylize_saved_list (const gchar *filter, GError **damage)
{
  g_autoptr (GKeyFile) presets = read_presets (filter, damage);
  g_auto (GStrv) names = stylize_presets_list (presets);
  g_autoptr (GStrvBuilder) firsts = g_strv_builder_new ();

  for (gchar **name = names; *name; name++) {
    if (!g_key_file_has_key (
            presets, *name, STYLIZE_PRESETS_TAG "follows", NULL))
      g_strv_builder_add (firsts, *name);
  }
  return g_strv_builder_end (firsts);
}

gchar *
stylize_saved_describe (const gchar *filter, const gchar *name, GError **error)
{
  g_autoptr (GKeyFile) presets = read_presets (filter, NULL);
  g_autofree gchar *tag = g_key_file_get_value (
      presets, name, STYLIZE_PRESETS_TAG "chain", NULL);
  g_auto (GStrv) listed = g_regex_split_simple (
      "\\s+", tag ? g_strstrip (tag) : "", G_REGEX_RAW, 0);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < MAX (g_strv_length (listed), 1); i++) {
    g_autofree gchar *link = stylize_saved_name_link (name, i);
    g_autofree gchar *quoted = stylize_value_quote (link);

    if (i > 0 && !stylize_link_is_own (listed[i])) {
      g_set_error (error, STYLIZE_BAD_SETTING,
          "its chain tag has %s, which is not a filter of gst-stylize",
          listed[i]);
      return NULL;
    }
    g_string_append_printf (text, "%s%s @preset=%s", i ? " ! " : "",
        i ? listed[i] : filter, quoted);
  }
  return g_strdup (text->str);
}

static GstBusSyncReply
keep_warning (GstBus *bus, GstMessage *message, gpointer warnings)
{
  GError *warning;

  if (GST_MESSAGE_TYPE (message) == GST_MESSAGE_WARNING) {
    gst_message_parse_warning (message, &warning, NULL);
    g_ptr_array_add (warnings, warning);
  }
  gst_message_unref (message);
  return GST_BUS_DROP;
}

gboolean
stylize_saved_load (
    GstElement *element, const gchar *name, GPtrArray *warnings, GError **error)
{
  g_autoptr (GstBus) bus = gst_bus_new ();
  const guint n_before = warnings->len;

  gst_bus_set_sync_handler (bus, keep_warning, warnings, NULL);
  gst_element_set_bus (element, bus);

  const gboolean is_found = gst_preset_load_preset (GST_PRESET (element), name);

  gst_element_set_bus (element, NULL);
  if (is_found)
    return TRUE;

  /* The preset may be in a file that cannot be read. */
  const GError *cause = warnings->len > n_before ? warnings->pdata[n_before]
                                                 : NULL;

  g_set_error (error, STYLIZE_BAD_SETTING, "%s has no preset called %s%s%s",
      GST_OBJECT_NAME (gst_element_get_factory (element)), name,
      cause ? ". " : "", cause ? cause->message : "");
  return FALSE;
}
