/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The styles that show, each with its weight. At rest there is one. During a
 * fade the newest gains what the others lose, and all of them keep drawing. */

#pragma once

#include "style/gststylizechain.h"

typedef struct {
  GstStylizeChain *chain;
  gdouble weight; /* all of them add up to 1 */
} GstStylizeEntry;

/* A GArray of GstStylizeEntry. The newest is last, after the others by falling
 * weight. It is the streaming thread's. */
typedef GArray GstStylizeFade;

GstStylizeFade *gst_stylize_fade_new (void);

static inline GstStylizeEntry *
gst_stylize_fade_entry (const GstStylizeFade *self, guint index)
{
  return &g_array_index (self, GstStylizeEntry, index);
}

/* Whether that chain is the newest. */
gboolean gst_stylize_fade_ends_in (
    const GstStylizeFade *self, const GstStylizeChain *chain);

/* Makes it the newest, with no weight yet. */
void gst_stylize_fade_begin (GstStylizeFade *self, GstStylizeChain *chain);

/* Goes on by that share of a whole fade. TRUE if any style has gone by it. */
gboolean gst_stylize_fade_step (GstStylizeFade *self, gdouble step);

/* Replaces the frame with the mix of the styles, of which `mix` shows. */
GstFlowReturn gst_stylize_fade_draw (const GstStylizeFade *self,
    GstStylizeCanvas *canvas, GstBuffer **picture, gdouble mix);
