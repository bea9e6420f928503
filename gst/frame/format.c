/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/format.h"

#include <math.h>

static StylizeLayout
layout_of (const GstVideoFormatInfo *finfo)
{
  if (finfo->n_planes == finfo->n_components)
    return STYLIZE_LAYOUT_PLANAR;
  if (finfo->n_planes == 2)
    return STYLIZE_LAYOUT_SEMI_PLANAR;
  if (finfo->pixel_stride[0] == 2)
    return STYLIZE_LAYOUT_PACKED_422;
  if (finfo->pixel_stride[0] == 3)
    return STYLIZE_LAYOUT_PACKED_3;
  return STYLIZE_LAYOUT_PACKED_4;
}

static void
init_matrices (StylizeFormat *format, const GstVideoInfo *info)
{
  gint offset[GST_VIDEO_MAX_COMPONENTS], scale[GST_VIDEO_MAX_COMPONENTS];
  GstVideoColorRange range = info->colorimetry.range;
  gdouble kr, kb;

  if (!GST_VIDEO_INFO_IS_YUV (info) ||
      !gst_video_color_matrix_get_Kr_Kb (info->colorimetry.matrix, &kr, &kb))
    gst_video_color_matrix_get_Kr_Kb (GST_VIDEO_COLOR_MATRIX_BT709, &kr, &kb);
  if (range == GST_VIDEO_COLOR_RANGE_UNKNOWN)
    range = GST_VIDEO_INFO_IS_YUV (info) ? GST_VIDEO_COLOR_RANGE_16_235
                                         : GST_VIDEO_COLOR_RANGE_0_255;
  gst_video_color_range_offsets (range,
      gst_video_format_get_info (
          format->is_rgb ? GST_VIDEO_FORMAT_RGB : GST_VIDEO_FORMAT_Y444),
      offset, scale);
  for (gint i = 0; i < 3; i++)
    scale[i] = (gint) lround (scale[i] * format->hdr.white);

  const gdouble kg = 1 - kr - kb, cb = 2 * (1 - kb), cr = 2 * (1 - kr);
  const gdouble forward[3][3] = {
    { kr, kg, kb },
    { -kr / cb, -kg / cb, 0.5 },
    { 0.5, -kg / cr, -kb / cr },
  };
  const gdouble inverse[3][3] = {
    { 1, 0, cr },
    { 1, -cb * kb / kg, -cr * kr / kg },
    { 1, cb, 0 },
  };

  format->span = scale[0];
  format->chroma_span = scale[1];
  for (gint i = 0; i < 3; i++) {
    format->zero[i] = offset[i];
    for (gint j = 0; j < 3; j++) {
      gdouble identity = i == j;

      format->rgb_to_ycbcr[i][j] = forward[i][j];
      format->ycbcr_to_rgb[i][j] = inverse[i][j];
      format->from_rgb[i][j] = (format->is_rgb ? identity : forward[i][j]) *
          scale[i];
      format->to_rgb[i][j] = (format->is_rgb ? identity : inverse[i][j]) /
          scale[j];
    }
  }
}

void
stylize_format_init (StylizeFormat *format, const GstVideoInfo *info)
{
  const GstVideoFormatInfo *finfo = info->finfo;

  *format = (StylizeFormat){
    .layout = layout_of (finfo),
    .n_colors = GST_VIDEO_INFO_IS_GRAY (info) ? 1 : 3,
    .is_rgb = GST_VIDEO_INFO_IS_RGB (info),
    .has_alpha = GST_VIDEO_INFO_HAS_ALPHA (info),
    .x_shift = (gint) finfo->w_sub[1],
    .y_shift = (gint) finfo->h_sub[1],
    .pixel_width = CLAMP ((gdouble) info->par_n / info->par_d,
        1.0 / STYLIZE_MAX_ASPECT, STYLIZE_MAX_ASPECT),
  };
  for (guint c = 0; c < finfo->n_components; c++) {
    format->plane[c] = (gint) finfo->plane[c];
    format->offset[c] = (gint) finfo->poffset[c];
    format->step[c] = finfo->pixel_stride[c];
  }
  /* The padding byte is the one of 0, 1, 2 and 3 that no colour takes. */
  if (format->layout == STYLIZE_LAYOUT_PACKED_4)
    format->offset[STYLIZE_ALPHA] = 6 - format->offset[0] - format->offset[1] -
        format->offset[2];
  for (gint c = 0; c < 3 && format->step[0] > 2; c++)
    format->order[stylize_format_has_alpha_first (format)
            ? 3 - format->offset[c]
            : format->offset[c]] = c;

  stylize_hdr_init (&format->hdr, &info->colorimetry);
  init_matrices (format, info);
}

void
stylize_format_encode (
    const StylizeFormat *format, guint color, gdouble codes[3])
{
  gdouble rgb[3];

  stylize_hdr_color (&format->hdr, color, rgb);
  for (gint c = 0; c < 3; c++) {
    codes[c] = format->zero[c];
    for (gint i = 0; i < 3; i++)
      codes[c] += format->from_rgb[c][i] * rgb[i];
  }
}
