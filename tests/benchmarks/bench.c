/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Times each element beside a peer and a plain frame copy, and prints Markdown.
 * A regular expression as argument picks races by their first two columns. */

#include <orc/orc.h>
#include <stdlib.h>
#include <string.h>

#include "benchmarks/contender.h"
#include "check/rig.h"
#include "check/scenes.h"

#define N_FRAMES 4
/* Contenders take turns, a burst each. A burst's first frame is not counted. */
#define N_BURSTS 9
#define BURST 5

#define CONVERTED(peer) "videoconvert ! " peer " ! videoconvert"

typedef enum {
  OPAQUE,
  CLEAN_KEY,
  ROUGH_KEY, /* feathered, never quite opaque, and with stray pixels */
} Matte;

typedef struct {
  const gchar *launch, *format, *peer;
  gdouble aim; /* how many times as fast as the peer; 0 for none */
  gint height, peer_height; /* 0 is 1080, and the same for the peer */
  Matte matte;
} Race;

#define ON_YCBCR(launch, peer, planar_aim, packed_aim) \
  { launch, "I420", CONVERTED (peer), planar_aim }, \
      { launch, "NV12", CONVERTED (peer), planar_aim }, \
  { \
    launch, "YUY2", CONVERTED (peer), packed_aim \
  }

static const Race peers[] = {
  ON_YCBCR ("sobeledge", "cvsobel mask=false", 10, 7),
  { "sobeledge", "RGBA", "frei0r-filter-sobel", 9 },
  ON_YCBCR ("neonize", "frei0r-filter-edgeglow", 20, 14),
  { "neonize", "RGBA", "frei0r-filter-edgeglow", 10 },
  ON_YCBCR ("bloom", "frei0r-filter-glow", 8, 6),
  { "bloom", "RGBA", "frei0r-filter-glow", 3 },
  ON_YCBCR ("olkline", "frei0r-filter-cartoon", 15, 11),
  { "olkline", "BGRA", "frei0r-filter-cartoon", 9 },
  { "sobeledge", "GRAY8", "OpenCV Sobel, magnitude", 3 },
  { "sobeledge", "GRAY8", "OpenCV spatialGradient", 1.25 },
  { "sobeledge", "BGRx", "libyuv ARGBSobel", 1 },
  { "bloom look=blur sigma=5", "AYUV", "gaussianblur sigma=5", 30 },
  { "bloom look=blur sigma=5", "I420", "FFmpeg gblur=sigma=5", 2 },
  { NULL },
};

#define NEON "neonize ! bloom look=neon"
#define NEON_2 "neonize n-threads=2 ! bloom look=neon n-threads=2"
#define GROWTH(launch) \
  { launch, "I420", launch, 1 / 4.6, 2160, 1080 }, \
      { launch, "I420", launch, 1 / 4.6, 4320, 2160 }, \
  { \
    launch " n-threads=2", "I420", launch, 1.7, 2160 \
  }
#define WEBCAM(element) \
  { element " look=webcam", "I420", element, 1 / 1.25 }, \
  { \
    element " look=webcam", "I420", element, 1, 2160 \
  }
#define OVERLAY(look, format, height, matte) \
  { \
    "celoutline look=" look, format, "celoutline", 1 / 2.0, height, 0, matte \
  }
#define OVERLAYS(...) \
  OVERLAY ("sticker", __VA_ARGS__), OVERLAY ("shadow", __VA_ARGS__)

static const Race growth[] = {
  { "sobeledge operator=diagonal", "I420", "sobeledge", 1 },
  { "sobeledge +depth", "I420", "sobeledge", 1 / 4.0 },
  { "celoutline", "BGRA", "copy", 1 / 10.0, .matte = CLEAN_KEY },
  { "celoutline size=64", "BGRA", "celoutline", 1 / 3.0, .matte = CLEAN_KEY },
  OVERLAYS ("BGRA", 1080, CLEAN_KEY),
  OVERLAYS ("AYUV", 1080, ROUGH_KEY),
  OVERLAYS ("A420", 1080, CLEAN_KEY),
  OVERLAYS ("BGRA", 2160, CLEAN_KEY),
  { "celoutline premultiplied=true", "BGRA", "celoutline", .matte = CLEAN_KEY },
  { "bloom look=blur", "BGRA", "bloom look=blur blend=replace",
      .matte = CLEAN_KEY },
  { "bloom sigma=100", "I420", "bloom", 1 / 1.2 },
  { "bloom levels=3", "I420", "bloom", 1 / 1.5 },
  { "bloom sigma=1", "I420", "bloom" },
  { "bloom look=classic", "I420", "bloom" },
  { "bloom +sweep:sigma", "I420", "bloom", 1 / 1.5 },
  { "olkline +sweep:gradient-angle", "I420", "olkline", 1 / 1.5 },
  { "neonize +sweep:hue-shift", "I420", "neonize", 1 / 1.5 },
  { "sobeledge +sweep:mix", "I420", "sobeledge mix=0.5", 1 / 1.5 },
  { "sobeledge +sweep:power", "I420", "sobeledge power=2", 1 / 1.5 },
  WEBCAM ("olkline"),
  WEBCAM ("neonize"),
  { "sobeledge look=cartoon", "I420", "olkline", 1 / 1.5 },
  { "sobeledge look=webcam", "I420", "olkline" },
  { "bloom look=webcam", "I420", "bloom" },
  GROWTH ("sobeledge"),
  GROWTH ("neonize reference-height=0"),
  GROWTH ("bloom"),
  GROWTH ("olkline reference-height=0"),
  { NEON_2, "I420", NEON, 1.7, 2160 },
  { NULL },
};

typedef struct {
  Contender *contender;
  GstBuffer *frames[N_FRAMES];
  GstBufferPool *pool;
  guint8 *out;
  gdouble ms[N_BURSTS * (BURST - 1)];
} Lane;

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
  if (g_str_has_prefix (name, "FFmpeg "))
    return contender_new_ffmpeg (name + strlen ("FFmpeg "), info);
  return contender_new_elements (name, info);
}

/* A head and shoulders, as a keyer would cut them out. */
static GstBuffer *
key_presenter (const GstVideoInfo *info, GstBuffer *frame, Matte matte)
{
  g_autoptr (Picture) picture = picture_from_buffer (info, frame);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  const gdouble unit = info->height;

  FOR_EACH_PIXEL (picture, x, y) {
    const gdouble dx = x - info->width / 2.0;
    const gdouble head = 0.2 * unit - hypot (dx, y - 0.35 * unit);
    const gdouble body = 0.55 * unit - hypot (dx, y - 1.08 * unit);
    const gdouble depth = fmax (head, body);
    gdouble *alpha = &picture_at (picture, x, y)[ALPHA];

    if (matte == CLEAN_KEY)
      *alpha = unit_clamp (depth);
    else if (g_rand_double (rand) < 0.001)
      *alpha = depth < 0;
    else
      *alpha = 254 / 255.0 * erfc (-depth / (4 * G_SQRT2)) / 2;
  }
  gst_buffer_unref (frame);
  return buffer_from_picture (info, picture);
}

static void
lane_init (Lane *lane, const gchar *name, const Race *race, gint height)
{
  const GstVideoInfo info = video_info (race->format, height * 16 / 9, height);
  g_autoptr (GstCaps) caps = gst_video_info_to_caps (&info);
  g_autofree gchar *caps_text = gst_caps_to_string (caps);
  g_autoptr (GstElement) clip = parse (
      "filesrc location=\"%s/sample.webm\" ! decodebin ! "
      "videoscale ! videoconvert ! "
      "appsink name=sink sync=false max-buffers=1 caps=\"%s\"",
      DATA_DIR, caps_text);

  gst_element_set_state (clip, GST_STATE_PLAYING);
  for (gint i = 0; i < N_FRAMES; i++) {
    g_autoptr (GstSample) sample = pull_sample (clip);

    lane->frames[i] = gst_buffer_copy_deep (gst_sample_get_buffer (sample));
    if (race->matte != OPAQUE)
      lane->frames[i] = key_presenter (&info, lane->frames[i], race->matte);
  }
  gst_element_set_state (clip, GST_STATE_NULL);

  lane->contender = contender_new (name, &info);
  lane->out = g_malloc0 (info.size);
  lane->pool = gst_buffer_pool_new ();

  GstStructure *config = gst_buffer_pool_get_config (lane->pool);

  gst_buffer_pool_config_set_params (config, caps, info.size, 0, 0);
  gst_buffer_pool_set_config (lane->pool, config);
  gst_buffer_pool_set_active (lane->pool, TRUE);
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
  gst_buffer_extract (lane->frames[index % N_FRAMES], 0, map.data, map.size);
  gst_buffer_unmap (frame, &map);
  if (contender->load)
    contender->load (contender, &frame);

  const GstClockTime start = gst_util_get_timestamp ();

  contender->run (contender, map.data, lane->out);
  return (gdouble) (gst_util_get_timestamp () - start) / GST_MSECOND;
}

static int
compare_times (const void *a, const void *b)
{
  return (*(const gdouble *) a > *(const gdouble *) b) -
      (*(const gdouble *) a < *(const gdouble *) b);
}

/* Returns the median time. */
static gdouble
lane_finish (Lane *lane)
{
  if (lane->contender->clear)
    lane->contender->clear (lane->contender);
  g_free (lane->contender);
  g_free (lane->out);
  for (gint i = 0; i < N_FRAMES; i++)
    gst_buffer_unref (lane->frames[i]);
  gst_buffer_pool_set_active (lane->pool, FALSE);
  gst_object_unref (lane->pool);

  qsort (lane->ms, G_N_ELEMENTS (lane->ms), sizeof (gdouble), compare_times);
  return lane->ms[G_N_ELEMENTS (lane->ms) / 2];
}

static void
run_race (const Race *race, const gchar *only)
{
  const gint height = race->height ? race->height : 1080;
  const gint peer_height = race->peer_height ? race->peer_height : height;
  const gchar *const mattes[] = { "", ", clean key", ", rough key" };
  g_autofree gchar *label = g_strdup_printf (
      "%s | %s %dp%s", race->launch, race->format, height, mattes[race->matte]);
  Lane lanes[3];

  if (only && !g_regex_match_simple (only, label, 0, 0))
    return;

  lane_init (&lanes[0], race->launch, race, height);
  lane_init (&lanes[1], race->peer, race, peer_height);
  lane_init (&lanes[2], "copy", race, height);
  for (gint burst = 0; burst < N_BURSTS; burst++) {
    for (gsize i = 0; i < G_N_ELEMENTS (lanes); i++) {
      time_frame (&lanes[i], 0);
      for (gint frame = 1; frame < BURST; frame++)
        lanes[i].ms[burst * (BURST - 1) + frame - 1] = time_frame (
            &lanes[i], frame);
    }
  }

  const gdouble ms = lane_finish (&lanes[0]), peer_ms = lane_finish (&lanes[1]);
  g_auto (GStrv) chain = g_strsplit (race->peer, " ! ", 3);
  const gboolean converted = g_str_equal (chain[0], "videoconvert");

  g_print ("| %s | %.2f | %.1f | %s", label, ms, ms / lane_finish (&lanes[2]),
      converted ? chain[1] : race->peer);
  if (peer_height != height)
    g_print (", %dp", peer_height);
  g_print (" | %.2f | %.2f | ", peer_ms, peer_ms / ms);
  if (race->aim > 0)
    g_print ("%.3g%s ", race->aim, peer_ms / ms < race->aim ? " missed" : "");
  g_print ("|\n");
}

int
main (int argc, char **argv)
{
  const Race *const tables[] = { peers, growth };

  gst_init (&argc, &argv);
  orc_init ();
  gst_object_unref (gst_plugin_load_by_name ("stylize"));
  g_print ("ORC %s (%s), %s\n", orc_version_string (),
      orc_target_get_name (orc_target_get_default ()), gst_version_string ());

  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++) {
    g_print ("\n| element | video | ms | copies | against | its ms | times as "
             "fast | aim |\n"
             "| --- | --- | ---: | ---: | --- | ---: | ---: | --- |\n");
    for (const Race *race = tables[i]; race->launch; race++)
      run_race (race, argv[1]);
  }
  return 0;
}
