/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* PQ and HLG video, where white is not the top of the signal. It is reference
 * white, 203 nits, and sRGB colours are shown as ITU-R BT.2408 says. */

#pragma once

#include <gst/video/video.h>

typedef struct {
  gdouble white; /* as a share of the signal: 1 unless the video is HDR */

  /* private */
  GstVideoTransferFunction transfer;
  gdouble from_srgb[3][3]; /* to the video's primaries, in linear light */
} StylizeHdr;

void stylize_hdr_init (StylizeHdr *hdr, const GstVideoColorimetry *colorimetry);

static inline gboolean
stylize_hdr_is_on (const StylizeHdr *hdr)
{
  return hdr->white < 1;
}

/* The video's R', G' and B' for a colour, 0xRRGGBB. White gives 1. */
void stylize_hdr_color (const StylizeHdr *hdr, guint color, gdouble rgb[3]);
