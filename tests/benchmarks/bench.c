/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Times each element beside a peer, and prints Markdown. A regular expression
 * as argument picks rows by their first two columns; "^sweep" picks the sweep.
 * With a folder of plugins as the second, the peer is the same element in
 * there.
 */

#include <orc/orc.h>

#include "benchmarks/lane.h"
#include "benchmarks/races.h"
#include "benchmarks/sweep.h"

#define N_BURSTS 9

/* Of a style: the frames that are timed, in how many runs, and how much longer
 * than the median the slowest may take. */
#define STEADY_FRAMES 60
#define STEADY_RUNS 5
#define MOST_UNSTEADY 1.5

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
run_steadiness (const Race *style, const GRegex *only)
{
  g_autofree gchar *label = g_strdup_printf (
      "steady %s | %s", style->launch, style->format);

  if (!g_regex_match (only, label, 0, NULL))
    return;

  g_autoptr (Clip) clip = clip_new (style->kind, style->format, 1080);
  const Times ms = lane_time_each_frame (
      style->launch, clip, STEADY_FRAMES, STEADY_RUNS);

  g_print ("| %s | %.2f | %.2f | %.2f | ", label, ms.first, ms.median,
      ms.slowest / ms.median);
  print_aim (MOST_UNSTEADY, ms.slowest <= MOST_UNSTEADY * ms.median);
}

static void
run_race (
    const Race *race, ClipKind kind, const GRegex *only, const gchar *plugins)
{
  const gint height = race->height ? race->height : 1080;
  const gchar *const kinds[] = { "", ", worst", ", portrait", ", clean key",
    ", rough key" };
  g_autofree gchar *label = g_strdup_printf (
      "%s | %s %dp%s", race->launch, race->format, height, kinds[kind]);

  if (!g_regex_match (only, label, 0, NULL))
    return;

  g_autoptr (Clip) clip = clip_new (kind, race->format, height);
  g_autoptr (Clip) peer_clip = race->peer_height && !plugins
      ? clip_new (kind, race->format, race->peer_height)
      : NULL;
  g_autoptr (Lane) lane = lane_new (race->launch, clip);
  g_autoptr (Lane) peer = plugins
      ? lane_new_elsewhere (race->launch, clip, plugins)
      : lane_new (race->peer, peer_clip ? peer_clip : clip);
  const gchar *name = plugins ? "the other build" : race->peer;
  g_auto (GStrv) chain = g_strsplit (name, " ! ", 3);
  gdouble ms[2];

  lanes_race (lane, peer, N_BURSTS, ms);
  g_print ("| %s | %.2f | %s", label, ms[0],
      g_str_equal (chain[0], "videoconvert") ? chain[1] : name);
  if (peer_clip)
    g_print (", %dp", race->peer_height);
  g_print (" | %.2f | %.2f | ", ms[1], ms[1] / ms[0]);
  print_aim (kind == CLIP_WORST || plugins ? 0 : race->aim,
      ms[1] / ms[0] >= race->aim);
}

int
main (int argc, char **argv)
{
  const Race *const tables[] = { style_races, peer_races, growth_races };
  g_autoptr (GError) error = NULL;

  gst_init (&argc, &argv);
  if (lane_serve (argv))
    return 0;

  const gchar *plugins = argc > 2 ? argv[2] : NULL;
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
      run_race (race, race->kind, only, plugins);
      if (race->varies)
        run_race (race, CLIP_WORST, only, plugins);
    }
  }

  if (plugins)
    return 0;

  g_print ("\n| style | video | first ms | median ms | slowest over that | aim "
           "|\n| --- | --- | ---: | ---: | ---: | --- |\n");
  for (const Race *style = style_races; style->launch; style++)
    run_steadiness (style, only);

  g_print ("\n| element | video | ms | slowest frame | aim |\n"
           "| --- | --- | ---: | ---: | --- |\n");
  for (gsize i = 0; i < G_N_ELEMENTS (deadlines); i++)
    run_deadline (deadlines[i].launch, deadlines[i].height, only);

  run_sweeps (only);
  return 0;
}
