/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "chain/traits.h"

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

gboolean
chain_is_own (const Chain *chain)
{
  return chain->effects->len == chain->links->len;
}
