/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Timing contenders side by side. */

#pragma once

#include "benchmarks/clip.h"
#include "benchmarks/contender.h"

typedef struct {
  Contender *contender;
  const Clip *clip;

  /* private */
  GstBufferPool *pool;
  guint8 *out;
  GArray *times; /* of doubles, in milliseconds */
} Lane;

typedef struct {
  gdouble median, slowest; /* of the frames, in milliseconds */
} Times;

/* `name` is a library's, "copy", or what contender_new_elements() takes. */
Lane *lane_new (const gchar *name, const Clip *clip);
void lane_free (Lane *lane);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Lane, lane_free)

Times lane_time (Lane *lane, gint n_bursts);

/* Lanes take turns, a burst of frames each, so that the machine's moods fall on
 * both alike. Gives each one's median, in milliseconds. */
void lanes_race (Lane *first, Lane *second, gint n_bursts, gdouble ms[2]);

/* Prints the last cell of a row: the aim, and whether it was met. */
void print_aim (gdouble aim, gboolean met);
