/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Times each element beside a peer, and prints Markdown. A regular expression
 * as argument picks rows by their first two columns; "^sweep" picks the sweep.
 */

#include <orc/orc.h>

#include "benchmarks/lane.h"
#include "benchmarks/sweep.h"

#define N_BURSTS 9

#define CONVERTED(peer) "videoconvert ! " peer " ! videoconvert"

typedef struct {
  const gchar *launch, *format, *peer;
  gdouble aim; /* how many times as fast as the peer; 0 for none */
  gint height, peer_height; /* 0 is 1080, and the same for the peer */
  ClipKind kind;
  gboolean varies; /* its cost depends on the picture: time the worst too */
} Race;

#define EDGEGLOW "frei0r-filter-edgeglow"
#define GLOW "frei0r-filter-glow"
#define CARTOON "frei0r-filter-cartoon"
#define PORTRAIT "olkline look=portrait"
#define NEON "neonize ! bloom look=neon"
#define NEON_2 "neonize n-threads=2 ! bloom look=neon n-threads=2"
#define WEBCAM_NEON "neonize look=webcam ! bloom look=neon"
#define OVERLAY "neonize transparent=true ! bloom look=neon"
#define WEBCAM_OVERLAY "neonize look=webcam transparent=true ! bloom look=neon"

static const Race peers[] = {
  { "sobeledge", "I420", CONVERTED ("cvsobel mask=false"), 12 },
  { "sobeledge", "NV12", CONVERTED ("cvsobel mask=false"), 12 },
  { "sobeledge", "YUY2", CONVERTED ("cvsobel mask=false"), 9 },
  { "sobeledge", "RGBA", "frei0r-filter-sobel", 9 },
  { "neonize", "I420", CONVERTED (EDGEGLOW), 25, .varies = TRUE },
  { "neonize", "NV12", CONVERTED (EDGEGLOW), 25, .varies = TRUE },
  { "neonize", "YUY2", CONVERTED (EDGEGLOW), 16, .varies = TRUE },
  { "neonize", "RGBA", EDGEGLOW, 10, .varies = TRUE },
  { "bloom", "I420", CONVERTED (GLOW), 8 },
  { "bloom", "NV12", CONVERTED (GLOW), 8 },
  { "bloom", "YUY2", CONVERTED (GLOW), 6 },
  { "bloom", "RGBA", GLOW, 3 },
  { "olkline", "I420", CONVERTED (CARTOON), 15 },
  { "olkline", "NV12", CONVERTED (CARTOON), 15 },
  { "olkline", "YUY2", CONVERTED (CARTOON), 11 },
  { "olkline", "BGRA", CARTOON, 9 },
  { "olkline look=webcam", "I420", CONVERTED (CARTOON), 11 },
  { "neonize look=webcam", "I420", CONVERTED (EDGEGLOW), 20, .varies = TRUE },
  { "sobeledge look=cartoon", "I420", CONVERTED (CARTOON), 8 },
  { PORTRAIT, "I420", CONVERTED (CARTOON), 6 },
  { PORTRAIT, "I420", CONVERTED (CARTOON), 5, 720 },
  { "sobeledge look=portrait", "I420", CONVERTED (CARTOON) },
  { "sobeledge look=illustration", "I420", CONVERTED (CARTOON) },
  { "neonize look=portrait", "I420", CONVERTED (EDGEGLOW) },
  { OVERLAY, "RGBA", EDGEGLOW, 5, .varies = TRUE },
  { OVERLAY, "AYUV", CONVERTED (EDGEGLOW), .varies = TRUE },
  { OVERLAY, "A420", CONVERTED (EDGEGLOW), .varies = TRUE },
  { WEBCAM_OVERLAY, "RGBA", EDGEGLOW, 5, .varies = TRUE },
  { WEBCAM_OVERLAY, "AYUV", CONVERTED (EDGEGLOW), .varies = TRUE },
  { WEBCAM_OVERLAY, "A420", CONVERTED (EDGEGLOW), .varies = TRUE },
  { "sobeledge", "GRAY8", "OpenCV Sobel, magnitude", 3 },
  { "sobeledge", "GRAY8", "OpenCV spatialGradient", 1.25 },
  { "sobeledge", "BGRx", "libyuv ARGBSobel", 1 },
  { "bloom look=blur sigma=5", "AYUV", "gaussianblur sigma=5", 30 },
  { "bloom look=blur sigma=5", "I420", "FFmpeg gblur=sigma=5", 2 },
  { "personmatte", "I420", NETWORK, 1 / 2.0, .kind = CLIP_PORTRAIT },
  { "personmatte", "I420", NETWORK, 0, 720, .kind = CLIP_PORTRAIT },
  { "personmatte transparent=true", "RGBA", NETWORK, 1 / 3.0,
      .kind = CLIP_PORTRAIT },
  { "personmatte ! bloom look=blur sigma=30 region=background", "I420", NETWORK,
      .kind = CLIP_PORTRAIT },
  { NULL },
};

#define GROWTH(launch) \
  { launch, "I420", launch, 1 / 4.6, 2160, 1080 }, \
      { launch, "I420", launch, 1 / 4.6, 4320, 2160 }, \
  { \
    launch " n-threads=2", "I420", launch, 1.7, 2160 \
  }
#define OUTLINE(look, format, height, kind) \
  { \
    "celoutline look=" look, format, "celoutline", 1 / 2.0, height, 0, kind \
  }
#define OUTLINES(...) \
  OUTLINE ("sticker", __VA_ARGS__), OUTLINE ("shadow", __VA_ARGS__)

#define AT_REST(chain, format) \
  { \
    "stylize style=\"" chain "\"", format, chain, 1 / 1.03, \
        .kind = CLIP_PORTRAIT \
  }

static const Race growth[] = {
  AT_REST ("sobeledge", "I420"),
  AT_REST (PORTRAIT, "I420"),
  AT_REST ("neonize look=portrait ! bloom look=neon", "I420"),
  AT_REST ("personmatte ! bloom look=blur region=background", "I420"),
  AT_REST ("personmatte transparent=true ! celoutline look=sticker", "RGBA"),
  { "stylize style=neon mix=0.5", "I420", "stylize style=neon" },
  { "stylize style=neon mix=0.5", "RGBA", "stylize style=neon" },
  { "sobeledge operator=diagonal", "I420", "sobeledge", 1 },
  { "sobeledge +depth", "I420", "sobeledge", 1 / 4.0 },
  { "celoutline", "BGRA", "copy", 1 / 10.0, .kind = CLIP_CLEAN_KEY },
  { "celoutline size=64", "BGRA", "celoutline", 1 / 3.0,
      .kind = CLIP_CLEAN_KEY },
  OUTLINES ("BGRA", 1080, CLIP_CLEAN_KEY),
  OUTLINES ("AYUV", 1080, CLIP_ROUGH_KEY),
  OUTLINES ("A420", 1080, CLIP_CLEAN_KEY),
  OUTLINES ("BGRA", 2160, CLIP_CLEAN_KEY),
  { "bloom look=blur", "BGRA", "bloom look=blur blend=replace",
      .kind = CLIP_CLEAN_KEY },
  { "bloom sigma=100", "I420", "bloom", 1 / 1.2 },
  { "bloom +animate:sigma", "I420", "bloom", 1 / 1.5 },
  { "olkline +animate:gradient-angle", "I420", "olkline", 1 / 1.5 },
  { "neonize +animate:hue-shift", "I420", "neonize", 1 / 1.5 },
  { "sobeledge +animate:mix", "I420", "sobeledge mix=0.5", 1 / 1.5 },
  { "sobeledge +animate:power", "I420", "sobeledge power=2", 1 / 1.5 },
  GROWTH ("sobeledge"),
  GROWTH ("neonize reference-height=0"),
  GROWTH ("bloom"),
  GROWTH ("olkline reference-height=0"),
  { WEBCAM_NEON, "I420", WEBCAM_NEON, 1 / 3.0, 2160, 1080 },
  { PORTRAIT, "I420", PORTRAIT, 1 / 2.0, 2160, 1080 },
  { NEON_2, "I420", NEON, 1.7, 2160 },
  { NULL },
};

/* These have to keep up with 60 frames a second, on I420. */
static const struct {
  const gchar *launch;
  gint height;
} deadlines[] = {
  { "bloom +animate:sigma:10", 1080 },
  { NEON, 2160 },
  { WEBCAM_NEON, 2160 },
};

static void
run_deadline (const gchar *launch, gint height, const GRegex *only)
{
  const gdouble deadline = 1000 / 60.0;
  g_autofree gchar *label = g_strdup_printf ("%s | I420 %dp", launch, height);

  if (!g_regex_match (only, label, 0, NULL))
    return;

  g_autoptr (Clip) clip = clip_new (CLIP_TYPICAL, "I420", height);
  g_autoptr (Lane) lane = lane_new (launch, clip);
  const Times ms = lane_time (lane, 2 * N_BURSTS);

  g_print ("| %s | %.2f | %.2f | ", label, ms.median, ms.slowest);
  print_aim (deadline, ms.slowest <= deadline);
}

static void
run_race (const Race *race, ClipKind kind, const GRegex *only)
{
  const gint height = race->height ? race->height : 1080;
  const gchar *const kinds[] = { "", ", worst", ", portrait", ", clean key",
    ", rough key" };
  g_autofree gchar *label = g_strdup_printf (
      "%s | %s %dp%s", race->launch, race->format, height, kinds[kind]);

  if (!g_regex_match (only, label, 0, NULL))
    return;

  g_autoptr (Clip) clip = clip_new (kind, race->format, height);
  g_autoptr (Clip) peer_clip = race->peer_height
      ? clip_new (kind, race->format, race->peer_height)
      : NULL;
  g_autoptr (Lane) lane = lane_new (race->launch, clip);
  g_autoptr (Lane) peer = lane_new (race->peer, peer_clip ? peer_clip : clip);
  g_auto (GStrv) chain = g_strsplit (race->peer, " ! ", 3);
  gdouble ms[2];

  lanes_race (lane, peer, N_BURSTS, ms);
  g_print ("| %s | %.2f | %s", label, ms[0],
      g_str_equal (chain[0], "videoconvert") ? chain[1] : race->peer);
  if (peer_clip)
    g_print (", %dp", race->peer_height);
  g_print (" | %.2f | %.2f | ", ms[1], ms[1] / ms[0]);
  print_aim (kind == CLIP_WORST ? 0 : race->aim, ms[1] / ms[0] >= race->aim);
}

int
main (int argc, char **argv)
{
  const Race *const tables[] = { peers, growth };
  g_autoptr (GError) error = NULL;

  gst_init (&argc, &argv);

  g_autoptr (GRegex) only = g_regex_new (argc > 1 ? argv[1] : "", 0, 0, &error);

  if (!only) {
    g_printerr ("%s\n", error->message);
    return 1;
  }

  orc_init ();
  gst_object_unref (gst_plugin_load_by_name ("stylize"));
  g_print ("ORC %s (%s), %s\n", orc_version_string (),
      orc_target_get_name (orc_target_get_default ()), gst_version_string ());

  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++) {
    g_print (
        "\n| element | video | ms | against | its ms | times as fast | aim "
        "|\n| --- | --- | ---: | --- | ---: | ---: | --- |\n");
    for (const Race *race = tables[i]; race->launch; race++) {
      run_race (race, race->kind, only);
      if (race->varies)
        run_race (race, CLIP_WORST, only);
    }
  }

  g_print ("\n| element | video | ms | slowest frame | aim |\n"
           "| --- | --- | ---: | ---: | --- |\n");
  for (gsize i = 0; i < G_N_ELEMENTS (deadlines); i++)
    run_deadline (deadlines[i].launch, deadlines[i].height, only);

  run_sweeps (only);
  return 0;
}
