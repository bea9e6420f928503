/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "support/layout.h"

#include <string.h>

#define LAYOUT_GUARD 0xa5
#define SURFACE g_quark_from_static_string ("surface")

#define LAYOUT_TYPE_POOL (layout_pool_get_type ())
G_DECLARE_FINAL_TYPE (LayoutPool, layout_pool, LAYOUT, POOL, GstBufferPool)

struct _LayoutPool {
  GstBufferPool parent;
  GstVideoInfo info;
  LayoutOffer offer;
};

G_DEFINE_TYPE (LayoutPool, layout_pool, GST_TYPE_BUFFER_POOL);

static void
plane_size (
    const GstVideoInfo *info, guint plane, gint *row_bytes, gint *n_rows)
{
  gint components[GST_VIDEO_MAX_COMPONENTS];

  gst_video_format_info_component (info->finfo, plane, components);

  const gint c = components[components[1] >= 0];

  *row_bytes = GST_VIDEO_INFO_COMP_WIDTH (info, c) *
      GST_VIDEO_INFO_COMP_PSTRIDE (info, c);
  *n_rows = GST_VIDEO_INFO_COMP_HEIGHT (info, c);
  if (info->finfo->h_sub[c] && GST_VIDEO_INFO_IS_INTERLACED (info))
    *n_rows = GST_ROUND_UP_2 (*n_rows);
}

GstBuffer *
layout_new_buffer (const GstVideoInfo *info, GRand *rand)
{
  const gboolean separate = g_rand_boolean (rand);
  GstBuffer *buffer = gst_buffer_new ();
  gsize offsets[GST_VIDEO_MAX_PLANES] = { 0 }, total = 0, allocated = 0;
  gint strides[GST_VIDEO_MAX_PLANES] = { 0 }, row_bytes, n_rows;

  for (guint plane = 0; plane < GST_VIDEO_INFO_N_PLANES (info); plane++) {
    plane_size (info, plane, &row_bytes, &n_rows);
    strides[plane] = row_bytes + g_rand_int_range (rand, 0, 20);
    offsets[plane] = total + g_rand_int_range (rand, 0, 40);
    /* Half end with their last pixel, where a sanitizer sees any overread. */
    total = offsets[plane] + (gsize) strides[plane] * (n_rows - 1) + row_bytes +
        (g_rand_boolean (rand) ? 0 : 33);

    if (separate || plane == GST_VIDEO_INFO_N_PLANES (info) - 1) {
      const gsize size = total - allocated;
      gpointer data = memset (g_malloc (size), LAYOUT_GUARD, size);

      gst_buffer_append_memory (buffer,
          gst_memory_new_wrapped (0, data, size, 0, size, data, g_free));
      allocated = total;
    }
  }
  gst_buffer_add_video_meta_full (buffer, GST_VIDEO_FRAME_FLAG_NONE,
      GST_VIDEO_INFO_FORMAT (info), info->width, info->height,
      GST_VIDEO_INFO_N_PLANES (info), offsets, strides);
  return buffer;
}

static gboolean
map_surface (GstVideoMeta *meta, guint plane, GstMapInfo *map, gpointer *data,
    gint *stride, GstMapFlags flags)
{
  guint8 *surface = gst_mini_object_get_qdata (
      GST_MINI_OBJECT (meta->buffer), SURFACE);

  *data = surface + meta->offset[plane];
  *stride = meta->stride[plane];
  map->flags = flags;
  return TRUE;
}

static gboolean
unmap_surface (GstVideoMeta *meta, guint plane, GstMapInfo *map)
{
  return TRUE;
}

void
layout_move_to_surface (GstBuffer *buffer)
{
  GstVideoMeta *meta = gst_buffer_get_video_meta (buffer);
  gpointer surface;
  gsize size;

  gst_buffer_extract_dup (
      buffer, 0, gst_buffer_get_size (buffer), &surface, &size);
  gst_buffer_memset (buffer, 0, 0, size);
  gst_mini_object_set_qdata (
      GST_MINI_OBJECT (buffer), SURFACE, surface, g_free);
  meta->map = map_surface;
  meta->unmap = unmap_surface;
}

GstBuffer *
layout_copy (const GstVideoInfo *info, GstBuffer *source, GRand *rand)
{
  GstBuffer *buffer = layout_new_buffer (info, rand);
  const GstVideoMeta *meta = gst_buffer_get_video_meta (buffer);
  gint row_bytes, n_rows;
  GstMapInfo map;

  g_assert_true (gst_buffer_map (source, &map, GST_MAP_READ));
  for (guint plane = 0; plane < meta->n_planes; plane++) {
    plane_size (info, plane, &row_bytes, &n_rows);
    for (gsize y = 0; y < (gsize) n_rows; y++)
      gst_buffer_fill (buffer, meta->offset[plane] + y * meta->stride[plane],
          map.data + info->offset[plane] + y * info->stride[plane], row_bytes);
  }
  gst_buffer_unmap (source, &map);
  gst_buffer_copy_into (buffer, source,
      GST_BUFFER_COPY_FLAGS | GST_BUFFER_COPY_TIMESTAMPS, 0, -1);
  return buffer;
}

gboolean
layout_guards_are_intact (const GstVideoInfo *info, GstBuffer *buffer)
{
  const GstVideoMeta *meta = gst_buffer_get_video_meta (buffer);
  g_autofree gpointer copy = NULL;
  gint row_bytes, n_rows;
  gsize size;

  gst_buffer_extract_dup (
      buffer, 0, gst_buffer_get_size (buffer), &copy, &size);

  guint8 *bytes = copy;

  for (guint plane = 0; plane < meta->n_planes; plane++) {
    plane_size (info, plane, &row_bytes, &n_rows);
    for (gsize y = 0; y < (gsize) n_rows; y++)
      memset (bytes + meta->offset[plane] + y * meta->stride[plane],
          LAYOUT_GUARD, row_bytes);
  }
  return bytes[0] == LAYOUT_GUARD && memcmp (bytes, bytes + 1, size - 1) == 0;
}

static GstFlowReturn
layout_pool_alloc_buffer (
    GstBufferPool *pool, GstBuffer **buffer, GstBufferPoolAcquireParams *params)
{
  LayoutPool *self = LAYOUT_POOL (pool);
  g_autoptr (GRand) rand = g_rand_new_with_seed (self->offer.seed++);

  *buffer = layout_new_buffer (&self->info, rand);
  if (self->offer.surfaces)
    layout_move_to_surface (*buffer);
  return GST_FLOW_OK;
}

/* The base class would cut the buffer down to the size of a packed frame. */
static void
layout_pool_reset_buffer (GstBufferPool *pool, GstBuffer *buffer)
{
}

static void
layout_pool_class_init (LayoutPoolClass *klass)
{
  GST_BUFFER_POOL_CLASS (klass)->alloc_buffer = layout_pool_alloc_buffer;
  GST_BUFFER_POOL_CLASS (klass)->reset_buffer = layout_pool_reset_buffer;
}

static void
layout_pool_init (LayoutPool *self)
{
}

static GstPadProbeReturn
answer_allocation (GstPad *pad, GstPadProbeInfo *probe, gpointer data)
{
  GstQuery *query = GST_PAD_PROBE_INFO_QUERY (probe);
  const LayoutOffer *offer = data;
  GstCaps *caps;

  if (GST_QUERY_TYPE (query) != GST_QUERY_ALLOCATION)
    return GST_PAD_PROBE_OK;

  g_autoptr (LayoutPool) pool = gst_object_ref_sink (
      g_object_new (LAYOUT_TYPE_POOL, NULL));

  gst_query_parse_allocation (query, &caps, NULL);
  g_assert_true (gst_video_info_from_caps (&pool->info, caps));
  pool->offer = *offer;
  gst_query_add_allocation_pool (
      query, GST_BUFFER_POOL (pool), pool->info.size, 0, offer->max_buffers);
  gst_query_add_allocation_meta (query, GST_VIDEO_META_API_TYPE, NULL);
  return GST_PAD_PROBE_HANDLED;
}

void
layout_offer_pool (GstPad *pad, LayoutOffer offer)
{
  gst_pad_add_probe (pad, GST_PAD_PROBE_TYPE_QUERY_DOWNSTREAM,
      answer_allocation, g_memdup2 (&offer, sizeof offer), g_free);
}

GstBufferPool *
layout_new_plain_pool (const GstVideoInfo *info, guint max_buffers)
{
  GstBufferPool *pool = gst_video_buffer_pool_new ();
  GstStructure *config = gst_buffer_pool_get_config (pool);
  g_autoptr (GstCaps) caps = gst_video_info_to_caps (info);

  gst_buffer_pool_config_set_params (config, caps, info->size, 0, max_buffers);
  g_assert_true (gst_buffer_pool_set_config (pool, config));
  g_assert_true (gst_buffer_pool_set_active (pool, TRUE));
  return pool;
}

GstBuffer *
layout_take_from_pool (GstBufferPool *pool, guint8 value)
{
  GstBufferPoolAcquireParams params = {
    .flags = GST_BUFFER_POOL_ACQUIRE_FLAG_DONTWAIT
  };
  GstBuffer *buffer;

  g_assert_cmpint (
      gst_buffer_pool_acquire_buffer (pool, &buffer, &params), ==, GST_FLOW_OK);
  gst_buffer_memset (buffer, 0, value, gst_buffer_get_size (buffer));
  return buffer;
}
