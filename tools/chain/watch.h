/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Handles a pipeline's bus in the main loop, as a player does: buffering,
 * latency, a lost clock, and graphs for GST_DEBUG_DUMP_DOT_DIR. */

#pragma once

#include "chain/pipeline.h"

/* Only `trouble` must be set. */
typedef struct {
  void (*trouble) (GstObject *culprit, const GError *error, gboolean is_fatal,
      gpointer data);
  void (*end) (gpointer data);

  /* A stream's buffer has run low, or is full again. */
  void (*buffering) (gboolean is_low, gpointer data);
  gpointer data;
} Watch;

/* `watch` must last until the watch is stopped. */
void watch_start (const Watch *watch, Pipeline *pipeline);
void watch_stop (Pipeline *pipeline);

/* What comes from a bin in a watched pipeline goes to `watch` instead. */
void watch_claim (const Watch *watch, GstElement *bin);
