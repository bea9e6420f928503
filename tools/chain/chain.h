/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A chain of effects: "neonize look=webcam ! bloom look=neon". */

#pragma once

#include "syntax/link.h"

#define CHAIN_DEFAULT "olkline look=webcam"

typedef struct {
  GPtrArray *effects; /* the GstElements of this plugin, with their settings */
  GPtrArray *links; /* of all elements: other plugins' text, or NULL for ours */
  GPtrArray *warnings; /* a GError for each setting that has no effect */
} Chain;

Chain *chain_parse (const gchar *text, GError **error);
void chain_free (Chain *chain);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Chain, chain_free)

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

/* The values of `look`, which end as stylize_value_is_choice() says. */
const GEnumValue *chain_list_looks (const gchar *name, GError **error);
