/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/gststylizeallocator.h"

#define CACHE_LINE_MASK 63
#define TYPE_NAME "GstStylizeAllocator"

/* The memory is wrapped, so it belongs to the system allocator from here on. */
static GstMemory *
gst_stylize_allocator_alloc (
    GstAllocator *allocator, gsize size, GstAllocationParams *params)
{
  const gsize mask = params->align | CACHE_LINE_MASK;
  const gsize total = params->prefix + size + params->padding;
  guint8 *block = g_try_malloc0 (total + mask);

  if (!block)
    return NULL;
  return gst_memory_new_wrapped (params->flags,
      block + (-(guintptr) block & mask), total, params->prefix, size, block,
      g_free);
}

static void
gst_stylize_allocator_class_init (gpointer klass, gpointer data)
{
  GST_ALLOCATOR_CLASS (klass)->alloc = gst_stylize_allocator_alloc;
}

static void
gst_stylize_allocator_init (GTypeInstance *self, gpointer klass)
{
  GST_ALLOCATOR (self)->mem_type = GST_ALLOCATOR_SYSMEM;
}

void
gst_stylize_allocator_register (void)
{
  if (!g_type_from_name (TYPE_NAME))
    g_type_register_static_simple (GST_TYPE_ALLOCATOR, TYPE_NAME,
        sizeof (GstAllocatorClass), gst_stylize_allocator_class_init,
        sizeof (GstAllocator), gst_stylize_allocator_init, 0);
}

static GstAllocator *
allocator_new (void)
{
  return gst_object_ref_sink (
      g_object_new (g_type_from_name (TYPE_NAME), NULL));
}

GstBufferPool *
gst_stylize_allocator_new_pool (const GstVideoInfo *info)
{
  g_autoptr (GstAllocator) allocator = allocator_new ();
  g_autoptr (GstCaps) caps = gst_video_info_to_caps (info);
  GstBufferPool *pool = gst_video_buffer_pool_new ();
  GstStructure *config = gst_buffer_pool_get_config (pool);

  gst_buffer_pool_config_set_params (config, caps, info->size, 0, 0);
  gst_buffer_pool_config_set_allocator (config, allocator, NULL);
  gst_buffer_pool_config_add_option (config, GST_BUFFER_POOL_OPTION_VIDEO_META);
  gst_buffer_pool_set_config (pool, config);
  gst_buffer_pool_set_active (pool, TRUE);
  return pool;
}

void
gst_stylize_allocator_free_pool (GstBufferPool *pool)
{
  gst_buffer_pool_set_active (pool, FALSE);
  gst_object_unref (pool);
}

gboolean
gst_stylize_allocator_offer (GstQuery *query)
{
  const gboolean has_params = gst_query_get_n_allocation_params (query) > 0;
  g_autoptr (GstAllocator) allocator = NULL;
  g_autoptr (GstBufferPool) pool = NULL;
  GstAllocationParams params;

  gst_allocation_params_init (&params);
  if (has_params)
    gst_query_parse_nth_allocation_param (query, 0, &allocator, &params);
  if (gst_query_get_n_allocation_pools (query) > 0)
    gst_query_parse_nth_allocation_pool (query, 0, &pool, NULL, NULL, NULL);
  if (allocator || (pool && G_OBJECT_TYPE (pool) != GST_TYPE_VIDEO_BUFFER_POOL))
    return FALSE;

  allocator = allocator_new ();
  if (has_params)
    gst_query_set_nth_allocation_param (query, 0, allocator, &params);
  else
    gst_query_add_allocation_param (query, allocator, &params);
  return TRUE;
}
