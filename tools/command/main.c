/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* gst-stylize: an effect on a camera, a video or a picture. */

#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sysexits.h>

#include "chain/error.h"
#include "chain/property.h"
#include "command/report.h"
#include "command/run.h"
#include "command/words.h"
#include "config.h"
#include "input/keyer.h"

/* How many a camera gives when nobody asked for a file. */
#define UNASKED_FRAMES 300

static struct {
  gchar *output, *camera, **words;
  gboolean list, dry_run, version;
} options;

static const GOptionEntry entries[] = {
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &options.output,
      "Write an .mp4, .mov, .mkv, .webm, .png or .jpg", "OUTPUT" },
  { "camera", 'c', 0, G_OPTION_ARG_FILENAME, &options.camera,
      "Choose a camera by number, device or name", "CAMERA" },
  { "list", 'l', 0, G_OPTION_ARG_NONE, &options.list,
      "List the effects, their looks, and the cameras" },
  { "dry-run", 'n', 0, G_OPTION_ARG_NONE, &options.dry_run,
      "Print the gst-launch line, and stop" },
  { "version", 0, 0, G_OPTION_ARG_NONE, &options.version, "Print the version" },
  { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options.words },
  { NULL },
};

static gboolean
parse_options (int argc, char **argv, GError **error)
{
  g_autoptr (GOptionContext) context = g_option_context_new (
      "[EFFECT] [INPUT]");

  g_option_context_set_summary (context,
      "EFFECT  An effect with any properties, or a chain of them:\n"
      "        'neonize look=portrait ! bloom look=neon'.\n"
      "        Without one: '" CHAIN_DEFAULT "'.\n"
      "INPUT   A video, a picture or a URI. Without one: the camera, or a\n"
      "        sample clip if there is none.\n\n"
      "The result is shown in a window, unless there is an OUTPUT or no "
      "display.");
  g_option_context_add_main_entries (context, entries, NULL);
  return g_option_context_parse (context, &argc, &argv, error);
}

static gboolean
list_all (GError **error)
{
  for (const gchar *const *name = stylize_filter_names; *name; name++) {
    const GEnumValue *look = chain_list_looks (*name, error);

    if (!look)
      return FALSE;
    report (REPORT_NOTE, "%s", *name);
    /* A description goes on, after a colon, with the settings. */
    for (; stylize_value_is_choice (look); look++)
      report (REPORT_NOTE, "  look=%-12s %.*s", look->value_nick,
          (gint) strcspn (look->value_name, ":"), look->value_name);
  }

  if (pipeline_require (STYLIZE_FINDER, NULL))
    report (REPORT_NOTE, STYLIZE_FINDER);

  g_autoptr (GPtrArray) cameras = device_list_cameras ();

  report (REPORT_NOTE, cameras->len ? "cameras" : "no cameras");
  for (guint i = 0; i < cameras->len; i++) {
    const Device *camera = cameras->pdata[i];

    report (REPORT_NOTE, "  --camera %u  %s  %s", i + 1, camera->name,
        camera->path ? camera->path : "");
  }
  return TRUE;
}

static Input *
open_input (const gchar *location, GError **error)
{
  if (location && options.camera) {
    fail (error, "give --camera or %s, not both", location);
    return NULL;
  }
  if (location && !device_is_path (location))
    return input_open (location, output_has_sound (options.output), error);

  const gchar *choice = location ? location : options.camera;
  g_autoptr (GPtrArray) cameras = device_list_cameras ();
  const Device *camera = device_choose_camera (cameras, choice, error);

  if (camera) {
    report (REPORT_NOTE, "Camera: %s", camera->name);
    return input_open_camera (camera);
  }
  if (choice)
    return NULL;

  g_autofree gchar *sample = input_find_sample ();

  report (REPORT_NOTE, "No camera: using the sample clip.");
  return input_open (sample, FALSE, error);
}

static gboolean
has_variable (const gchar *name)
{
  return g_strcmp0 (g_getenv (name), "") > 0;
}

/* NULL for a window. */
static gchar *
choose_output (const Job *job)
{
  if (options.output || has_variable ("DISPLAY") ||
      has_variable ("WAYLAND_DISPLAY"))
    return g_strdup (options.output);

  report (REPORT_NOTE, "No display: writing a file.");
  return g_strconcat (chain_effect_name (job->chain, 0),
      input_is_still (job->input) ? ".png" : ".mp4", NULL);
}

static gboolean
choose_keyer (const Job *job, gchar **keyer, GError **error)
{
  if (job->input->has_alpha || !chain_needs_key (job->chain))
    return TRUE;

  g_autoptr (GdkPixbuf) frame = input_snapshot (job->input, error);
  gboolean has_subject = TRUE;

  if (!frame)
    return FALSE;
  *keyer = keyer_describe (frame);
  if (!keyer_sees_cloth (frame) &&
      !keyer_try (*keyer, frame, &has_subject, error))
    return FALSE;
  if (!has_subject)
    report (REPORT_WARNING,
        "celoutline needs transparency, a green screen or a person, and the "
        "first frame shows none");
  return TRUE;
}

static void
report_losses (const Job *job)
{
  const GPtrArray *left_out = job->input->left_out;
  const GPtrArray *warnings = job->chain->warnings;

  for (guint i = 0; i < warnings->len; i++)
    report (REPORT_WARNING, "%s", ((GError *) warnings->pdata[i])->message);
  if (job->input->picture && job->input->picture->has_unused_profile)
    report (REPORT_WARNING,
        "the colours may be off: the picture's colour profile is for CMYK, is "
        "damaged, or needs a build with Little CMS");
  if (!job->output)
    return;
  if (job_needs_backdrop (job))
    report (REPORT_NOTE,
        "What is transparent is laid on %s: .png and .mov keep it.",
        chain_suits_white (job->chain) ? "white" : "black");
  for (guint i = 0; i < left_out->len && !job_is_one_frame (job); i++)
    report (REPORT_WARNING, "left out: %s", (gchar *) left_out->pdata[i]);
}

static void
print_export (const gchar *variable)
{
  if (has_variable (variable)) {
    g_autofree gchar *value = g_shell_quote (g_getenv (variable));

    report (REPORT_NOTE, "export %s=%s", variable, value);
  }
}

static void
print_launch (const Launch *launch)
{
  g_autofree gchar *line = launch_to_shell (launch);

  print_export ("GST_PLUGIN_PATH_1_0");
  if (strstr (line, "! " STYLIZE_FINDER " "))
    print_export ("GST_STYLIZE_DATA_DIR");
  if (launch->caveat)
    report (REPORT_NOTE, "# Unlike this program, the line %s.", launch->caveat);
  report (REPORT_NOTE, "%s", line);
}

static gboolean
carry_out (const Job *job, GError **error)
{
  g_autoptr (Launch) launch = job_describe (job);
  g_autoptr (Pipeline) pipeline = input_make_pipeline (
      job->input, launch, error);

  if (!pipeline)
    return FALSE;
  report_losses (job);
  print_launch (launch);
  return options.dry_run || run_job (job, pipeline, error);
}

static gboolean
stylize (GError **error)
{
  g_autofree gchar *effect = NULL, *keyer = NULL, *output = NULL;
  g_autoptr (Chain) chain = NULL;
  g_autoptr (Input) input = NULL;
  const gchar *location;

  if (!words_sort (options.words, &effect, &location, error) ||
      !(chain = chain_parse (effect ? effect : CHAIN_DEFAULT, error)) ||
      !(input = open_input (location, error)))
    return FALSE;

  Job job = { .input = input, .chain = chain };

  job.output = output = choose_output (&job);
  job.is_unasked = output && !options.output;
  if (job.is_unasked)
    job.n_camera_frames = UNASKED_FRAMES;
  if (!choose_keyer (&job, &keyer, error))
    return FALSE;
  job.keyer = keyer;
  if (output)
    job.format = output_find_format (
        output, job_has_alpha (&job), input->clip.sounds->len > 0, error);
  return (!output || job.format) && carry_out (&job, error);
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  setlocale (LC_ALL, "");
  if (parse_options (argc, argv, &error) &&
      gst_init_check (NULL, NULL, &error)) {
    if (options.version)
      report (REPORT_NOTE, "gst-stylize " VERSION);
    else if (options.list)
      list_all (&error);
    else
      stylize (&error);
  }
  if (!error)
    return EXIT_SUCCESS;
  report (REPORT_ERROR, "%s", error->message);
  return error_is_missing (error) ? EX_UNAVAILABLE : EXIT_FAILURE;
}
