/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The cameras of Video4Linux, PipeWire and libcamera, as one list, and the
 * microphone. */

#pragma once

#include <gst/gst.h>

/* The PipeWire node that the tools make has this name, and its maker's process
 * ID under this key. */
#define DEVICE_OWN_NODE "gst-stylize"
#define DEVICE_OWN_KEY "gst-stylize.process"

/* In the order of the list. */
typedef enum {
  DEVICE_USB,
  DEVICE_WITHOUT_PATH, /* on a board, libcamera's work and Video4Linux's do not
                        */
  DEVICE_OTHER,
  DEVICE_UNLIKELY, /* it is grey, or names no mode */
  DEVICE_VIRTUAL, /* a loopback device, or the output of these tools */
} DeviceKind;

typedef struct {
  gchar *name;
  gchar *path; /* such as /dev/video0, or NULL */
  gchar *element; /* its source, in gst-launch's language */
  GstCaps *mode; /* the best that it offers; NULL if that is not known */
  DeviceKind kind;
} Device;

void device_free (Device *device);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Device, device_free)

/* Call first, before the program has a second thread. */
void device_init (gboolean needs_microphone);

/* An array of Device, without this process's own output. For the main thread.
 */
GPtrArray *device_list_cameras (void);

/* The desktop's default one, or NULL. */
Device *device_find_microphone (void);

gboolean device_is_path (const gchar *location);

/* By its number in the list from 1, its path, or a part of its name. With no
 * choice it is the first, or NULL with no error. */
Device *device_choose_camera (const gchar *choice, GError **error);
