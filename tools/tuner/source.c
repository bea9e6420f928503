/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/source.h"

#include "tuner/notice.h"

#define FIT_SCREEN \
  " ! videoscale ! video/x-raw,width=[1,1920],height=[1,1920]," \
  "pixel-aspect-ratio=1/1"

/* A still has to keep coming, or no change would show. */
#define REPEAT_STILL " ! imagefreeze ! video/x-raw,framerate=10/1"

static void play (Source *source);
static void open_in_background (Source *source, const gchar *location);

static void
stop (Source *source)
{
  g_clear_handle_id (&source->timeout, g_source_remove);
  g_clear_pointer (&source->relay, relay_free);
}

static void
fall_back (Source *source)
{
  if (source->has_played || source->has_tried_sample)
    return;

  g_autofree gchar *sample = input_find_sample ();

  source->has_tried_sample = TRUE;
  open_in_background (source, sample);
}

static void
give_up (Source *source, const gchar *cause)
{
  notice_warn (NOTICE_INPUT, "%s: %s", source->name, cause);
  stop (source);
  fall_back (source);
}

static gboolean
on_silence (gpointer source)
{
  give_up (source, "no frame came");
  return G_SOURCE_REMOVE;
}

static void
on_frame (const Frame *frame, gpointer data)
{
  Source *source = data;

  g_clear_handle_id (&source->timeout, g_source_remove);
  source->has_played = TRUE;
  source->frame (frame, source->data);
}

static void
on_trouble (const GError *error, gboolean is_fatal, gpointer data)
{
  Source *source = data;

  if (is_fatal)
    give_up (source, error->message);
  else
    notice_inform (NOTICE_INPUT, "%s: %s", source->name, error->message);
}

/* Not every demuxer can seek, and none of the animations. */
static void
on_end (gpointer data)
{
  Source *source = data;

  if (source->timeout || source->input->clip.is_live)
    give_up (source, "its video has ended");
  else
    play (source);
}

static void
play (Source *source)
{
  static const RelayCallbacks callbacks = { on_frame, on_trouble, on_end };
  const Input *input = source->input;
  g_autoptr (Launch) launch = launch_new ();
  g_autoptr (GError) error = NULL;

  stop (source);
  input_begin_launch (input, INPUT_PLAIN | INPUT_RGBA, launch);
  launch_add (launch, FIT_SCREEN "%s" RELAY_TAP,
      input_is_still (input) ? REPEAT_STILL : "");

  Pipeline *pipeline = pipeline_new (launch->run->str, &error);

  if (!pipeline) {
    give_up (source, error->message);
    return;
  }
  input_prepare (input, pipeline);
  input_settle (input, pipeline_get (pipeline, "tap"));
  source->timeout = g_timeout_add_seconds (
      PATIENCE_SECONDS, on_silence, source);
  source->relay = relay_new (pipeline, &callbacks, source);
}

static void
cancel_opening (Source *source)
{
  g_cancellable_cancel (source->opening);
  g_clear_object (&source->opening);
}

void
source_clear (Source *source)
{
  cancel_opening (source);
  stop (source);
  g_clear_pointer (&source->input, input_free);
  g_clear_pointer (&source->name, g_free);
}

/* Takes both. */
static void
switch_to (Source *source, Input *input, gchar *name)
{
  source_clear (source);
  source->input = input;
  source->name = name;
  source->opened (source->data);
  play (source);
}

static void
open_in_thread (
    GTask *task, gpointer object, gpointer location, GCancellable *cancellable)
{
  GError *error = NULL;
  Input *input = input_open (location, FALSE, &error);

  if (input)
    g_task_return_pointer (task, input, (GDestroyNotify) input_free);
  else
    g_task_return_error (task, error);
}

static void
on_opened (GObject *object, GAsyncResult *result, gpointer source)
{
  g_autoptr (GError) error = NULL;
  Input *input = g_task_propagate_pointer (G_TASK (result), &error);

  if (input) {
    switch_to (source, input,
        g_filename_display_basename (g_task_get_task_data (G_TASK (result))));
  } else if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
    notice_warn (NOTICE_INPUT, "%s", error->message);
    fall_back (source);
  }
}

static void
open_in_background (Source *source, const gchar *location)
{
  cancel_opening (source);
  source->opening = g_cancellable_new ();

  g_autoptr (GTask) task = g_task_new (
      NULL, source->opening, on_opened, source);

  g_task_set_task_data (task, g_strdup (location), g_free);
  g_task_run_in_thread (task, open_in_thread);
}

void
source_open (Source *source, const gchar *location)
{
  notice_clear (NOTICE_INPUT);
  open_in_background (source, location);
}

void
source_open_camera (Source *source, const Device *camera)
{
  notice_clear (NOTICE_INPUT);
  switch_to (source, input_open_camera (camera), g_strdup (camera->name));
}

void
source_open_sample (Source *source)
{
  g_autofree gchar *sample = input_find_sample ();

  source->has_tried_sample = TRUE;
  source_open (source, sample);
}
