/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Makes a job of what the user asked for, says what it will do, and runs it. */

#pragma once

#include "job/job.h"
#include "live/options.h"

typedef struct {
  LiveOptions live;
  Part part;
  gboolean sdr, dry_run;
} Request;

/* Opens a file or a URI. If `location` is NULL or a device, it opens a camera,
 * or else the sample. */
Input *plan_open_input (const Request *request, const gchar *location,
    const gchar *output, GError **error);

/* `output` may be NULL. `is_unasked` says that the user did not name it. */
gboolean plan_carry_out (const Request *request, const Chain *chain,
    const Input *input, const gchar *output, gboolean is_unasked,
    GError **error);
