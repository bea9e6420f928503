/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The plugin's debug categories. GST_DEBUG=stylize*:6 shows them all. */

#pragma once

#include <gst/gst.h>

GST_DEBUG_CATEGORY_EXTERN (gst_stylize_debug);
GST_DEBUG_CATEGORY_EXTERN (gst_stylize_graph_debug);
GST_DEBUG_CATEGORY_EXTERN (gst_stylize_mux_debug);

void stylize_log_init (void);

#define STYLIZE_DEBUG(element, ...) \
  GST_CAT_DEBUG_OBJECT (gst_stylize_debug, (element), __VA_ARGS__)

/* For a choice that all bands make alike on each frame. The top one logs it. */
#define STYLIZE_LOG(band, ...) \
  G_STMT_START \
  { \
    if ((band)->range.start == 0) \
      GST_CAT_LOG_OBJECT (gst_stylize_debug, (band)->element, __VA_ARGS__); \
  } \
  G_STMT_END
