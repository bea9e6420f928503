/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "model/picture.h"

#include <string.h>

Picture *
picture_new (gint width, gint height)
{
  const Picture shape = { width, height, 0, 1, height };

  return picture_new_like (&shape);
}

Picture *
picture_new_like (const Picture *other)
{
  Picture *picture = g_memdup2 (other, sizeof *other);

  picture->pixels = g_malloc0_n (
      (gsize) other->width * other->height, sizeof *picture->pixels);
  return picture;
}

void
picture_free (Picture *picture)
{
  g_free (picture->pixels);
  g_free (picture);
}

gdouble
picture_distance (const Picture *first, const Picture *second)
{
  gdouble largest = 0;

  g_assert_true (
      first->width == second->width && first->height == second->height);
  FOR_EACH_PIXEL (first, x, y) {
    const gdouble *a = picture_at (first, x, y), *b = picture_at (second, x, y);

    largest = fmax (largest, fabs (a[ALPHA] - b[ALPHA]));
    for (gint c = 0; c < 3; c++)
      largest = fmax (largest, fabs (a[c] * a[ALPHA] - b[c] * b[ALPHA]));
  }
  return 255 * largest;
}

void
color_to_rgb (guint color, gdouble rgb[3])
{
  rgb[RED] = (color >> 16 & 0xff) / 255.0;
  rgb[GREEN] = (color >> 8 & 0xff) / 255.0;
  rgb[BLUE] = (color & 0xff) / 255.0;
}

/* From light as a share of reference white, by BT.2100 and BT.2408. */
static gdouble
hdr_signal (const GstVideoInfo *info, gdouble light, gdouble luminance)
{
  if (info->colorimetry.transfer == GST_VIDEO_TRANSFER_SMPTE2084) {
    const gdouble y = pow (light * 0.0203, 2610 / 16384.0);

    return pow ((107 + 2413 * y) / (128 + 2392 * y), 2523 / 32.0);
  }

  const gdouble scene = light * 0.203 /
      pow (luminance * 0.203 + 1e-12, 1 / 6.0);

  return scene <= 1 / 12.0
      ? sqrt (3 * scene)
      : 0.17883277 * log (12 * scene - 0.28466892) + 0.55991073;
}

gdouble
white_signal (const GstVideoInfo *info)
{
  return info->colorimetry.transfer == GST_VIDEO_TRANSFER_SMPTE2084 ||
          info->colorimetry.transfer == GST_VIDEO_TRANSFER_ARIB_STD_B67
      ? hdr_signal (info, 1, 1)
      : 1;
}

void
color_in_video (const GstVideoInfo *info, guint color, gdouble rgb[3])
{
  /* From BT.2087. */
  const gdouble to_bt2020[3][3] = { { 0.6274, 0.3293, 0.0433 },
    { 0.0691, 0.9195, 0.0114 }, { 0.0164, 0.0880, 0.8956 } };
  gdouble v[3];

  color_to_rgb (color, rgb);
  if (white_signal (info) == 1)
    return;

  for (gint c = 0; c < 3; c++)
    v[c] = rgb[c] <= 0.04045 ? rgb[c] / 12.92
                             : pow ((rgb[c] + 0.055) / 1.055, 2.4);
  for (gint c = 0; c < 3; c++)
    rgb[c] = hdr_signal (info,
                 to_bt2020[c][0] * v[0] + to_bt2020[c][1] * v[1] +
                     to_bt2020[c][2] * v[2],
                 0.2126 * v[0] + 0.7152 * v[1] + 0.0722 * v[2]) /
        white_signal (info);
}

static void
luma_weights (const GstVideoInfo *info, gdouble *kr, gdouble *kb)
{
  *kr = 0.2126;
  *kb = 0.0722;
  if (GST_VIDEO_INFO_IS_YUV (info))
    gst_video_color_matrix_get_Kr_Kb (info->colorimetry.matrix, kr, kb);
}

void
rgb_to_ycbcr (const GstVideoInfo *info, const gdouble rgb[3], gdouble ycbcr[3])
{
  gdouble kr, kb;

  luma_weights (info, &kr, &kb);
  ycbcr[0] = kr * rgb[RED] + (1 - kr - kb) * rgb[GREEN] + kb * rgb[BLUE];
  ycbcr[1] = (rgb[BLUE] - ycbcr[0]) / (2 - 2 * kb);
  ycbcr[2] = (rgb[RED] - ycbcr[0]) / (2 - 2 * kr);
}

void
range_of (
    const GstVideoInfo *info, gint component, gdouble *zero, gdouble *span)
{
  const gboolean limited = info->colorimetry.range ==
      GST_VIDEO_COLOR_RANGE_16_235;

  if (component != ALPHA && component > 0 && GST_VIDEO_INFO_IS_YUV (info)) {
    *zero = 128;
    *span = limited ? 224 : 255;
  } else {
    *zero = limited && component != ALPHA ? 16 : 0;
    *span = limited && component != ALPHA ? 219 : 255;
  }
  if (component != ALPHA && white_signal (info) < 1)
    *span = round (*span * white_signal (info));
}

guint8 *
frame_sample (const GstVideoFrame *frame, gint component, gint x, gint y,
    gint field, gint n_fields)
{
  const GstVideoFormatInfo *finfo = frame->info.finfo;
  const gssize row = (y >> finfo->h_sub[component]) * n_fields + field;

  return (guint8 *) GST_VIDEO_FRAME_COMP_DATA (frame, component) +
      row * GST_VIDEO_FRAME_COMP_STRIDE (frame, component) +
      (gssize) (x >> finfo->w_sub[component]) *
      GST_VIDEO_FRAME_COMP_PSTRIDE (frame, component);
}

void
ycbcr_to_rgb (const GstVideoInfo *info, const gdouble ycbcr[3], gdouble rgb[3])
{
  gdouble kr, kb;

  luma_weights (info, &kr, &kb);
  rgb[RED] = ycbcr[0] + (2 - 2 * kr) * ycbcr[2];
  rgb[BLUE] = ycbcr[0] + (2 - 2 * kb) * ycbcr[1];
  rgb[GREEN] = (ycbcr[0] - kr * rgb[RED] - kb * rgb[BLUE]) / (1 - kr - kb);
}

/* From the values of the video's own components. */
static void
to_rgb (const GstVideoInfo *info, const gdouble v[3], gdouble rgb[3])
{
  const gboolean is_yuv = GST_VIDEO_INFO_IS_YUV (info);

  if (GST_VIDEO_INFO_IS_RGB (info))
    memcpy (rgb, v, 3 * sizeof *v);
  else
    ycbcr_to_rgb (info, (gdouble[]){ v[0], is_yuv * v[1], is_yuv * v[2] }, rgb);
}

Picture *
picture_read (const GstVideoFrame *frame, gint field, gint n_fields)
{
  const GstVideoInfo *info = &frame->info;
  const Picture shape = { info->width,
    (info->height - field + n_fields - 1) / n_fields, field, n_fields,
    info->height };
  Picture *picture = picture_new_like (&shape);
  gdouble zero, span;

  FOR_EACH_PIXEL (picture, x, y) {
    gdouble v[4] = { 0, 0, 0, 1 };

    for (gint c = 0; c < (gint) GST_VIDEO_INFO_N_COMPONENTS (info); c++) {
      range_of (info, c, &zero, &span);
      v[c] = (*frame_sample (frame, c, x, y, field, n_fields) - zero) / span;
    }
    to_rgb (info, v, picture_at (picture, x, y));
    picture_at (picture, x, y)[ALPHA] = v[ALPHA];
  }
  return picture;
}

void
picture_clip_to_codes (Picture *picture, const GstVideoInfo *info)
{
  gdouble zero, span, v[3];

  FOR_EACH_PIXEL (picture, x, y) {
    gdouble *pixel = picture_at (picture, x, y);

    rgb_to_ycbcr (info, pixel, v);
    for (gint c = 0; c < 3; c++) {
      const gdouble value = GST_VIDEO_INFO_IS_RGB (info) ? pixel[c] : v[c];

      range_of (info, c, &zero, &span);
      v[c] = CLAMP (value, -zero / span, (255 - zero) / span);
    }
    to_rgb (info, v, pixel);
  }
}

/* The mean alpha, as a whole code, of the pixels that share a sample. */
static gdouble
block_alpha (
    const Picture *picture, const GstVideoInfo *info, gint c, gint x, gint y)
{
  const gint across = info->finfo->w_sub[c], down = info->finfo->h_sub[c];
  gdouble sum = 0;

  for (gint i = 0; i < 4; i++)
    sum += round (255 *
        picture_at (picture, (x & ~across) + i % 2 * across,
            (y & ~down) + i / 2 * down)[ALPHA]);
  return round (sum / 4);
}

Picture *
picture_straighten (const Picture *picture, const GstVideoInfo *info)
{
  Picture *out = picture_new_like (picture);
  gdouble zero, span, v[3];

  FOR_EACH_PIXEL (picture, x, y) {
    const gdouble *pixel = picture_at (picture, x, y);

    rgb_to_ycbcr (info, pixel, v);
    for (gint c = 0; c < 3; c++) {
      const gdouble alpha = block_alpha (picture, info, c, x, y);

      range_of (info, c, &zero, &span);

      const gdouble code = round (
          span * (GST_VIDEO_INFO_IS_RGB (info) ? pixel[c] : v[c]));
      const gdouble straight = alpha > 0 ? floor (code * 255 / alpha + 0.5) : 0;

      v[c] = CLAMP (straight, -zero, 255 - zero) / span;
    }
    to_rgb (info, v, picture_at (out, x, y));
    picture_at (out, x, y)[ALPHA] = pixel[ALPHA];
  }
  return out;
}

/* The unrounded code of the sample whose block starts at (left, top): the mean
 * over its pixels, each counting as much as it is visible. */
static gdouble
code_of (const Picture *picture, const GstVideoInfo *info, gint c, gint left,
    gint top, gdouble *alpha)
{
  const gint right = MIN (left + (1 << info->finfo->w_sub[c]), picture->width);
  const gint bottom = MIN (top + (1 << info->finfo->h_sub[c]), picture->height);
  gdouble sum = 0, total = 0, zero, span, ycbcr[3];

  for (gint y = top; y < bottom; y++) {
    for (gint x = left; x < right; x++) {
      const gdouble *pixel = picture_at (picture, x, y);
      const gdouble weight = c == ALPHA ? 1 : pixel[ALPHA] + 1e-9;

      rgb_to_ycbcr (info, pixel, ycbcr);
      sum += weight *
          (c == ALPHA || GST_VIDEO_INFO_IS_RGB (info) ? pixel[c] : ycbcr[c]);
      total += weight;
    }
  }
  *alpha = total / ((right - left) * (bottom - top));
  range_of (info, c, &zero, &span);
  return CLAMP (zero + span * sum / total, 0, 255);
}

#define FOR_EACH_SAMPLE(picture, finfo, c, x, y) \
  for (gint y = 0; (y) < (picture)->height; (y) += 1 << (finfo)->h_sub[c]) \
    for (gint x = 0; (x) < (picture)->width; (x) += 1 << (finfo)->w_sub[c])

void
picture_share_chroma (Picture *picture, const GstVideoInfo *info)
{
  const gint across = info->finfo->w_sub[1], down = info->finfo->h_sub[1];
  g_autoptr (Picture) shared = picture_new_like (picture);
  gdouble zero, span, alpha, v[3];

  if (!across)
    return;

  FOR_EACH_PIXEL (picture, x, y) {
    rgb_to_ycbcr (info, picture_at (picture, x, y), v);
    for (gint c = 1; c < 3; c++) {
      range_of (info, c, &zero, &span);
      v[c] =
          (code_of (picture, info, c, x & ~across, y & ~down, &alpha) - zero) /
          span;
    }
    to_rgb (info, v, picture_at (shared, x, y));
  }
  FOR_EACH_PIXEL (picture, x, y) {
    for (gint c = 0; c < 3; c++)
      picture_at (picture, x, y)[c] = picture_at (shared, x, y)[c];
  }
}

void
picture_write (const Picture *picture, GstVideoFrame *frame)
{
  gdouble alpha;

  for (gint c = 0; c < (gint) GST_VIDEO_FRAME_N_COMPONENTS (frame); c++) {
    FOR_EACH_SAMPLE (picture, frame->info.finfo, c, x, y)
      *frame_sample (frame, c, x, y, picture->field, picture->n_fields) =
          (guint8) lround (code_of (picture, &frame->info, c, x, y, &alpha));
  }
}

/* The largest difference in R, G or B among the pixels that share their chroma.
 */
static gdouble
block_distance (const Picture *first, const Picture *second,
    const GstVideoInfo *info, gint left, gint top)
{
  gdouble largest = 0;

  for (gint i = 0; i < 4; i++) {
    const gint x = left + i % 2 * info->finfo->w_sub[1],
               y = top + i / 2 * info->finfo->h_sub[1];

    for (gint c = 0; c < 3; c++)
      largest = fmax (largest,
          fabs (picture_at (first, x, y)[c] - picture_at (second, x, y)[c]));
  }
  return largest;
}

Difference
picture_compare (const Picture *expected, const GPtrArray *bounds,
    const GstVideoFrame *frame)
{
  Difference difference = { .psnr = INFINITY };

  for (gint c = 0; c < (gint) GST_VIDEO_FRAME_N_COMPONENTS (frame); c++) {
    const gboolean is_chroma = GST_VIDEO_INFO_IS_YUV (&frame->info) &&
        (c == 1 || c == 2);
    gdouble squares = 0, count = 0, alpha, other_alpha;

    FOR_EACH_SAMPLE (expected, frame->info.finfo, c, x, y) {
      const gdouble actual = *frame_sample (
          frame, c, x, y, expected->field, expected->n_fields);
      const gdouble code = code_of (expected, &frame->info, c, x, y, &alpha);
      gdouble leeway = 0;

      squares += pow ((actual - code) * alpha, 2);
      count++;
      for (guint i = 0; bounds && i < bounds->len; i++) {
        leeway = fmax (leeway,
            fabs (code_of (
                      bounds->pdata[i], &frame->info, c, x, y, &other_alpha) -
                code));
        alpha = fmin (alpha, other_alpha);

        /* Bounds move R, G and B together, but errors need not. */
        if (is_chroma)
          leeway = fmax (leeway,
              128 *
                  block_distance (
                      bounds->pdata[i], expected, &frame->info, x, y));
      }

      const gdouble excess = (fabs (actual - code) - leeway) * alpha;

      difference.n_samples += alpha > 0.5;
      difference.n_loose += alpha > 0.5 && leeway > LOOSE_STEPS;
      if (excess > difference.worst) {
        difference.worst = excess;
        difference.plane = c;
        difference.x = x;
        difference.y = y;
      }
    }
    difference.psnr = fmin (
        difference.psnr, 10 * log10 (255 * 255 * count / squares));
  }
  return difference;
}
