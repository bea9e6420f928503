/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Makes a chain follow the property `style`. While the element runs, a chain
 * that is slow to start does so on a thread of its own, and one that cannot
 * start is refused with a warning. */

#pragma once

#include "style/gststylizechain.h"

typedef struct {
  GstStylizeTransform *element;

  /* Under the element's object lock. */
  GstStylizeChain
      *wanted; /* the property's value, and the element's children */
  GstStylizeChain *ready; /* the latest that started; NULL while stopped */
  GThreadPool *thread; /* from start to stop */
  GstVideoInfo info; /* zeroed until there are caps */
} GstStylizeChoice;

void gst_stylize_choice_init (
    GstStylizeChoice *self, GstStylizeTransform *element, const gchar *style);
void gst_stylize_choice_clear (GstStylizeChoice *self);

/* For any thread. A stopped element keeps a bad style, to refuse it when it
 * starts. */
void gst_stylize_choice_set (GstStylizeChoice *self, const gchar *style);

/* Both return a new reference. */
GstStylizeChain *gst_stylize_choice_get_wanted (GstStylizeChoice *self);
GstStylizeChain *gst_stylize_choice_get_ready (GstStylizeChoice *self);

/* Starts the wanted chain before it returns. */
gboolean gst_stylize_choice_start (GstStylizeChoice *self, GError **error);
void gst_stylize_choice_stop (GstStylizeChoice *self);

/* Waits until the wanted chain is ready or refused. */
void gst_stylize_choice_settle (GstStylizeChoice *self);

/* For new caps. The stream's first fail if its style cannot work with them. */
gboolean gst_stylize_choice_configure (
    GstStylizeChoice *self, const GstVideoInfo *info, GError **error);
