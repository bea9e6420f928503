/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/hdr.h"

#include <math.h>

/* In nits. HLG's are those of the display that it is graded on. */
#define REFERENCE_WHITE 203.0
#define PQ_PEAK 10000
#define HLG_PEAK 1000
#define HLG_GAMMA 1.2

typedef struct {
  gdouble x, y;
} Chromaticity;

/* Twice the signed area of a triangle. */
static gdouble
area (Chromaticity a, Chromaticity b, Chromaticity c)
{
  return (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
}

/* How much of each primary makes a colour, in units where X + Y + Z is 1. */
static void
mix_from (
    const GstVideoColorPrimariesInfo *p, Chromaticity color, gdouble shares[3])
{
  const Chromaticity red = { p->Rx, p->Ry }, green = { p->Gx, p->Gy },
                     blue = { p->Bx, p->By };
  const gdouble whole = area (red, green, blue);

  shares[0] = area (color, green, blue) / whole;
  shares[1] = area (red, color, blue) / whole;
  shares[2] = area (red, green, color) / whole;
}

/* Scaled so that white stays white. */
static void
init_primaries (StylizeHdr *hdr, GstVideoColorPrimaries primaries)
{
  const GstVideoColorPrimariesInfo *srgb = gst_video_color_primaries_get_info (
      GST_VIDEO_COLOR_PRIMARIES_BT709);
  const GstVideoColorPrimariesInfo *video = gst_video_color_primaries_get_info (
      primaries == GST_VIDEO_COLOR_PRIMARIES_UNKNOWN
          ? GST_VIDEO_COLOR_PRIMARIES_BT2020
          : primaries);
  const Chromaticity white = { srgb->Wx, srgb->Wy };
  const Chromaticity colors[3] = { { srgb->Rx, srgb->Ry },
    { srgb->Gx, srgb->Gy }, { srgb->Bx, srgb->By } };
  gdouble srgb_white[3], video_white[3], shares[3];

  mix_from (srgb, white, srgb_white);
  mix_from (video, white, video_white);
  for (gint j = 0; j < 3; j++) {
    mix_from (video, colors[j], shares);
    for (gint i = 0; i < 3; i++)
      hdr->from_srgb[i][j] = shares[i] * srgb_white[j] / video_white[i];
  }
}

/* From linear light, where 1 is reference white, to a share of the signal. */
static void
encode (GstVideoTransferFunction transfer, gdouble rgb[3])
{
  gdouble scale = REFERENCE_WHITE / PQ_PEAK;

  /* HLG holds the scene's light; a display applies a gamma to luminance. */
  if (transfer == GST_VIDEO_TRANSFER_ARIB_STD_B67) {
    const gdouble luminance = 0.2627 * rgb[0] + 0.6780 * rgb[1] +
        0.0593 * rgb[2];

    scale = luminance > 0
        ? pow (luminance * REFERENCE_WHITE / HLG_PEAK, 1 / HLG_GAMMA) /
            luminance
        : 0;
  }
  for (gint c = 0; c < 3; c++)
    rgb[c] = gst_video_transfer_function_encode (transfer, rgb[c] * scale);
}

void
stylize_hdr_init (StylizeHdr *hdr, const GstVideoColorimetry *colorimetry)
{
  gdouble white[3] = { 1, 1, 1 };

  hdr->transfer = colorimetry->transfer;
  if (hdr->transfer == GST_VIDEO_TRANSFER_SMPTE2084 ||
      hdr->transfer == GST_VIDEO_TRANSFER_ARIB_STD_B67) {
    init_primaries (hdr, colorimetry->primaries);
    encode (hdr->transfer, white);
  }
  hdr->white = white[0];
}

void
stylize_hdr_color (const StylizeHdr *hdr, guint color, gdouble rgb[3])
{
  gdouble linear[3];

  for (gint c = 0; c < 3; c++)
    rgb[c] = (color >> (16 - 8 * c) & 0xff) / 255.0;
  if (!stylize_hdr_is_on (hdr))
    return;

  for (gint c = 0; c < 3; c++)
    linear[c] = gst_video_transfer_function_decode (
        GST_VIDEO_TRANSFER_SRGB, rgb[c]);
  for (gint c = 0; c < 3; c++) {
    const gdouble *k = hdr->from_srgb[c];

    rgb[c] = fmax (k[0] * linear[0] + k[1] * linear[1] + k[2] * linear[2], 0);
  }
  encode (hdr->transfer, rgb);
  for (gint c = 0; c < 3; c++)
    rgb[c] /= hdr->white;
}
