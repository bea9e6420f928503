/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

/* What each plugin file does as it loads: it compiles its kernels, and
 * registers the log, the meta and the allocator unless the other file has. */
void gst_stylize_plugin_prepare (void);
