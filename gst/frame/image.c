/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/image.h"

#define BAD_FRAME GST_STREAM_ERROR, GST_STREAM_ERROR_FORMAT

gint
stylize_frame_count_fields (const GstVideoFrame *frame)
{
  GstVideoInterlaceMode mode = GST_VIDEO_INFO_INTERLACE_MODE (&frame->info);
  gboolean interleaved = mode == GST_VIDEO_INTERLACE_MODE_INTERLEAVED ||
      (mode == GST_VIDEO_INTERLACE_MODE_MIXED &&
          GST_BUFFER_FLAG_IS_SET (
              frame->buffer, GST_VIDEO_BUFFER_FLAG_INTERLACED));

  return interleaved && GST_VIDEO_FRAME_HEIGHT (frame) > 1 ? 2 : 1;
}

/* gst_video_frame_map() trusts the meta, and is loud when it disagrees. */
static gboolean
check_claims (const GstVideoInfo *info, GstBuffer *buffer,
    const GstVideoCropMeta *crop, GError **error)
{
  const GstVideoMeta *meta = gst_buffer_get_video_meta (buffer);
  gsize size = gst_buffer_get_size (buffer);

  if (!meta) {
    if (size >= info->size)
      return TRUE;
    g_set_error (error, BAD_FRAME,
        "the buffer holds %" G_GSIZE_FORMAT " bytes, but the caps need "
        "%" G_GSIZE_FORMAT,
        size, info->size);
    return FALSE;
  }

  if (meta->format != GST_VIDEO_INFO_FORMAT (info) ||
      meta->n_planes != GST_VIDEO_INFO_N_PLANES (info) ||
      meta->width > G_MAXINT || meta->height > G_MAXINT ||
      meta->width < (guint64) info->width + (crop ? crop->x : 0) ||
      meta->height < (guint64) info->height + (crop ? crop->y : 0)) {
    g_set_error (error, BAD_FRAME,
        "the buffer's video meta (%ux%u) does not hold the %s %dx%d picture "
        "of the caps",
        meta->width, meta->height, GST_VIDEO_INFO_NAME (info), info->width,
        info->height);
    return FALSE;
  }
  return TRUE;
}

/* Moves a plane's start to (x, y); FALSE if any row leaves the mapping. */
static gboolean
place_plane (GstVideoFrame *frame, guint plane, gint64 x, gint64 y)
{
  const GstVideoFormatInfo *finfo = frame->info.finfo;
  const GstMapInfo *map = &frame->map[frame->meta ? plane : 0];
  gint components[GST_VIDEO_MAX_COMPONENTS];
  gint64 stride = GST_VIDEO_FRAME_PLANE_STRIDE (frame, plane);
  gint64 row_bytes = 0;

  gst_video_format_info_component (finfo, plane, components);
  const gint c = components[0];
  gint64 n_rows = GST_VIDEO_FRAME_COMP_HEIGHT (frame, c);

  for (gint i = 0; i < GST_VIDEO_MAX_COMPONENTS && components[i] >= 0; i++)
    row_bytes = MAX (row_bytes,
        (gint64) GST_VIDEO_FRAME_COMP_WIDTH (frame, components[i]) *
            finfo->pixel_stride[components[i]]);
  /* Each field has chroma rows of its own. */
  if (finfo->h_sub[c] && stylize_frame_count_fields (frame) == 2)
    n_rows = GST_ROUND_UP_2 (n_rows);
  /* Packed 4:2:2 can only start on a whole macropixel. */
  if (finfo->n_planes == 1 && finfo->w_sub[1])
    x &= ~1;

  const gint64 first = ((guint8 *) frame->data[plane] - map->data) +
      (y >> finfo->h_sub[c]) * stride +
      (x >> finfo->w_sub[c]) * finfo->pixel_stride[c];
  const gint64 last = first + (n_rows - 1) * stride;

  if ((n_rows > 1 && ABS (stride) < row_bytes) || MIN (first, last) < 0 ||
      MAX (first, last) + row_bytes > (gint64) map->size)
    return FALSE;

  frame->data[plane] = map->data + first;
  return TRUE;
}

gboolean
stylize_frame_map (GstVideoFrame *frame, const GstVideoInfo *info,
    GstBuffer *buffer, GstMapFlags flags, GError **error)
{
  const GstVideoCropMeta *crop = gst_buffer_get_video_crop_meta (buffer);

  if (!check_claims (info, buffer, crop, error))
    return FALSE;
  if (!gst_video_frame_map (frame, info, buffer,
          flags | (GstMapFlags) GST_VIDEO_FRAME_MAP_FLAG_NO_REF)) {
    g_set_error (error, BAD_FRAME, "the buffer's planes cannot be mapped");
    return FALSE;
  }

  frame->info.width = info->width;
  frame->info.height = info->height;
  for (guint plane = 0; plane < GST_VIDEO_FRAME_N_PLANES (frame); plane++) {
    if (!place_plane (frame, plane, crop ? crop->x : 0, crop ? crop->y : 0)) {
      g_set_error (error, BAD_FRAME,
          "plane %u, with a stride of %d, does not fit the buffer's memory",
          plane, GST_VIDEO_FRAME_PLANE_STRIDE (frame, plane));
      gst_video_frame_unmap (frame);
      return FALSE;
    }
  }
  return TRUE;
}

void
stylize_image_init (StylizeImage *image, const StylizeFormat *format,
    const GstVideoFrame *frame, gint field, gint n_fields)
{
  *image = (StylizeImage){
    .format = format,
    .width = GST_VIDEO_FRAME_WIDTH (frame),
    .height = (GST_VIDEO_FRAME_HEIGHT (frame) - field + n_fields - 1) /
        n_fields,
    .field = field,
    .n_fields = n_fields,
    .frame_height = GST_VIDEO_FRAME_HEIGHT (frame),
  };
  for (guint plane = 0; plane < GST_VIDEO_FRAME_N_PLANES (frame); plane++) {
    gssize stride = GST_VIDEO_FRAME_PLANE_STRIDE (frame, plane);

    image->data[plane] = (guint8 *) frame->data[plane] + field * stride;
    image->stride[plane] = stride * n_fields;
  }
}
