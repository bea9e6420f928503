/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Jobs whose bytes are pinned. A line of their file holds a seed, the MD5 of
 * the output and the settings. As those are written out, a job stays the same
 * when an element gains a property or an enum value. */

#pragma once

#include "support/jobs.h"

/* The file's lines. */
GStrv pinned_read (const gchar *path);

Job *pinned_parse (const gchar *line);

/* Runs the job, and returns its line. */
gchar *pinned_run (const Job *job);
