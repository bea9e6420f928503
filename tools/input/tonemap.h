/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* "tonemap", a private element that makes sRGB of PQ and HLG. videoconvert
 * takes their peak for white, which leaves the picture nearly black. */

#pragma once

#include <gst/video/video.h>

#include "chain/launch.h"

void tone_map_add (Launch *launch, const GstVideoColorimetry *colorimetry);

static inline gboolean
tone_map_applies (GstVideoTransferFunction transfer)
{
  return transfer == GST_VIDEO_TRANSFER_SMPTE2084 ||
      transfer == GST_VIDEO_TRANSFER_ARIB_STD_B67;
}
