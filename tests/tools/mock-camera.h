/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* "mockcamera", a live source that sends the JPEG at its `location` 30 times a
 * second. As a real camera does, it loses the frames that are not taken in
 * time.
 */

#pragma once

#include <gst/gst.h>

gboolean mock_camera_register (GstPlugin *plugin);
