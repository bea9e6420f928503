/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What a video format's bytes mean: where each channel lies, and the matrices
 * between its codes and RGB. */

#pragma once

#include "frame/hdr.h"

#define STYLIZE_MAX_SIZE 16384
/* Pixels count as at most this many times as wide as high, or as narrow. */
#define STYLIZE_MAX_ASPECT 4

#define STYLIZE_PACKED_ALPHA_FORMATS "AYUV, RGBA, BGRA, ARGB, ABGR"
#define STYLIZE_ALPHA_FORMATS STYLIZE_PACKED_ALPHA_FORMATS ", A420"
#define STYLIZE_FORMATS \
  "I420, YV12, NV12, NV21, Y42B, Y444, YUY2, UYVY, " \
  "YVYU, " STYLIZE_ALPHA_FORMATS ", RGBx, BGRx, xRGB, xBGR, RGB, BGR, GRAY8"

/* The caps of a picture in any of `formats`, and of a stream of them. */
#define STYLIZE_SIZES "(int) [ 1, " G_STRINGIFY (STYLIZE_MAX_SIZE) " ]"
#define STYLIZE_PICTURE_CAPS(formats) \
  "video/x-raw, format = (string) { " formats " }, " \
  "width = " STYLIZE_SIZES ", height = " STYLIZE_SIZES
#define STYLIZE_CAPS(formats) \
  STYLIZE_PICTURE_CAPS (formats) ", framerate = " GST_VIDEO_FPS_RANGE

/* Channels 0 to 2 are Y, Cb, Cr or R, G, B. The last is alpha, or the padding
 * byte of RGBx and its kin. */
#define STYLIZE_ALPHA 3
#define STYLIZE_N_CHANNELS 4

#define STYLIZE_NEUTRAL_CHROMA 128

typedef enum {
  STYLIZE_LAYOUT_PLANAR,
  STYLIZE_LAYOUT_SEMI_PLANAR,
  STYLIZE_LAYOUT_PACKED_422,
  STYLIZE_LAYOUT_PACKED_3,
  STYLIZE_LAYOUT_PACKED_4,
} StylizeLayout;

typedef struct {
  StylizeLayout layout;
  gint n_colors; /* 1 for grey, which reads as Y'CbCr with neutral chroma */
  gboolean is_rgb;
  gboolean has_alpha;
  gint x_shift, y_shift; /* log2 of the chroma subsampling */
  gint plane[STYLIZE_N_CHANNELS]; /* that each channel lies in */
  gint offset[STYLIZE_N_CHANNELS]; /* bytes into an interleaved pixel */
  /* In a pixel's halves, the channel of each byte but the last; see reader.h.
   */
  gint order[3];
  gint step[STYLIZE_N_CHANNELS]; /* bytes from sample to sample */

  /* code = zero + from_rgb * rgb and rgb = to_rgb * (code - zero), with RGB
   * from 0 to 1. Luma, or each of R, G and B, runs from zero[0] over `span` to
   * white, and in HDR on beyond it. */
  gint zero[3];
  gint span;
  gint chroma_span; /* the same for Cb and Cr, also of RGB */
  gdouble from_rgb[3][3];
  gdouble to_rgb[3][3];
  gdouble rgb_to_ycbcr[3][3]; /* Y from 0 to 1, chroma from -0.5 to 0.5 */
  gdouble ycbcr_to_rgb[3][3];

  StylizeHdr hdr;
  gdouble pixel_width; /* as displayed, over its height */
} StylizeFormat;

void stylize_format_init (StylizeFormat *format, const GstVideoInfo *info);

/* The unrounded codes of a colour, 0xRRGGBB. */
void stylize_format_encode (
    const StylizeFormat *format, guint color, gdouble codes[3]);

static inline gboolean
stylize_format_is_subsampled (const StylizeFormat *format, gint channel)
{
  return format->x_shift && (channel == 1 || channel == 2);
}

/* R, G and B in four bytes, each from 0 for black to 255 for white. */
static inline gboolean
stylize_format_is_plain_rgb_4 (const StylizeFormat *format)
{
  return format->layout == STYLIZE_LAYOUT_PACKED_4 && format->is_rgb &&
      format->span == 255;
}

/* Or its padding. */
static inline gboolean
stylize_format_has_alpha_first (const StylizeFormat *format)
{
  return format->step[0] == 4 && format->offset[STYLIZE_ALPHA] == 0;
}

/* Of a pixel of four bytes: its alpha or padding. */
static inline guint32
stylize_format_alpha_bits (const StylizeFormat *format)
{
  return 0xffU << 8 * format->offset[STYLIZE_ALPHA];
}

/* How many samples a channel has in a row of `width` pixels. */
static inline gint
stylize_format_samples (const StylizeFormat *format, gint channel, gint width)
{
  return stylize_format_is_subsampled (format, channel) ? (width + 1) / 2
                                                        : width;
}
