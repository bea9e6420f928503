/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* gst-stylize: a style on a camera, a video or a picture. */

#include <errno.h>
#include <locale.h>
#include <stdlib.h>
#include <sysexits.h>

#include "chain/error.h"
#include "command/folder.h"
#include "command/list.h"
#include "command/plan.h"
#include "command/report.h"
#include "command/words.h"
#include "config.h"
#include "live/remote.h"

static Request request;
static struct {
  gchar *output, *next_style, **words;
  gboolean list, version;
} options;

static gboolean
parse_time (const gchar *name, const gchar *text, gpointer data, GError **error)
{
  const gboolean is_start = g_str_equal (name, "--start");
  GstClockTime *time = is_start ? &request.part.start : &request.part.duration;

  if (!part_parse_time (text, time))
    return fail (error, "%s takes a time such as 90, 1:30 or 1:30.5, not %s",
        name, text);
  return is_start || *time || fail (error, "%s must be more than 0", name);
}

static const GOptionEntry entries[] = {
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &options.output,
      "Write an .mp4, .mov, .mkv, .webm, .png or .jpg, or into a FOLDER/",
      "OUTPUT" },
  { "start", 0, 0, G_OPTION_ARG_CALLBACK, parse_time,
      "Begin at this time, such as 90, 1:30 or 1:30.5", "TIME" },
  { "duration", 0, 0, G_OPTION_ARG_CALLBACK, parse_time, "Stop after this long",
      "TIME" },
  { "sdr", 0, 0, G_OPTION_ARG_NONE, &request.sdr,
      "Turn HDR video into ordinary video" },
  { "switch", 0, 0, G_OPTION_ARG_FILENAME, &options.next_style,
      "Fade the running command or tuner to this style, and exit", "STYLE" },
  { "list", 'l', 0, G_OPTION_ARG_NONE, &options.list,
      "List the styles, the filters and the cameras" },
  { "dry-run", 'n', 0, G_OPTION_ARG_NONE, &request.dry_run,
      "Only print the gst-launch-1.0 line that does the same" },
  { "version", 0, 0, G_OPTION_ARG_NONE, &options.version, "Print the version" },
  { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options.words },
  { NULL },
};

static gboolean
parse_options (char **argv, GError **error)
{
  g_autoptr (GOptionContext) context = g_option_context_new (
      "[STYLE] [INPUT...]");

  g_option_context_set_summary (context,
      "Gives your camera, a video or a picture a style, and shows it in a "
      "window.\n\n"
      "  gst-stylize neon                            try a style on your "
      "camera\n"
      "  gst-stylize blurred-room --virtual-camera   use it in a video call\n"
      "  gst-stylize sticker --obs                   use it in OBS\n"
      "  gst-stylize --switch pencil                 change it while it runs\n"
      "  gst-stylize line-art clip.mp4 -o out.mp4    convert a file\n\n"
      "STYLE is a name from --list. It can also be a filter with settings, or "
      "a\nchain such as 'neonize gain=2 ! bloom'. The default is "
      "'" CHAIN_DEFAULT "'.\n"
      "INPUT is a video, a picture or a URI. The default is your camera, or a "
      "sample\nclip if you have none.");
  g_option_context_add_main_entries (context, entries, NULL);
  return live_options_parse (&request.live, context, argv, error);
}

static gboolean
convert_into_folder (const Chain *chain, const GPtrArray *locations,
    guint index, GHashTable *taken, GError **error)
{
  const gchar *location = locations->pdata[index];
  g_autoptr (Input) input = input_open (location, TRUE, error);

  if (!input)
    return FALSE;

  g_autofree gchar *output = folder_name_output (
      options.output, input, locations, taken);

  if (!request.dry_run && g_mkdir_with_parents (options.output, 0777) != 0)
    return fail (
        error, "cannot make %s: %s", options.output, g_strerror (errno));
  if (plan_carry_out (&request, chain, input, output, TRUE, error))
    return TRUE;
  g_prefix_error (error, "%s: ", location);
  return FALSE;
}

/* One bad file does not stop the others, but Ctrl-C does. */
static gboolean
convert_all (const Chain *chain, const GPtrArray *locations, GError **error)
{
  g_autoptr (GHashTable) taken = g_hash_table_new_full (
      g_str_hash, g_str_equal, g_free, NULL);
  guint n_failed = 0;
  gboolean lacks_element = FALSE;

  if (!locations->len || request.live.camera || request.live.virtual_camera ||
      request.live.obs)
    return fail (error, "-o %s is a folder, which is only for converting files",
        options.output);

  for (guint i = 0; i < locations->len; i++) {
    g_autoptr (GError) failure = NULL;

    report_forget_warnings ();
    if (convert_into_folder (chain, locations, i, taken, &failure))
      continue;
    if (locations->len == 1 ||
        g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }
    report (REPORT_ERROR, "%s", failure->message);
    lacks_element |= error_is_missing (failure);
    n_failed++;
  }
  return !n_failed ||
      (lacks_element ? fail_missing : fail) (
          error, "%u of %u files were not converted", n_failed, locations->len);
}

static gboolean
stylize (GError **error)
{
  g_autoptr (GPtrArray) locations = g_ptr_array_new ();
  g_autofree gchar *effect = NULL;
  g_autoptr (Chain) chain = NULL;

  if (!words_sort (options.words, &effect, locations, error) ||
      !(chain = chain_parse (effect ? effect : CHAIN_DEFAULT, error)))
    return FALSE;
  if (folder_recognize (options.output))
    return convert_all (chain, locations, error);
  if (locations->len > 1)
    return fail (error,
        "%s and %s cannot both be the input; -o FOLDER/ converts several files",
        (gchar *) locations->pdata[0], (gchar *) locations->pdata[1]);

  g_autoptr (Input) input = plan_open_input (&request,
      locations->len ? locations->pdata[0] : NULL, options.output, error);

  return input &&
      plan_carry_out (&request, chain, input, options.output, FALSE, error);
}

/* What follows the style is a part of it, as in "--switch neon gain=2". */
static gboolean
switch_style (GError **error)
{
  g_autofree gchar *rest = options.words ? g_strjoinv (" ", options.words)
                                         : NULL;
  g_autofree gchar *style = g_strjoin (" ", options.next_style, rest, NULL);

  return request.dry_run || remote_switch (style, error);
}

static void
obey (GError **error)
{
  if (options.version)
    report (REPORT_NOTE, "gst-stylize " VERSION);
  else if (options.next_style)
    switch_style (error);
  else if (gst_init_check (NULL, NULL, error))
    (options.list ? list_all : stylize) (error);
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  setlocale (LC_ALL, "");
  device_init (FALSE);
  if (parse_options (argv, &error))
    obey (&error);
  if (!error)
    return EXIT_SUCCESS;
  report (REPORT_ERROR, "%s", error->message);
  return error_is_missing (error) ? EX_UNAVAILABLE : EXIT_FAILURE;
}
