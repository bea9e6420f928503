/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Runs a job to its end, or to Ctrl-C. */

#pragma once

#include "job/job.h"

/* Leaves the output as it was unless there is a whole file to put there, or the
 * beginning of a recording. */
gboolean run_job (const Job *job, Pipeline *pipeline, GError **error);
