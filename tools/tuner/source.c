/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/source.h"

#include "tuner/notice.h"

static void open_in_background (Source *source, const gchar *location);

static void
fall_back (Source *source)
{
  if (source->has_played || feed_has_played (&source->feed) ||
      source->has_tried_sample)
    return;

  g_autofree gchar *sample = input_find_sample ();

  source->has_tried_sample = TRUE;
  open_in_background (source, sample);
}

static void
give_up (Source *source, const gchar *cause)
{
  notice_warn (NOTICE_INPUT, "%s: %s", source->name, cause);
  g_clear_handle_id (&source->timeout, g_source_remove);
  feed_stop (&source->feed);
  fall_back (source);
}

static gboolean
check_first_frame (gpointer data)
{
  Source *source = data;

  source->timeout = 0;
  if (!feed_has_played (&source->feed))
    give_up (source, "no frame came");
  return G_SOURCE_REMOVE;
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

static void
cancel_opening (Source *source)
{
  g_cancellable_cancel (source->opening);
  g_clear_object (&source->opening);
}

static void
forget_input (Source *source)
{
  cancel_opening (source);
  g_clear_handle_id (&source->timeout, g_source_remove);
  g_clear_pointer (&source->name, g_free);
}

void
source_init (Source *source, Studio *studio)
{
  source->feed = (Feed){ on_trouble, source };
  feed_init (&source->feed, studio);
}

void
source_clear (Source *source)
{
  forget_input (source);
  feed_clear (&source->feed);
  source->input = NULL;
}

/* Takes both. */
static void
switch_to (Source *source, Input *input, gchar *name)
{
  forget_input (source);
  source->has_played |= feed_has_played (&source->feed);
  source->input = input;
  source->name = name;
  source->timeout = g_timeout_add_seconds (
      PATIENCE_SECONDS, check_first_frame, source);
  source->opened (source->data);
  feed_play (&source->feed, input);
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
