/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "style/gststylizebuild.h"

#include <string.h>

#include "config.h"
#include "syntax/saved.h"
#include "syntax/styles.h"

/* In bytes. It is far below what would exhaust a regular expression's stack. */
#define LONGEST_STYLE 8192

/* Chains reach into their elements' structs, which must be of this release. */
static GstElementFactory *
find_factory (const gchar *name, GError **error)
{
  if (!stylize_link_is_own (name)) {
    g_autofree gchar *names = g_strjoinv (", ", (GStrv) stylize_filter_names);

    g_set_error (error, STYLIZE_BAD_SETTING,
        "a style cannot have %s, but only %s and " STYLIZE_FINDER, name, names);
    return NULL;
  }

  g_autoptr (GstElementFactory) factory = gst_element_factory_find (name);
  g_autoptr (GstPlugin) plugin = factory
      ? gst_plugin_feature_get_plugin (GST_PLUGIN_FEATURE (factory))
      : NULL;

  if (plugin && g_str_equal (gst_plugin_get_package (plugin), PACKAGE) &&
      g_str_equal (gst_plugin_get_version (plugin), VERSION))
    return g_steal_pointer (&factory);
  g_set_error (error, GST_CORE_ERROR, GST_CORE_ERROR_MISSING_PLUGIN,
      "it needs the element %s of " PACKAGE " " VERSION
      ", which is not installed",
      name);
  return NULL;
}

static GstElement *
make_filter (const GPtrArray *others, const gchar *kind, GError **error)
{
  g_autoptr (GstElementFactory) factory = find_factory (kind, error);
  guint number = 0;

  if (!factory)
    return NULL;
  if (others->len == GST_STYLIZE_MAX_FILTERS) {
    g_set_error (error, STYLIZE_BAD_SETTING, "a style has at most %d elements",
        GST_STYLIZE_MAX_FILTERS);
    return NULL;
  }
  for (guint i = 0; i < others->len; i++)
    number += g_str_equal (
        GST_OBJECT_NAME (gst_element_get_factory (others->pdata[i])), kind);

  g_autofree gchar *name = g_strdup_printf ("%s%u", kind, number);
  GstElement *filter = gst_element_factory_create (factory, name);

  if (!filter)
    g_set_error (error, GST_CORE_ERROR, GST_CORE_ERROR_MISSING_PLUGIN,
        "the plugin of %s does not load", kind);
  return filter ? gst_object_ref_sink (filter) : NULL;
}

/* A value that cannot be read spoils the style. An unknown key does not. */
static gboolean
load_preset (GstStylizeTransform *owner, GstElement *filter, const gchar *name,
    GError **error)
{
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (
      (GDestroyNotify) g_error_free);

  if (!stylize_saved_load (filter, name, warnings, error))
    return FALSE;
  for (guint i = 0; i < warnings->len; i++) {
    if (g_error_matches (warnings->pdata[i], STYLIZE_BAD_SETTING)) {
      g_propagate_error (error, g_error_copy (warnings->pdata[i]));
      return FALSE;
    }
    gst_stylize_transform_warn (owner, warnings->pdata[i]);
  }
  return TRUE;
}

static gboolean
add_link (GstStylizeTransform *owner, GPtrArray *filters, const gchar *link,
    GError **error)
{
  g_autofree gchar *kind = stylize_link_get_name (link), *preset = NULL;
  GstElement *filter = make_filter (filters, kind, error);

  if (!filter)
    return FALSE;
  g_ptr_array_add (filters, filter);

  g_auto (GStrv) settings = stylize_link_get_settings (link, &preset, error);

  for (GStrv pair = settings; pair && *pair; pair += 2) {
    if (!stylize_value_set (filter, pair[0], pair[1], error))
      return FALSE;
  }
  return settings && (!preset || load_preset (owner, filter, preset, error));
}

/* The tuner shows a region with the finder before it, and saves no finder. */
static gboolean
add_finder (GPtrArray *filters, GError **error)
{
  for (guint i = 0; i < filters->len; i++) {
    const GstStylizeTransform *filter = filters->pdata[i];

    if (GST_STYLIZE_TRANSFORM_GET_CLASS (filter)->annotate)
      break;
    if (filter->settings.common.region.kind != STYLIZE_REGION_FRAME) {
      GstElement *finder = make_filter (filters, STYLIZE_FINDER, error);

      if (finder)
        g_ptr_array_insert (filters, 0, finder);
      return finder != NULL;
    }
  }
  return TRUE;
}

GPtrArray *
gst_stylize_build (
    GstStylizeTransform *owner, const gchar *style, GError **error)
{
  if (strlen (style) > LONGEST_STYLE) {
    g_set_error (error, STYLIZE_BAD_SETTING, "it is longer than %d bytes",
        LONGEST_STYLE);
    return NULL;
  }

  gboolean is_saved;
  g_autoptr (GError) damage = NULL;
  g_autofree gchar *text = stylize_styles_resolve (
      style, &is_saved, &damage, error);
  g_auto (GStrv) links = text ? stylize_links_split (text) : NULL;
  g_autoptr (GPtrArray) filters = g_ptr_array_new_with_free_func (
      gst_object_unref);

  for (GStrv link = links; link && *link; link++) {
    if (!add_link (owner, filters, *link, error))
      return NULL;
  }
  if (!text || (is_saved && !add_finder (filters, error)))
    return NULL;
  if (damage)
    gst_stylize_transform_warn (owner, damage);
  return g_steal_pointer (&filters);
}
