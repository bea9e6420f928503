/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The pipeline that takes an input through a chain to a file or a window. */

#pragma once

#include "chain/chain.h"
#include "output/output.h"

/* It owns none of these. */
typedef struct {
  const Input *input;
  guint n_camera_frames; /* 0 for no end */
  const gchar *keyer; /* or NULL */
  const Chain *chain;
  const gchar *output; /* NULL for a window, as is `format` */
  const OutputFormat *format;
  gboolean is_unasked; /* the user did not name the output */
} Job;

/* Whether the chain's result has transparency, and whether the output cannot
 * hold that. */
gboolean job_has_alpha (const Job *job);
gboolean job_needs_backdrop (const Job *job);

gboolean job_is_one_frame (const Job *job);

/* Whether it writes live video to a file. */
gboolean job_is_recording (const Job *job);

/* Of the output; 0 if that is not known. */
GstClockTime job_get_duration (const Job *job);

/* The video passes an identity called "meter". A single frame is taken at
 * "shutter". */
Launch *job_describe (const Job *job);
