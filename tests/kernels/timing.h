/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Times a kernel on rows that lie in the cache. */

#pragma once

#include <orc/orc.h>

void timing_print_heading (void);

/* A row of Markdown: its cycles, and those for each of its operations. */
void timing_print (OrcProgram *program);
