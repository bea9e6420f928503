/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* One of the tuner's pipelines. Frames go in at an appsrc called "feed", and
 * come out at RELAY_TAP. All calls, both ways, are in the main thread. */

#pragma once

#include "chain/pipeline.h"
#include "input/pixbuf.h"

#define RELAY_TAP " ! appsink name=tap max-buffers=1 drop=true"

typedef struct {
  GdkPixbuf *pixbuf;
  GstClockTime time; /* on the system clock */
} Frame;

/* `frame` and `end` may be NULL. Each may free the relay. */
typedef struct {
  void (*frame) (const Frame *frame, gpointer data);
  void (*trouble) (const GError *error, gboolean is_fatal, gpointer data);
  void (*end) (gpointer data);
} RelayCallbacks;

typedef struct Relay Relay;

/* Takes the pipeline and plays it. A failure to start comes as trouble. */
Relay *relay_new (
    Pipeline *pipeline, const RelayCallbacks *callbacks, gpointer data);
void relay_free (Relay *relay);

gpointer relay_get (Relay *relay, const gchar *name);

/* Passes over the frame if the feed already holds its max-buffers. The rate is
 * in frames a second, or 0 if it varies. */
void relay_push (Relay *relay, const Frame *frame, gint rate);

/* Ends the feed, and waits for all of it to pass. */
gboolean relay_drain (Relay *relay, GError **error);
