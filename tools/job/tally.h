/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Counts what goes into a job and what its muxer gets, to name what is lost on
 * the way, whatever the cause. */

#pragma once

#include "job/job.h"

typedef struct Tally Tally;

/* For a job that has a muxer. Call before it plays. The pipeline owns it. */
Tally *tally_new (const Job *job, Pipeline *pipeline);

/* Call at the end of the stream. Returns a phrase for each loss. */
GPtrArray *tally_list_losses (Tally *tally);
