/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Chooses a camera's mode: its format, size and rate. */

#pragma once

#include <gst/gst.h>

/* The best for a face among those in system memory, or NULL if none can be
 * read. `offered` may be NULL. A mode has no rate if the camera names none. */
GstCaps *mode_choose (GstCaps *offered);

/* Infrared sensors, which laptops list beside their cameras, are grey. */
gboolean mode_is_grey (const GstCaps *mode);
