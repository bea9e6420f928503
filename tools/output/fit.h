/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* "fit", a private element that gives every frame the caps of the first. A file
 * has one size and rate, but a recorded call or broadcast can change its own.
 *
 * A frame of another shape is scaled to fit between black bars. The first one
 * is not scaled: where the codec needs it, its last row or column is cut. */

#pragma once

#include <gst/video/video.h>

#include "chain/launch.h"

typedef struct {
  gboolean is_even; /* as 4:2:0 and 4:2:2 need */
  gint least_size; /* of a side */
  GstVideoFieldOrder field_order; /* for interlaced caps that lack one */

  /* It converts by itself, with no videoconvert before it. That gets the range
   * right for any input, but `raw_caps` must name a colorimetry. */
  gboolean converts;
} FitRules;

/* `raw_caps` are the fields that the frames are converted to. */
void fit_add (Launch *launch, const gchar *raw_caps, const FitRules *rules);
