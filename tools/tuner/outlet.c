/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/outlet.h"

#include "chain/error.h"
#include "input/v4l2.h"
#include "output/backdrop.h"
#include "output/draft.h"
#include "output/fit.h"
#include "output/output.h"

/* A second's worth waits for an encoder that stumbles. */
#define RECORDING_FEED "appsrc name=feed max-buffers=30"
#define LOOPBACK_FEED "appsrc name=feed max-buffers=1"

/* A device has to name a rate. Its frames still leave as they come. */
#define LOOPBACK_RATE 30

static const struct {
  const gchar *label, *tip, *failure;
  NoticeTopic topic;
} kinds[] = {
  [OUTLET_RECORDING] = { "_Record",
      "Record to your Videos folder, without sound", "Cannot record",
      NOTICE_RECORDING },
  [OUTLET_LOOPBACK] = { "Send as a ca_mera",
      "Send to a V4L2 loopback device, which other programs see as a camera",
      "Cannot send", NOTICE_SENDING },
};

static void
give_up (Output *outlet, const GError *error)
{
  g_autofree gchar *path = g_steal_pointer (&outlet->path);

  g_clear_pointer (&outlet->relay, relay_free);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (outlet->button), FALSE);
  notice_warn (kinds[outlet->kind].topic, "%s: %s%s%s",
      kinds[outlet->kind].failure, error->message,
      path ? "\nWhat was recorded is in " : "", path ? path : "");
}

static void
on_trouble (const GError *error, gboolean is_fatal, gpointer data)
{
  Output *outlet = data;

  if (is_fatal)
    give_up (outlet, error);
  else
    notice_warn (kinds[outlet->kind].topic, "%s", error->message);
}

static Launch *
begin_launch (const gchar *feed)
{
  Launch *launch = launch_new ();

  launch_add (launch, "%s", feed);
  backdrop_add (launch, FALSE, FALSE);
  launch_add (launch, " name=backdrop");
  return launch;
}

static gchar *
name_recording (const gchar *extension, GError **error)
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

static Pipeline *
make_recording (Output *outlet, GError **error)
{
  const gchar *extension = pipeline_require ("x264enc", NULL) ? ".mp4"
                                                              : ".webm";
  const OutputFormat *format = output_find_format (
      extension, FALSE, FALSE, error);

  if (!format)
    return NULL;

  g_autoptr (Launch) launch = begin_launch (RECORDING_FEED);
  g_auto (Clip) clip;

  clip_init (&clip);
  clip.is_live = TRUE;
  output_end_launch (format, extension, &clip, launch);

  g_autoptr (Pipeline) pipeline = pipeline_new (launch->run->str, error);

  if (!pipeline || !(outlet->path = name_recording (extension, error)))
    return NULL;
  output_prepare (pipeline, format, &clip, outlet->path);
  notice_inform (NOTICE_RECORDING, "Recording to %s", outlet->path);
  return g_steal_pointer (&pipeline);
}

static Pipeline *
make_loopback (GError **error)
{
  g_autoptr (Launch) launch = begin_launch (LOOPBACK_FEED);
  g_autoptr (GPtrArray) devices = v4l2_list ();
  const V4l2Node *device = NULL;

  for (guint i = 0; !device && i < devices->len; i++) {
    const V4l2Node *node = devices->pdata[i];

    device = node->is_loopback && node->takes_video ? node : NULL;
  }
  if (!device) {
    fail (error,
        "there is no loopback device; this makes one: "
        "sudo modprobe v4l2loopback exclusive_caps=1");
    return NULL;
  }

  g_autofree gchar *sink = v4l2_describe ("v4l2sink", device->path);

  fit_add (launch, "format=YUY2", &(FitRules){ .is_even = TRUE });

  /* The driver has too few buffers to lend them upstream. */
  launch_add (launch, " ! identity drop-allocation=true ! %s sync=false", sink);
  notice_inform (NOTICE_SENDING, "Other programs see this as the camera “%s”.",
      device->name);
  return pipeline_new (launch->run->str, error);
}

static gboolean
start (Output *outlet, const Frame *first)
{
  static const RelayCallbacks callbacks = { .trouble = on_trouble };
  g_autoptr (GError) error = NULL;

  notice_clear (kinds[outlet->kind].topic);

  Pipeline *pipeline = outlet->kind == OUTLET_RECORDING
      ? make_recording (outlet, &error)
      : make_loopback (&error);

  if (!pipeline) {
    give_up (outlet, error);
    return FALSE;
  }
  outlet->relay = relay_new (pipeline, &callbacks, outlet);
  outlet->start = first->time;
  return TRUE;
}

void
output_feed (Output *outlet, const Frame *frame, gboolean on_white)
{
  /* Time can step back when the input changes. */
  if (!gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (outlet->button)) ||
      (outlet->relay ? frame->time <= outlet->last : !start (outlet, frame)))
    return;

  outlet->last = frame->time;
  g_object_set (relay_get (outlet->relay, "backdrop"), "white", on_white, NULL);
  relay_push (outlet->relay,
      &(Frame){ frame->pixbuf, frame->time - outlet->start },
      outlet->kind == OUTLET_LOOPBACK ? LOOPBACK_RATE : 0);
}

void
output_stop (Output *outlet)
{
  g_autoptr (GError) error = NULL;

  if (outlet->path && !relay_drain (outlet->relay, &error)) {
    give_up (outlet, error);
    return;
  }

  g_autofree gchar *path = g_steal_pointer (&outlet->path);

  g_clear_pointer (&outlet->relay, relay_free);
  notice_clear (kinds[outlet->kind].topic);
  if (path)
    notice_inform (NOTICE_RECORDING, "Wrote %s", path);
}

static void
on_toggled (Output *outlet, GtkToggleButton *button)
{
  GtkStyleContext *style = gtk_widget_get_style_context (outlet->button);

  if (gtk_toggle_button_get_active (button)) {
    gtk_style_context_add_class (style, GTK_STYLE_CLASS_DESTRUCTIVE_ACTION);
  } else {
    gtk_style_context_remove_class (style, GTK_STYLE_CLASS_DESTRUCTIVE_ACTION);
    output_stop (outlet);
  }
}

void
output_init (Output *outlet, OutputKind kind)
{
  outlet->kind = kind;
  outlet->button = gtk_toggle_button_new_with_mnemonic (kinds[kind].label);
  gtk_widget_set_tooltip_text (outlet->button, kinds[kind].tip);
  g_signal_connect_swapped (
      outlet->button, "toggled", G_CALLBACK (on_toggled), outlet);
}
