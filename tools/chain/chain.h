/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A chain of effects: "neonize look=webcam ! bloom look=neon". */

#pragma once

#include "syntax/link.h"

#define CHAIN_DEFAULT "olkline look=webcam"

typedef struct {
  GPtrArray *effects; /* the GstElements of this plugin, with their settings */
  GPtrArray *links; /* of all elements: other plugins' text, or NULL for ours */
  GPtrArray *warnings; /* a GError for each setting that has no effect */
  gchar *style, *untuned; /* the style that it began as, and that in full */
} Chain;

gboolean chain_is_style (const gchar *name);

/* Whether `text` begins as a chain does, with an effect or a style's name. */
gboolean chain_recognize (const gchar *text);

/* A style stands for its links. */
Chain *chain_parse (const gchar *text, GError **error);
void chain_free (Chain *chain);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Chain, chain_free)

/* With the settings of the moment, in gst-launch's language. */
gchar *chain_describe (const Chain *chain);

/* It is the style `name` whenever chain_describe() gives `untuned`. */
void chain_set_style (Chain *chain, const gchar *name, const gchar *untuned);

/* The name of the style that it is, or NULL if it has been tuned or never was
 * one. */
const gchar *chain_get_style (const Chain *chain);

/* A name for a file that it makes, such as "neon.mp4". */
gchar *chain_name_file (const Chain *chain, const gchar *extension);

const gchar *chain_effect_name (const Chain *chain, guint index);

/* The values of `look`, which end as stylize_value_is_choice() says. */
const GEnumValue *chain_list_looks (const gchar *name, GError **error);
