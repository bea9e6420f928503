/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The pipeline that takes an input through a chain to a file or a window. */

#pragma once

#include "common/chain.h"
#include "common/input.h"

typedef struct {
  Chain *chain;
  Input *input;
  gchar *output; /* NULL for a window */
  guint n_camera_frames; /* 0 for no end */

  /* From job_plan(). The video passes an identity called "meter". */
  Launch *launch;
  gboolean is_one_frame;
  GstClockTime duration; /* of the output, or none */
} Job;

void job_clear (Job *job);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Job, job_clear)

/* Tells the user of what the output will lack. */
gboolean job_plan (Job *job, GError **error);
