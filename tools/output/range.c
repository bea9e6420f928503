/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "output/range.h"

#include <math.h>

#include "tools/output-orc.h"

gboolean
range_is_missed (const GstVideoInfo *in, const GstVideoInfo *out)
{
  return GST_VIDEO_INFO_IS_YUV (in) && GST_VIDEO_INFO_IS_YUV (out) &&
      in->colorimetry.matrix == out->colorimetry.matrix &&
      (in->colorimetry.range == GST_VIDEO_COLOR_RANGE_0_255) !=
      (out->colorimetry.range == GST_VIDEO_COLOR_RANGE_0_255);
}

void
range_change (GstVideoFrame *frame)
{
  const GstVideoFormatInfo *format = frame->info.finfo;
  const gboolean to_full = frame->info.colorimetry.range ==
      GST_VIDEO_COLOR_RANGE_0_255;
  gint offsets[2][GST_VIDEO_MAX_COMPONENTS], spans[2][GST_VIDEO_MAX_COMPONENTS];

  /* The old range's, then the new one's. */
  gst_video_color_range_offsets (
      GST_VIDEO_COLOR_RANGE_16_235, format, offsets[!to_full], spans[!to_full]);
  gst_video_color_range_offsets (
      GST_VIDEO_COLOR_RANGE_0_255, format, offsets[to_full], spans[to_full]);

  for (guint plane = 0; plane < format->n_planes; plane++) {
    guint32 from = 0, scale = 0, to = 0;

    for (guint byte = 0; byte < 2; byte++) {
      const guint c = format->n_planes == 1 ? byte : plane;

      from |= offsets[0][c] << 16 * byte;
      scale |= lround (16384.0 * spans[1][c] / spans[0][c]) << 16 * byte;
      to |= (offsets[1][c] * 32 + 16) << 16 * byte;
    }

    /* A row with an odd number of bytes is padded. */
    const gint n_bytes = GST_VIDEO_FRAME_COMP_WIDTH (frame, plane) *
        GST_VIDEO_FRAME_COMP_PSTRIDE (frame, plane);

    output_orc_change_range (GST_VIDEO_FRAME_PLANE_DATA (frame, plane),
        GST_VIDEO_FRAME_PLANE_STRIDE (frame, plane), (gint) from, (gint) scale,
        (gint) to, (n_bytes + 1) / 2,
        GST_VIDEO_FRAME_COMP_HEIGHT (frame, plane));
  }
}
