/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The pipeline that takes an input through a chain to a file, a window or other
 * programs. */

#pragma once

#include "chain/traits.h"
#include "input/part.h"
#include "live/outlet.h"
#include "output/output.h"

#define JOB_MAX_OUTLETS 2

/* It owns none of these. */
typedef struct {
  const Input *input;
  InputFlags flags; /* what the user asked for */
  Part part;
  const gchar *keyer; /* or NULL */
  const Chain *chain;
  const gchar *output; /* NULL for no file, as is `format` */
  const OutputFormat *format;
  gboolean is_unasked; /* the user did not name the output */
  const Outlet *outlets[JOB_MAX_OUTLETS + 1]; /* they end with NULL */
} Job;

/* Whether the chain's result has transparency, and whether the output cannot
 * hold that. */
gboolean job_has_alpha (const Job *job);
gboolean job_needs_backdrop (const Job *job);

gboolean job_is_one_frame (const Job *job);

/* Whether it writes live video to a file. */
gboolean job_is_recording (const Job *job);

gboolean job_has_window (const Job *job);

/* Whether it runs in real time, so that --switch applies to it. */
gboolean job_is_live (const Job *job);

/* Whether its chain is drawn on a stage, and so can be switched. */
gboolean job_has_stage (const Job *job);

/* Of the output; 0 if that is not known. */
GstClockTime job_get_duration (const Job *job);

/* The video passes an identity called "meter". A single frame is taken at
 * "shutter". */
Launch *job_describe (const Job *job);

/* Makes the pipeline of that launch ready to play. A file is written to
 * `location`. */
void job_prepare (const Job *job, Pipeline *pipeline, const gchar *location);
