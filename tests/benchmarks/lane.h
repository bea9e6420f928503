/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Timing contenders side by side. */

#pragma once

#include <stdio.h>

#include "benchmarks/clip.h"
#include "benchmarks/contender.h"

typedef struct {
  Contender *contender; /* NULL if another process has it */
  const Clip *clip;

  /* private */
  GstBufferPool *pool;
  guint8 *out;
  GArray *times; /* of doubles, in milliseconds */
  FILE *requests, *answers; /* to and from that process */
} Lane;

typedef struct {
  gdouble median, slowest, first; /* of the frames, in milliseconds */
} Times;

/* `name` is a library's, "copy", or what contender_new_elements() takes. */
Lane *lane_new (const gchar *name, const Clip *clip);

/* The same in a process of its own, which loads the plugins from that folder.
 */
Lane *lane_new_elsewhere (
    const gchar *name, const Clip *clip, const gchar *plugins);

/* Acts as that process until its lane is freed. FALSE if this is not one. */
gboolean lane_serve (gchar **argv);

void lane_free (Lane *lane);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Lane, lane_free)

Times lane_time (Lane *lane, gint n_bursts);

/* Times the same frames in several new lanes, and takes each frame's shortest
 * time. So what stands out is its own work, and not the machine's. The first
 * frame, which allocates, does not count as the slowest. */
Times lane_time_each_frame (
    const gchar *name, const Clip *clip, gint n_frames, gint n_runs);

/* Lanes take turns, a burst of frames each, so that the machine's moods fall on
 * both alike. Gives each one's median, in milliseconds. */
void lanes_race (Lane *first, Lane *second, gint n_bursts, gdouble ms[2]);

/* Prints the last cell of a row: the aim, and whether it was met. */
void print_aim (gdouble aim, gboolean met);
