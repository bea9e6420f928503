/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "benchmarks/lane.h"

#include <string.h>

static void
run_copy (Contender *self, const guint8 *in, guint8 *out)
{
  memcpy (out, in, self->info.size);
}

static Contender *
contender_new (const gchar *name, const GstVideoInfo *info)
{
  const struct {
    const gchar *name;
    void (*run) (Contender *self, const guint8 *in, guint8 *out);
  } plain[] = { { "copy", run_copy },
    { "OpenCV Sobel, magnitude", run_opencv_magnitude },
    { "OpenCV spatialGradient", run_opencv_cheapest },
    { "libyuv ARGBSobel", run_libyuv_sobel } };

  for (gsize i = 0; i < G_N_ELEMENTS (plain); i++) {
    if (g_str_equal (name, plain[i].name))
      return g_memdup2 (&(Contender){ .run = plain[i].run, .info = *info },
          sizeof (Contender));
  }
  if (g_str_equal (name, NETWORK))
    return contender_new_network (info);
  if (g_str_has_prefix (name, "FFmpeg "))
    return contender_new_ffmpeg (name + strlen ("FFmpeg "), info);
  return contender_new_elements (name, info);
}

Lane *
lane_new (const gchar *name, const Clip *clip)
{
  g_autoptr (GstCaps) caps = gst_video_info_to_caps (&clip->info);
  Lane *lane = g_new (Lane, 1);

  *lane = (Lane){ contender_new (name, &clip->info), clip,
    gst_buffer_pool_new (), g_malloc0 (clip->info.size),
    g_array_new (FALSE, FALSE, sizeof (gdouble)) };

  GstStructure *config = gst_buffer_pool_get_config (lane->pool);

  gst_buffer_pool_config_set_params (config, caps, clip->info.size, 0, 0);
  gst_buffer_pool_set_config (lane->pool, config);
  gst_buffer_pool_set_active (lane->pool, TRUE);
  return lane;
}

void
lane_free (Lane *lane)
{
  if (lane->contender->clear)
    lane->contender->clear (lane->contender);
  g_free (lane->contender);
  g_free (lane->out);
  g_array_unref (lane->times);
  gst_buffer_pool_set_active (lane->pool, FALSE);
  gst_object_unref (lane->pool);
  g_free (lane);
}

/* The frame is freshly written, as it is when a decoder hands it on. */
static gdouble
time_frame (Lane *lane, gint index)
{
  Contender *contender = lane->contender;
  g_autoptr (GstBuffer) frame = NULL;
  GstMapInfo map;

  gst_buffer_pool_acquire_buffer (lane->pool, &frame, NULL);
  gst_buffer_map (frame, &map, GST_MAP_WRITE);
  gst_buffer_extract (lane->clip->frames[index], 0, map.data, map.size);
  gst_buffer_unmap (frame, &map);
  if (contender->load)
    contender->load (contender, &frame);

  const GstClockTime start = gst_util_get_timestamp ();

  contender->run (contender, map.data, lane->out);
  return (gdouble) (gst_util_get_timestamp () - start) / GST_MSECOND;
}

/* The first frame warms the caches, and is not counted. */
static void
run_burst (Lane *lane)
{
  time_frame (lane, CLIP_FRAMES - 1);
  for (gint i = 0; i < CLIP_FRAMES; i++) {
    const gdouble ms = time_frame (lane, i);

    g_array_append_val (lane->times, ms);
  }
}

static gint
compare_times (gconstpointer a, gconstpointer b)
{
  return (*(const gdouble *) a > *(const gdouble *) b) -
      (*(const gdouble *) a < *(const gdouble *) b);
}

static Times
take_times (Lane *lane)
{
  GArray *all = lane->times;

  g_array_sort (all, compare_times);

  const Times times = { g_array_index (all, gdouble, all->len / 2),
    g_array_index (all, gdouble, all->len - 1) };

  g_array_set_size (all, 0);
  return times;
}

Times
lane_time (Lane *lane, gint n_bursts)
{
  for (gint burst = 0; burst < n_bursts; burst++)
    run_burst (lane);
  return take_times (lane);
}

void
lanes_race (Lane *first, Lane *second, gint n_bursts, gdouble ms[2])
{
  for (gint burst = 0; burst < n_bursts; burst++) {
    run_burst (first);
    run_burst (second);
  }
  ms[0] = take_times (first).median;
  ms[1] = take_times (second).median;
}

void
print_aim (gdouble aim, gboolean met)
{
  if (aim > 0)
    g_print ("%.3g%s ", aim, met ? "" : " missed");
  g_print ("|\n");
}
