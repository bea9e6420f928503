/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Asks Video4Linux devices what they are. GStreamer's providers miss a loopback
 * device that lacks exclusive_caps, and PipeWire's lists none that is idle. */

#pragma once

#include <glib.h>

#define V4L2_LOOPBACK_DRIVER "v4l2 loopback"

typedef struct {
  gchar *path; /* with any links followed */
  gchar *name;
  gboolean is_loopback;
  gboolean takes_video; /* it is an output, and nothing feeds it yet */
} V4l2Node;

V4l2Node *v4l2_ask (const gchar *path, GError **error);
void v4l2_node_free (V4l2Node *node);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (V4l2Node, v4l2_node_free)

/* The V4l2Nodes that this user can open, from /dev/video0 up. */
GPtrArray *v4l2_list (void);

/* For sorting: /dev/video2 comes before /dev/video10. Either may be NULL. */
gint v4l2_compare_paths (const gchar *a, const gchar *b);

/* `element` with that device, in gst-launch's language. */
gchar *v4l2_describe (const gchar *element, const gchar *path);
