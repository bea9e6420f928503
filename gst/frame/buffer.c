/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/buffer.h"

#define BAD_FRAME GST_STREAM_ERROR, GST_STREAM_ERROR_FORMAT

const GstVideoCropMeta *
stylize_buffer_get_window (GstBuffer *buffer, const GstVideoInfo *info)
{
  const GstVideoCropMeta *crop = gst_buffer_get_video_crop_meta (buffer);

  if (!crop ||
      ((gint64) crop->x + crop->width <= info->width &&
          (gint64) crop->y + crop->height <= info->height))
    return NULL;
  return crop;
}

gboolean
stylize_buffer_is_scarce (GstBuffer *buffer)
{
  guint most = 0;

  /* A shallow copy has no pool, but may still hold a device's memory. */
  if (!buffer->pool)
    return gst_buffer_n_memory (buffer) > 0 &&
        !gst_memory_is_type (
            gst_buffer_peek_memory (buffer, 0), GST_ALLOCATOR_SYSMEM);

  g_autoptr (GstStructure) config = gst_buffer_pool_get_config (buffer->pool);

  gst_buffer_pool_config_get_params (config, NULL, NULL, NULL, &most);
  return most > 0;
}

/* An application may have wrapped its own picture and forgotten to mark that as
 * read-only, but a pool's frames are filled anew. */
gboolean
stylize_buffer_can_be_drawn_on (GstBuffer *buffer)
{
  return buffer->pool && gst_buffer_is_writable (buffer) &&
      gst_buffer_n_memory (buffer) == 1 &&
      gst_buffer_is_all_memory_writable (buffer) &&
      gst_memory_is_type (
          gst_buffer_peek_memory (buffer, 0), GST_ALLOCATOR_SYSMEM) &&
      !GST_MEMORY_IS_READONLY (gst_buffer_peek_memory (buffer, 0)) &&
      !GST_BUFFER_FLAG_IS_SET (buffer, GST_BUFFER_FLAG_GAP) &&
      !gst_buffer_get_video_crop_meta (buffer);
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

/* The widest in bytes: in packed 4:2:2, chroma fills an odd row up. */
static gint
plane_channel (const GstVideoFrame *frame, guint plane)
{
  gint channels[GST_VIDEO_MAX_COMPONENTS];

  gst_video_format_info_component (frame->info.finfo, plane, channels);
  return channels[channels[1] >= 0];
}

static gint64
count_row_bytes (const GstVideoFrame *frame, guint plane)
{
  const gint c = plane_channel (frame, plane);

  return (gint64) GST_VIDEO_FRAME_COMP_WIDTH (frame, c) *
      GST_VIDEO_FRAME_COMP_PSTRIDE (frame, c);
}

/* The memory that a plane lies in. It has no data if the video meta maps a
 * surface by itself, as those of VA-API and Media SDK do. */
static const GstMapInfo *
plane_map (const GstVideoFrame *frame, guint plane)
{
  return &frame->map[frame->meta ? plane : 0];
}

/* For the row that many bytes from the plane's start. A surface has no known
 * bounds, so its meta's word is taken. */
static gboolean
is_mapped (const GstVideoFrame *frame, guint plane, gint64 offset)
{
  const GstMapInfo *map = plane_map (frame, plane);

  if (!map->data)
    return TRUE;
  offset += (guint8 *) frame->data[plane] - map->data;
  return offset >= 0 &&
      offset + count_row_bytes (frame, plane) <= (gint64) map->size;
}

/* Moves a plane's start to (x, y); FALSE if any row leaves the mapping. */
static gboolean
place_plane (GstVideoFrame *frame, guint plane, gint64 x, gint64 y)
{
  const GstVideoFormatInfo *finfo = frame->info.finfo;
  const gint c = plane_channel (frame, plane);
  const gint64 stride = GST_VIDEO_FRAME_PLANE_STRIDE (frame, plane);
  const gint64 n_rows = GST_VIDEO_FRAME_COMP_HEIGHT (frame, c);
  const gint64 shift = (y >> finfo->h_sub[c]) * stride +
      (x >> finfo->w_sub[c]) * finfo->pixel_stride[c];

  if ((n_rows > 1 && ABS (stride) < count_row_bytes (frame, plane)) ||
      !is_mapped (frame, plane, shift) ||
      !is_mapped (frame, plane, shift + (n_rows - 1) * stride))
    return FALSE;

  frame->data[plane] = (guint8 *) frame->data[plane] + shift;
  return TRUE;
}

gboolean
stylize_frame_map (GstVideoFrame *frame, const GstVideoInfo *info,
    GstBuffer *buffer, GstMapFlags flags, GError **error)
{
  const GstVideoCropMeta *crop = stylize_buffer_get_window (buffer, info);

  *frame = (GstVideoFrame){ 0 };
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

static gboolean
overlaps_plane (
    const GstVideoFrame *frame, guint plane, gint64 address, gint64 size)
{
  const gint n_rows = GST_VIDEO_FRAME_COMP_HEIGHT (
      frame, plane_channel (frame, plane));
  const gint64 first = (gint64) (guintptr) frame->data[plane];
  const gint64 last = first +
      (gint64) (n_rows - 1) * GST_VIDEO_FRAME_PLANE_STRIDE (frame, plane);

  return address + size > MIN (first, last) &&
      address < MAX (first, last) + count_row_bytes (frame, plane);
}

/* Each field has chroma rows of its own. In 486 lines, and any other odd number
 * of line pairs, the second field's last lies beyond a tightly packed plane. */
static gint
count_rows (const GstVideoFrame *frame, guint plane, gint n_fields)
{
  const gint c = plane_channel (frame, plane);
  const gint n_rows = GST_VIDEO_FRAME_COMP_HEIGHT (frame, c);

  if (n_fields == 1 || !frame->info.finfo->h_sub[c] || n_rows % 2 == 0)
    return n_rows;

  const gint64 offset = (gint64) n_rows *
      GST_VIDEO_FRAME_PLANE_STRIDE (frame, plane);
  const gint64 start = (gint64) (guintptr) frame->data[plane] + offset;
  const gint64 row_bytes = count_row_bytes (frame, plane);
  gboolean has_room = plane_map (frame, plane)->data &&
      is_mapped (frame, plane, offset);

  for (guint i = 0; i < GST_VIDEO_FRAME_N_PLANES (frame); i++)
    has_room &= !overlaps_plane (frame, i, start, row_bytes);
  return n_rows + has_room;
}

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

void
stylize_image_init (StylizeImage *image, const StylizeFormat *format,
    const GstVideoFrame *frame, gint field, gint n_fields)
{
  *image = (StylizeImage){
    .format = format,
    .width = GST_VIDEO_FRAME_WIDTH (frame),
    .height = (GST_VIDEO_FRAME_HEIGHT (frame) - field + n_fields - 1) /
        n_fields,
    .density = { 1 / format->pixel_width, 1.0 / n_fields },
    .field = field,
    .n_fields = n_fields,
    .frame_height = GST_VIDEO_FRAME_HEIGHT (frame),
  };
  for (guint plane = 0; plane < GST_VIDEO_FRAME_N_PLANES (frame); plane++) {
    image->data[plane] = frame->data[plane];
    image->stride[plane] = GST_VIDEO_FRAME_PLANE_STRIDE (frame, plane);
    image->last_row[plane] = count_rows (frame, plane, n_fields) - 1;
  }
}
