/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Pictures in double precision, and what a video buffer stands for in them.
 * Nothing in the model shares code with the plugin. */

#pragma once

#include <gst/video/video.h>
#include <math.h>

enum { RED, GREEN, BLUE, ALPHA };

/* Straight RGBA from 0 to 1, and beyond where Y'CbCr lies outside the gamut. */
typedef struct {
  gint width, height;
  gint field, n_fields, frame_height;
  gdouble (*pixels)[4];
} Picture;

#define LOOSE_STEPS 32

typedef struct {
  gdouble psnr; /* of the worst plane, in dB */
  gdouble worst; /* in 8-bit steps, beyond what the bounds allow */
  gint plane, x, y; /* where */
  gint n_samples; /* that are visible */
  gint n_loose; /* of those, where the bounds allow more than LOOSE_STEPS */
} Difference;

Picture *picture_new (gint width, gint height);
Picture *picture_new_like (const Picture *other);
void picture_free (Picture *picture);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Picture, picture_free)

static inline gdouble
unit_clamp (gdouble value)
{
  return CLAMP (value, 0, 1);
}

/* Borders repeat. */
static inline gdouble *
picture_at (const Picture *picture, gint x, gint y)
{
  return picture
      ->pixels[(gsize) CLAMP (y, 0, picture->height - 1) * picture->width +
          CLAMP (x, 0, picture->width - 1)];
}

#define FOR_EACH_PIXEL(picture, x, y) \
  for (gint y = 0; (y) < (picture)->height; (y)++) \
    for (gint x = 0; (x) < (picture)->width; (x)++)

/* The largest difference in any premultiplied channel, in 8-bit steps. */
gdouble picture_distance (const Picture *first, const Picture *second);

void color_to_rgb (guint color, gdouble rgb[3]);

/* The share of the video's signal that is white: less than 1 in PQ and HLG. */
gdouble white_signal (const GstVideoInfo *info);

/* The colour as such video shows it, if its primaries are those of BT.2020. */
void color_in_video (const GstVideoInfo *info, guint color, gdouble rgb[3]);

/* Y from 0 to 1, and Cb and Cr from -0.5 to 0.5, by the video's matrix. */
void rgb_to_ycbcr (
    const GstVideoInfo *info, const gdouble rgb[3], gdouble ycbcr[3]);

void ycbcr_to_rgb (
    const GstVideoInfo *info, const gdouble ycbcr[3], gdouble rgb[3]);

/* A component's code for 0, and its codes from there to 1. */
void range_of (const GstVideoInfo *info, gint c, gdouble *zero, gdouble *span);

/* The address of a component's sample for a pixel of a field. */
guint8 *frame_sample (const GstVideoFrame *frame, gint component, gint x,
    gint y, gint field, gint n_fields);

Picture *picture_read (const GstVideoFrame *frame, gint field, gint n_fields);
void picture_write (const Picture *picture, GstVideoFrame *frame);

/* The straight colours, in whole codes, of a premultiplied picture. */
Picture *picture_straighten (const Picture *picture, const GstVideoInfo *info);

/* Gives the pixels of each block the chroma that the video has for it. */
void picture_share_chroma (Picture *picture, const GstVideoInfo *info);

/* Brings each pixel within what the video's codes can hold. */
void picture_clip_to_codes (Picture *picture, const GstVideoInfo *info);

/* `bounds`, if not NULL, are more results that are just as acceptable, as
 * is anything between. Colour errors count as much as the pixel is visible. */
Difference picture_compare (const Picture *expected, const GPtrArray *bounds,
    const GstVideoFrame *frame);
