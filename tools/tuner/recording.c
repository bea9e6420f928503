/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/recording.h"

#include <glib/gstdio.h>

#include "chain/error.h"
#include "input/timing.h"
#include "output/backdrop.h"
#include "output/draft.h"
#include "output/output.h"

/* Three seconds wait for an encoder that stumbles. */
#define QUEUE \
  "queue name=head leaky=upstream max-size-buffers=0 max-size-bytes=0 " \
  "max-size-time=3000000000"

static void
give_up (Recording *self, const GError *error)
{
  g_autofree gchar *path = g_steal_pointer (&self->path);

  branch_stop (&self->branch);
  notice_warn (NOTICE_RECORDING, "Cannot record: %s%s%s", error->message,
      path ? "\nWhat was recorded is in " : "", path ? path : "");
}

static void
on_trouble (
    GstObject *culprit, const GError *error, gboolean is_fatal, gpointer data)
{
  Recording *self = data;
  GstElement *bin = self->branch.bin;

  if (is_fatal && culprit == pipeline_get (bin, "in")) {
    g_autoptr (GstPad) pad = gst_element_get_static_pad (
        sound_get_branch (bin, 0), "sink");

    /* The muxer would wait for it. */
    gst_pad_send_event (pad, gst_event_new_eos ());
    notice_warn (NOTICE_RECORDING, "Recording to %s\nThe sound has stopped: %s",
        self->path, error->message);
  } else if (is_fatal) {
    give_up (self, error);
  } else {
    notice_warn (NOTICE_RECORDING, "%s", error->message);
  }
}

static void
on_overrun (GstElement *queue, Recording *self)
{
  if (g_atomic_int_compare_and_exchange (&self->has_overrun, FALSE, TRUE))
    GST_ELEMENT_WARNING (queue, STREAM, ENCODE,
        ("The recording loses frames, as this computer encodes too slowly."),
        (NULL));
}

static GstPadProbeReturn
note_frame (GstPad *pad, GstPadProbeInfo *info, gpointer has_frame)
{
  g_atomic_int_set ((gint *) has_frame, TRUE);
  return GST_PAD_PROBE_REMOVE;
}

static gchar *
name_file (const gchar *extension, GError **error)
{
  const gchar *videos = g_get_user_special_dir (G_USER_DIRECTORY_VIDEOS);
  const gboolean has_videos = videos &&
      g_file_test (videos, G_FILE_TEST_IS_DIR);
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree gchar *time = g_date_time_format (now, "%F-%H%M%S");
  g_autofree gchar *stem = g_strconcat (
      has_videos ? videos : g_get_home_dir (), "/stylize-", time, NULL);

  return draft_reserve_name (stem, extension, error);
}

/* The file's time begins at the studio's `start`. */
static void
shift_times (GstElement *element, GstClockTime start)
{
  g_autoptr (GstPad) pad = gst_element_get_static_pad (element, "src");

  gst_pad_set_offset (pad, -(gint64) start);
}

static void
play (Recording *self)
{
  GstElement *bin = self->branch.bin, *queue = pipeline_get (bin, "head");
  GstElement *microphone = pipeline_get (bin, "in");
  const GstClockTime now = gst_element_get_current_running_time (
      self->branch.studio->pipeline);

  self->has_frame = self->has_overrun = FALSE;
  pipeline_probe (queue, "sink", GST_PAD_PROBE_TYPE_BUFFER, note_frame,
      &self->has_frame, NULL);
  g_signal_connect (queue, "overrun", G_CALLBACK (on_overrun), self);
  shift_times (queue, now);
  timing_keep_moving (pipeline_get (bin, "shifted"), FALSE);
  if (microphone)
    shift_times (microphone, now);
  branch_start (&self->branch);
}

/* Gives the clip the microphone's track, once that has been heard to work. A
 * muxer cannot do without a track that never begins. */
static Device *
add_microphone (Clip *clip, const OutputFormat *format, GError **error)
{
  g_autoptr (Device) microphone = device_find_microphone ();

  if (!microphone) {
    fail (error, "no microphone was found");
    return NULL;
  }

  g_autofree gchar *trial = g_strconcat (
      microphone->element, " ! audio/x-raw" PIPELINE_TAP, NULL);
  g_autoptr (Pipeline) pipeline = pipeline_require (
                                      format->sound->encoder, error)
      ? pipeline_new (trial, error)
      : NULL;
  g_autoptr (GstSample) heard = pipeline ? pipeline_pull_first (pipeline, error)
                                         : NULL;
  ClipSound sound = { 0 };

  if (!heard)
    return NULL;
  gst_audio_info_set_format (
      &sound.audio, GST_AUDIO_FORMAT_F32, 48000, 2, NULL);
  g_array_append_val (clip->sounds, sound);
  return g_steal_pointer (&microphone);
}

static gboolean
start (Recording *self, GError **error)
{
  const gchar *extension = pipeline_require ("x264enc", NULL) ? ".mp4"
                                                              : ".webm";
  const OutputFormat *format = output_find_format (
      extension, FALSE, FALSE, error);

  if (!format)
    return FALSE;

  g_autoptr (Launch) launch = launch_new ();
  g_autoptr (GError) lack = NULL;
  g_auto (Clip) clip;

  clip_init (&clip);
  clip.is_live = TRUE;

  g_autoptr (Device) microphone = self->wants_sound
      ? add_microphone (&clip, format, &lack)
      : NULL;

  if (microphone)
    launch_add (launch, "%s name=in ", microphone->element);
  launch_add (launch, QUEUE " ! identity name=shifted");
  backdrop_add (launch, stage_is_on_white (self->branch.studio->stage), FALSE);
  output_end_launch (format, extension, &clip, launch);
  if (!branch_make (&self->branch, launch, error) ||
      !(self->path = name_file (extension, error)))
    return FALSE;
  output_prepare (self->branch.bin, format, &clip, self->path);
  play (self);

  if (lack)
    notice_warn (NOTICE_RECORDING, "Recording to %s\nIt is without sound: %s",
        self->path, lack->message);
  else
    notice_inform (NOTICE_RECORDING, "Recording to %s%s%s", self->path,
        microphone ? "\nThe sound is from " : "",
        microphone ? microphone->name : "");
  return TRUE;
}

static gboolean
finish (Recording *self, GError **error)
{
  if (!g_atomic_int_get (&self->has_frame)) {
    g_unlink (self->path);
    g_clear_pointer (&self->path, g_free);
    return fail (error, "no frame came");
  }
  if (!branch_drain (&self->branch, error))
    return FALSE;
  notice_inform (NOTICE_RECORDING, "Wrote %s", self->path);
  g_clear_pointer (&self->path, g_free);
  branch_stop (&self->branch);
  return TRUE;
}

static void
on_toggled (Recording *self)
{
  g_autoptr (GError) error = NULL;

  if (branch_is_wanted (&self->branch))
    start (self, &error);
  else if (self->path)
    finish (self, &error);
  if (error)
    give_up (self, error);
}

void
recording_init (Recording *self, Studio *studio)
{
  self->branch.watch = (Watch){ on_trouble, .data = self };
  branch_init (&self->branch, studio, "_Record", "Record to your Videos folder",
      G_CALLBACK (on_toggled), self);
}
