/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Plays one input after another into the studio, as one unbroken stream of
 * frames that fit a screen. A clip plays round and round. Inputs start and stop
 * in a thread of their own. */

#pragma once

#include "input/input.h"
#include "tuner/studio.h"

typedef struct Take Take;

typedef struct {
  /* Of the latest input, in the main loop. None comes once it is stopped. */
  void (*trouble) (const GError *error, gboolean is_fatal, gpointer data);
  gpointer data;

  /* private */
  Pipeline *pipeline;
  GThreadPool *thread;
  Take *latest; /* the main thread's */
  Take *playing; /* the thread's, as is `bin` */
  GstElement *bin;
  GstClockTime time; /* of the last frame */
} Feed;

void feed_init (Feed *feed, Studio *studio);
void feed_clear (Feed *feed);

/* Takes `input`, which lasts until the next call. */
void feed_play (Feed *feed, Input *input);
void feed_stop (Feed *feed);

/* Whether the latest input has given a frame. */
gboolean feed_has_played (const Feed *feed);
