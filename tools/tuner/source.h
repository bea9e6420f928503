/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Plays an input, round and round, as RGBA frames that fit a screen. */

#pragma once

#include "input/input.h"
#include "tuner/relay.h"

typedef struct {
  void (*frame) (const Frame *frame, gpointer data);
  void (*opened) (gpointer data); /* `input` is a new one */
  gpointer data;

  Input *input; /* NULL until one is open */
  gchar *name;

  Relay *relay;
  GCancellable *opening;
  guint timeout; /* for the first frame */
  gboolean has_played, has_tried_sample;
} Source;

/* If these fail before anything has played, the sample plays. */
void source_open (Source *source, const gchar *location);
void source_open_camera (Source *source, const Device *camera);

void source_open_sample (Source *source);
void source_clear (Source *source);
