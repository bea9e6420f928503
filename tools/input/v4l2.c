/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* For realpath(). */
#define _XOPEN_SOURCE 700

#include "input/v4l2.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <linux/videodev2.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "chain/error.h"
#include "syntax/value.h"

/* Without exclusive_caps, only this tells that a loopback device is being fed.
 */
static gboolean
is_fed (const gchar *path)
{
  g_autofree gchar *name = g_path_get_basename (path), *state = NULL;
  g_autofree gchar *file = g_build_filename (
      "/sys/class/video4linux", name, "state", NULL);

  return g_file_get_contents (file, &state, NULL, NULL) &&
      g_str_has_prefix (state, "capture");
}

V4l2Node *
v4l2_ask (const gchar *path, GError **error)
{
  const gint fd = g_open (path, O_RDWR | O_NONBLOCK | O_CLOEXEC | O_NOCTTY, 0);
  struct v4l2_capability facts = { 0 };

  if (fd < 0) {
    fail (error, "cannot open %s: %s", path, g_strerror (errno));
    return NULL;
  }

  const gboolean has_answered = ioctl (fd, VIDIOC_QUERYCAP, &facts) == 0;

  g_close (fd, NULL);
  if (!has_answered) {
    fail (error, "%s is not a video device", path);
    return NULL;
  }

  V4l2Node *node = g_new (V4l2Node, 1);
  char *real_path = realpath (path, NULL);

  *node = (V4l2Node){ g_strdup (real_path ? real_path : path),
    g_utf8_make_valid ((const gchar *) facts.card, -1),
    g_str_equal ((const gchar *) facts.driver, V4L2_LOOPBACK_DRIVER) };
  node->takes_video = facts.device_caps & V4L2_CAP_VIDEO_OUTPUT &&
      !is_fed (node->path);
  free (real_path);
  return node;
}

void
v4l2_node_free (V4l2Node *node)
{
  g_free (node->path);
  g_free (node->name);
  g_free (node);
}

gint
v4l2_compare_paths (const gchar *a, const gchar *b)
{
  return a && b && strlen (a) != strlen (b) ? (gint) (strlen (a) - strlen (b))
                                            : g_strcmp0 (a, b);
}

static gint
compare_nodes (gconstpointer a, gconstpointer b)
{
  return v4l2_compare_paths (
      (*(V4l2Node *const *) a)->path, (*(V4l2Node *const *) b)->path);
}

GPtrArray *
v4l2_list (void)
{
  g_autoptr (GDir) folder = g_dir_open ("/dev", 0, NULL);
  GPtrArray *nodes = g_ptr_array_new_with_free_func (
      (GDestroyNotify) v4l2_node_free);

  for (const gchar *name; folder && (name = g_dir_read_name (folder));) {
    g_autofree gchar *path = g_strconcat ("/dev/", name, NULL);
    V4l2Node *node = g_str_has_prefix (name, "video") ? v4l2_ask (path, NULL)
                                                      : NULL;

    if (node)
      g_ptr_array_add (nodes, node);
  }
  g_ptr_array_sort (nodes, compare_nodes);
  return nodes;
}

gchar *
v4l2_describe (const gchar *element, const gchar *path)
{
  g_autofree gchar *quoted = stylize_value_quote (path);

  return g_strconcat (element, " device=", quoted, NULL);
}
