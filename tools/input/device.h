/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Cameras, and the loopback devices that pose as cameras to other programs. */

#pragma once

#include <gst/gst.h>

typedef struct {
  gchar *name;
  gchar *path; /* such as /dev/video0, or NULL */
  gchar *element; /* its source or sink, in gst-launch's language */
  GstCaps *mode; /* the best that a camera offers; NULL if that is not known */
} Device;

void device_free (Device *device);

/* Arrays of Device. The likeliest camera comes first. */
GPtrArray *device_list_cameras (void);
GPtrArray *device_list_loopbacks (void);

gboolean device_is_path (const gchar *location);

/* By its number in the list from 1, its path, or a part of its name. A path
 * that is not in the list is added to it. With no choice it is the first, or
 * NULL with no error. */
const Device *device_choose_camera (
    GPtrArray *cameras, const gchar *choice, GError **error);
