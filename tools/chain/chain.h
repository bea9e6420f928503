/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A chain of effects: "neonize look=webcam ! bloom look=neon". */

#pragma once

#include <gst/gst.h>

#define CHAIN_DEFAULT "olkline look=webcam"

/* The element that finds people. It may be missing, as it is another plugin. */
#define CHAIN_FINDER "personmatte"

/* The filters. Ends with NULL. */
extern const gchar *const chain_effect_names[];

/* Whether it is one of those, or the finder. */
gboolean chain_knows (const gchar *name);

typedef struct {
  GPtrArray *effects; /* the GstElements of this plugin, with their settings */
  GPtrArray *links; /* of all elements: other plugins' text, or NULL for ours */
  GPtrArray *undone; /* "gain=4", if it was typed and then replaced */
} Chain;

/* Forgives what people type: either kind of quotes or none, and #rrggbb. */
Chain *chain_parse (const gchar *text, GError **error);
void chain_free (Chain *chain);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Chain, chain_free)

/* Whether `text` begins as a chain does. */
gboolean chain_recognize (const gchar *text);

/* With the settings of the moment, in gst-launch's language. */
gchar *chain_describe (const Chain *chain);

const gchar *chain_effect_name (const Chain *chain, guint index);

/* Whether opaque video comes out with transparency. */
gboolean chain_makes_alpha (const Chain *chain);

/* Whether opaque video would reach a celoutline with nothing to outline. */
gboolean chain_needs_key (const Chain *chain);

/* Whether an effect has a region, and nothing before it could mark a subject.
 */
gboolean chain_needs_subject (const Chain *chain);

/* Whether what it draws shows better on white than on black. */
gboolean chain_suits_white (const Chain *chain);

/* Where GstPreset keeps the user's presets; it has no call that tells. */
gchar *chain_get_preset_dir (void);
gchar *chain_get_preset_file (GstElement *effect);

/* The values of an effect's `look`, which end as property_is_choice() says. */
const GEnumValue *chain_list_looks (const gchar *name, GError **error);
