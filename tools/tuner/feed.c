/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/feed.h"

/* Of a side. */
#define MOST_PIXELS 1920

/* A still has to keep coming, or no change would show. */
#define REPEAT_STILL " ! imagefreeze ! video/x-raw,framerate=10/1"

/* A clip that is later than this goes on from there, and does not catch up. */
#define MOST_LATENESS (G_USEC_PER_SEC / 4)

/* A camera's own time for a frame is believed if it is no older than this. */
#define MOST_AGE GST_SECOND

/* An input's turn in the feed. */
struct Take {
  Feed *feed;
  Input *input;
  Watch watch;
  gint has_played; /* atomic */

  GMutex lock;
  GCond changed;
  gboolean is_over, is_buffering;

  /* The streaming thread's. The times are on the monotonic clock. */
  gboolean has_begun_round;
  gint64 origin; /* when the clip's time was 0 */
  gint64 end; /* of the last frame */
};

static void
take_clear (gpointer data)
{
  Take *take = data;

  input_free (take->input);
  g_mutex_clear (&take->lock);
  g_cond_clear (&take->changed);
}

static void
take_unref (gpointer take)
{
  g_atomic_rc_box_release_full (take, take_clear);
}

/* A take that is over asks for nothing more, so it cannot stop the next one. */
static void
ask_for_round (Take *take, gboolean is_over)
{
  g_mutex_lock (&take->lock);
  if (!take->is_over) {
    g_atomic_int_set (&take->is_over, is_over);
    g_thread_pool_push (
        take->feed->thread, g_atomic_rc_box_acquire (take), NULL);
  }
  g_cond_signal (&take->changed);
  g_mutex_unlock (&take->lock);
}

static void
set_buffering (Take *take, gboolean is_buffering)
{
  g_mutex_lock (&take->lock);
  take->is_buffering = is_buffering;
  g_cond_signal (&take->changed);
  g_mutex_unlock (&take->lock);
}

static void
on_trouble (
    GstObject *culprit, const GError *error, gboolean is_fatal, gpointer data)
{
  Take *take = data;

  if (!take->is_over)
    take->feed->trouble (error, is_fatal, take->feed->data);
}

/* Pausing the pipeline would stop a recording's sound too. */
static void
on_buffering (gboolean is_low, gpointer data)
{
  Take *take = data;

  set_buffering (take, is_low && !take->input->clip.is_live);
}

static void
await_turn (Take *take, const GstBuffer *frame)
{
  const gint64 time = (gint64) GST_TIME_AS_USECONDS (frame->pts);

  g_mutex_lock (&take->lock);
  while (take->is_buffering && !take->is_over)
    g_cond_wait (&take->changed, &take->lock);

  const gint64 now = g_get_monotonic_time ();

  if (!take->has_begun_round || now > take->origin + time + MOST_LATENESS)
    take->origin = MAX (now, take->end) - time;
  take->end = take->origin + time +
      (gint64) GST_TIME_AS_USECONDS (frame->duration);
  while (!take->is_over &&
      g_cond_wait_until (&take->changed, &take->lock, take->origin + time))
    continue;
  g_mutex_unlock (&take->lock);
}

/* A deep copy would still have the meta that keeps PipeWire's buffer. */
static GstBuffer *
copy_pixels (GstBuffer *frame)
{
  GstBuffer *copy = gst_buffer_copy_deep (frame);

  for (GstMeta *meta;
       (meta = (GstMeta *) gst_buffer_get_parent_buffer_meta (copy));)
    gst_buffer_remove_meta (copy, meta);
  return copy;
}

static GstPadProbeReturn
on_frame (GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
  Feed *feed = data;
  Take *take = feed->playing;
  const Input *input = take->input;
  g_autoptr (GstBuffer) original = info->data;

  if (!input->camera)
    await_turn (take, original);
  take->has_begun_round = TRUE;
  g_atomic_int_set (&take->has_played, TRUE);

  /* A view or a queue may keep a frame after its camera has closed. */
  const gboolean is_borrowed = input->camera &&
      GST_VIDEO_INFO_FORMAT (&input->clip.video) != GST_VIDEO_FORMAT_ENCODED;
  GstBuffer *frame = info->data = is_borrowed
      ? copy_pixels (original)
      : gst_buffer_make_writable (g_steal_pointer (&original));
  const GstClockTime now = gst_element_get_current_running_time (
      feed->pipeline);

  if (!input->camera || frame->pts > now || now - frame->pts > MOST_AGE)
    frame->pts = now;
  feed->time = frame->pts = MAX (frame->pts, feed->time + GST_MSECOND);
  return GST_PAD_PROBE_OK;
}

static void
post_failure (GstElement *bin, const gchar *cause)
{
  GST_ELEMENT_ERROR (bin, RESOURCE, READ, ("%s", cause), (NULL));
}

/* Downstream sees the first input begin, and after that only changes of caps.
 */
static GstPadProbeReturn
on_event (GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
  Feed *feed = data;
  Take *take = feed->playing;
  const GstEventType type = GST_EVENT_TYPE (info->data);

  if (type == GST_EVENT_STREAM_START || type == GST_EVENT_SEGMENT) {
    g_autoptr (GstEvent) earlier = gst_pad_get_sticky_event (pad, type, 0);

    return earlier ? GST_PAD_PROBE_DROP : GST_PAD_PROBE_OK;
  }

  /* Not every demuxer can seek, and none of the animations. */
  if (type == GST_EVENT_EOS && take->has_begun_round &&
      !take->input->clip.is_live)
    ask_for_round (take, FALSE);
  else if (type == GST_EVENT_EOS)
    post_failure (feed->bin, "its video has ended");
  return type == GST_EVENT_CAPS ? GST_PAD_PROBE_OK : GST_PAD_PROBE_DROP;
}

static void
start_round (Feed *feed, Take *take)
{
  const Input *input = take->input;
  const gint size = MAX (input->clip.video.width, input->clip.video.height);
  g_autoptr (Launch) launch = launch_new ();
  g_autoptr (GError) error = NULL;

  input_begin_launch (input, INPUT_PLAIN, launch);
  if (!input->camera || size == 0 || size > MOST_PIXELS)
    launch_add (launch,
        " ! videoscale ! video/x-raw,width=[1,%d],height=[1,%d],"
        "pixel-aspect-ratio=1/1",
        MOST_PIXELS, MOST_PIXELS);
  launch_add (launch, "%s ! identity name=tail",
      input_is_still (input) ? REPEAT_STILL : "");

  GstElement *bin = pipeline_new_bin (launch->run->str, &error);

  feed->playing = g_atomic_rc_box_acquire (take);
  feed->bin = bin = bin ? bin : gst_bin_new (NULL);
  take->has_begun_round = FALSE;
  set_buffering (take, FALSE);
  watch_claim (&take->watch, bin);
  g_object_set_data_full (G_OBJECT (bin), "take", feed->playing, take_unref);

  /* The rest of the pipeline does not wait for a decoder to start. */
  g_object_set (bin, "async-handling", TRUE, NULL);
  gst_bin_add (GST_BIN (feed->pipeline), bin);
  if (error) {
    post_failure (bin, error->message);
    return;
  }
  input_prepare (input, bin);
  input_settle (input, pipeline_get (bin, "tail"));
  gst_element_link (bin, pipeline_get (feed->pipeline, STUDIO_INLET));
  gst_element_sync_state_with_parent (bin);
}

/* Starts the take, starts it again, or stops it if it is over. */
static void
change_round (gpointer job, gpointer data)
{
  Take *take = job;
  Feed *feed = data;

  if (feed->bin) {
    pipeline_stop (feed->bin);
    gst_bin_remove (GST_BIN (feed->pipeline), g_steal_pointer (&feed->bin));
  }
  if (!g_atomic_int_get (&take->is_over))
    start_round (feed, take);
  take_unref (take);
}

void
feed_stop (Feed *feed)
{
  if (feed->latest)
    ask_for_round (feed->latest, TRUE);
}

void
feed_play (Feed *feed, Input *input)
{
  Take *take = g_atomic_rc_box_new (Take);

  *take = (Take){ feed, input, { on_trouble, NULL, on_buffering, take } };
  g_mutex_init (&take->lock);
  g_cond_init (&take->changed);
  feed_stop (feed);
  g_clear_pointer (&feed->latest, take_unref);
  feed->latest = take;
  ask_for_round (take, FALSE);
}

gboolean
feed_has_played (const Feed *feed)
{
  return feed->latest && g_atomic_int_get (&feed->latest->has_played);
}

void
feed_init (Feed *feed, Studio *studio)
{
  GstElement *inlet = pipeline_get (studio->pipeline, STUDIO_INLET);

  feed->pipeline = studio->pipeline;
  feed->thread = g_thread_pool_new (change_round, feed, 1, FALSE, NULL);
  pipeline_probe (
      inlet, "sink", GST_PAD_PROBE_TYPE_BUFFER, on_frame, feed, NULL);
  pipeline_probe (inlet, "sink",
      GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM | GST_PAD_PROBE_TYPE_EVENT_FLUSH,
      on_event, feed, NULL);
}

void
feed_clear (Feed *feed)
{
  feed_stop (feed);
  g_thread_pool_free (feed->thread, FALSE, TRUE);
  g_clear_pointer (&feed->latest, take_unref);
}
