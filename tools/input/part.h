/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A part of an input: --start and --duration. */

#pragma once

#include "input/input.h"

/* A zeroed one is the whole. Live input counts from its first frame. */
typedef struct {
  GstClockTime start;
  GstClockTime duration; /* 0 for no end */
  guint n_frames; /* 0 for no end */
} Part;

/* Reads "90", "1:30", "1:30.5" or "1:01:30". */
gboolean part_parse_time (const gchar *text, GstClockTime *time);

gboolean part_is_whole (const Part *part);

/* What a part of something that lasts `whole` lasts. Either may be unknown. */
GstClockTime part_get_duration (const Part *part, GstClockTime whole);

/* Lets only the part reach `heads`, with times from 0. They are the first
 * element of the video's branch and of each sound's, after
 * timing_keep_moving(). It may pause the pipeline, to seek. */
void part_prepare (const Part *part, const Input *input, Pipeline *pipeline,
    const GPtrArray *heads);
