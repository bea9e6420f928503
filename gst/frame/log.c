/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/log.h"

GST_DEBUG_CATEGORY (gst_stylize_debug);
GST_DEBUG_CATEGORY (gst_stylize_graph_debug);
GST_DEBUG_CATEGORY (gst_stylize_mux_debug);

void
stylize_log_init (void)
{
  GST_DEBUG_CATEGORY_INIT (gst_stylize_debug, "stylize", 0, "Stylize filters");
  GST_DEBUG_CATEGORY_INIT (
      gst_stylize_graph_debug, "stylizegraph", 0, "Stylize's graphs of rows");
  GST_DEBUG_CATEGORY_INIT (
      gst_stylize_mux_debug, "stylizemux", 0, "G-buffer muxer");
}
