/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* For fdopen(). */
#define _POSIX_C_SOURCE 200809L

#include "benchmarks/lane.h"

#include <stdlib.h>
#include <string.h>

#define SERVE "--serve"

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

Lane *
lane_new_elsewhere (const gchar *name, const Clip *clip, const gchar *plugins)
{
  g_autofree gchar *video = g_strdup_printf ("%s %d %d",
      GST_VIDEO_INFO_NAME (&clip->info), clip->info.height, clip->kind);
  g_autofree gchar *registry = g_build_filename (plugins, "registry.bin", NULL);
  const gchar *argv[] = { "/proc/self/exe", SERVE, name, video, NULL };
  g_auto (GStrv) environment = g_environ_setenv (
      g_environ_setenv (g_get_environ (), "GST_PLUGIN_PATH_1_0", plugins, TRUE),
      "GST_REGISTRY_1_0", registry, TRUE);
  Lane *lane = g_new0 (Lane, 1);
  gint in, out;

  g_assert_true (g_spawn_async_with_pipes (NULL, (GStrv) argv, environment,
      G_SPAWN_DEFAULT, NULL, NULL, NULL, &in, &out, NULL, NULL));
  lane->times = g_array_new (FALSE, FALSE, sizeof (gdouble));
  lane->requests = fdopen (in, "w");
  lane->answers = fdopen (out, "r");
  return lane;
}

void
lane_free (Lane *lane)
{
  g_array_unref (lane->times);
  if (!lane->contender) {
    fclose (lane->requests);
    fclose (lane->answers);
    g_free (lane);
    return;
  }

  if (lane->contender->clear)
    lane->contender->clear (lane->contender);
  g_free (lane->contender);
  g_free (lane->out);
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
time_burst (Lane *lane, gdouble ms[CLIP_FRAMES])
{
  time_frame (lane, CLIP_FRAMES - 1);
  for (gint i = 0; i < CLIP_FRAMES; i++)
    ms[i] = time_frame (lane, i);
}

gboolean
lane_serve (gchar **argv)
{
  if (g_strcmp0 (argv[1], SERVE) != 0)
    return FALSE;

  g_auto (GStrv) video = g_strsplit (argv[3], " ", 3);
  g_autoptr (Clip) clip = clip_new ((ClipKind) strtol (video[2], NULL, 10),
      video[0], (gint) strtol (video[1], NULL, 10));
  g_autoptr (Lane) lane = lane_new (argv[2], clip);
  gdouble ms[CLIP_FRAMES];

  while (getchar () != EOF) {
    time_burst (lane, ms);
    fwrite (ms, sizeof ms, 1, stdout);
    fflush (stdout);
  }
  return TRUE;
}

static void
run_burst (Lane *lane)
{
  gdouble ms[CLIP_FRAMES];

  if (lane->contender) {
    time_burst (lane, ms);
  } else {
    fputc ('\n', lane->requests);
    fflush (lane->requests);
    if (fread (ms, sizeof ms, 1, lane->answers) != 1)
      g_error ("The other build cannot run this row");
  }
  g_array_append_vals (lane->times, ms, CLIP_FRAMES);
}

static gint
compare_times (gconstpointer a, gconstpointer b)
{
  return (*(const gdouble *) a > *(const gdouble *) b) -
      (*(const gdouble *) a < *(const gdouble *) b);
}

static Times
take_times (GArray *all)
{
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
  return take_times (lane->times);
}

Times
lane_time_each_frame (
    const gchar *name, const Clip *clip, gint n_frames, gint n_runs)
{
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (gdouble));
  gdouble *least = (gdouble *) g_array_set_size (all, n_frames)->data;

  for (gint run = 0; run < n_runs; run++) {
    g_autoptr (Lane) lane = lane_new (name, clip);

    for (gint i = 0; i < n_frames; i++) {
      const gdouble ms = time_frame (lane, i % CLIP_FRAMES);

      least[i] = run == 0 ? ms : MIN (least[i], ms);
    }
  }

  const gdouble first = least[0];
  Times times = take_times (g_array_remove_index (all, 0));

  times.first = first;
  return times;
}

void
lanes_race (Lane *first, Lane *second, gint n_bursts, gdouble ms[2])
{
  for (gint burst = 0; burst < n_bursts; burst++) {
    run_burst (first);
    run_burst (second);
  }
  ms[0] = take_times (first->times).median;
  ms[1] = take_times (second->times).median;
}

void
print_aim (gdouble aim, gboolean met)
{
  if (aim > 0)
    g_print ("%.3g%s ", aim, met ? "" : " missed");
  g_print ("|\n");
}
