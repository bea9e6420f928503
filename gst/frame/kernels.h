/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>
#include <orc/orc.h>

/* Compiles every ORC program. Call it once, before any thread needs one.
 * Returns the JIT's target, such as "sse", or "none" if C fallbacks run. */
const gchar *stylize_kernels_init (void);

/* What the generated code calls in place of orc_program_compile(). */
OrcCompileResult stylize_kernel_compile (OrcProgram *program);
