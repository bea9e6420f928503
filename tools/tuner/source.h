/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Opens what the user chooses for the feed, and tells of what goes wrong. */

#pragma once

#include "tuner/feed.h"

typedef struct {
  void (*opened) (gpointer data); /* `input` is a new one */
  gpointer data;

  const Input *input; /* NULL until one is open */
  gchar *name;

  /* private */
  Feed feed;
  GCancellable *opening;
  guint timeout; /* for the first frame */
  gboolean has_played, has_tried_sample;
} Source;

void source_init (Source *source, Studio *studio);
void source_clear (Source *source);

/* If these fail before anything has played, the sample plays. */
void source_open (Source *source, const gchar *location);
void source_open_camera (Source *source, const Device *camera);

void source_open_sample (Source *source);
