/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* One of the tuner's pipelines. Frames go in at an appsrc called "feed", and
 * come out at STAGE_TAP. All calls, both ways, are in the main thread. */

#pragma once

#include "chain/pipeline.h"
#include "input/pixbuf.h"

#define STAGE_TAP " ! appsink name=tap max-buffers=1 drop=true"

typedef struct {
  GdkPixbuf *pixbuf;
  GstClockTime time; /* on the system clock */
} Frame;

/* `frame` and `end` may be NULL. Each may free the stage. */
typedef struct {
  void (*frame) (const Frame *frame, gpointer data);
  void (*trouble) (const GError *error, gboolean is_fatal, gpointer data);
  void (*end) (gpointer data);
} StageCallbacks;

typedef struct Stage Stage;

/* Takes the pipeline and plays it. A failure to start comes as trouble. */
Stage *stage_new (
    Pipeline *pipeline, const StageCallbacks *callbacks, gpointer data);
void stage_free (Stage *stage);

gpointer stage_get (Stage *stage, const gchar *name);

/* Passes over the frame if the feed already holds its max-buffers. The rate is
 * in frames a second, or 0 if it varies. */
void stage_push (Stage *stage, const Frame *frame, gint rate);

/* Ends the feed, and waits for all of it to pass. */
gboolean stage_drain (Stage *stage, GError **error);
