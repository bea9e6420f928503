/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* gbuffermux under a restless player. Whatever that does, each frame must get
 * the maps of its own timestamp, and every lap must end. */

#include "support/seekable.h"
#include "support/suite.h"

#define N_MOVES 25
#define PATIENCE_SECONDS 60

typedef struct {
  guint32 seed;
  SeekableStream streams[3]; /* by pad */
  gint n_pads;
  GstElement *pipeline, *mux;
  gboolean loops; /* the latest seek was a segment seek */

  /* What leaves the muxer. */
  GMutex lock;
  GCond changed;
  GstSegment segment;
  guint32 seqnum; /* that segment's, or its end's: an empty one has no more */
  guint32 awaited; /* unless it is 0, frames count from its segment on */
  gboolean is_over;
  gint n_frames, n_exact; /* in that segment; maps that had only one answer */
} Player;

static const gchar *
pad_name (gint index)
{
  return index == 0 ? "video" : index == 1 ? "depth" : "normal";
}

static void
check_map (Player *self, GstBuffer *frame, gint pad)
{
  const SeekableStream *stream = &self->streams[pad];
  const GstSegment *segment = &self->segment;
  const gboolean is_backwards = segment->rate < 0;
  /* The tolerance, give or take what rates round away. */
  const gint64 time = MAX (GST_BUFFER_PTS (frame), segment->start) +
      GST_MSECOND;
  const gint most = seekable_frame_at (stream, time + 20);
  const gint least = seekable_frame_at (
      stream, (gint64) MIN ((guint64) time, segment->stop) - 20);
  GstBuffer *map = attached_map (frame, pad_name (pad));
  const gint found = map ? (gint) GST_BUFFER_OFFSET (map) : stream->first - 1;
  /* In a gap, or backwards beyond its start, a map keeps whichever frame it had
   * last. */
  const gboolean lacks_frame = seekable_is_gap (stream, least) ||
      seekable_is_gap (stream, most) || (is_backwards && least < stream->first);

  self->n_exact += least == most && !lacks_frame;
  if (!lacks_frame && (found < least || found > most))
    g_error ("seed %u: frame %d at rate %g has %s map %d, not %d", self->seed,
        (gint) GST_BUFFER_OFFSET (frame), segment->rate, pad_name (pad), found,
        most);
}

static GstPadProbeReturn
watch (GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
  Player *self = data;

  g_mutex_lock (&self->lock);
  if (GST_IS_BUFFER (info->data)) {
    GstBuffer *frame = info->data;
    const GstClockTime pts = GST_BUFFER_PTS (frame);
    const gboolean shows = gst_segment_clip (&self->segment, GST_FORMAT_TIME,
        pts, pts + GST_BUFFER_DURATION (frame), NULL, NULL);

    for (gint i = 1; shows && !self->awaited && i < self->n_pads; i++)
      check_map (self, frame, i);
    self->n_frames++;
  } else if (GST_EVENT_TYPE (info->data) == GST_EVENT_SEGMENT) {
    gst_event_copy_segment (info->data, &self->segment);
    /* It wraps round if the source stood before its segment. */
    self->segment.start += MAX ((gint64) self->segment.offset, 0);
    self->seqnum = gst_event_get_seqnum (info->data);
    if (self->seqnum == self->awaited)
      self->awaited = 0;
    self->is_over = FALSE;
    self->n_frames = 0;
  } else if (GST_EVENT_TYPE (info->data) == GST_EVENT_EOS ||
      GST_EVENT_TYPE (info->data) == GST_EVENT_SEGMENT_DONE) {
    self->seqnum = gst_event_get_seqnum (info->data);
    self->is_over = TRUE;
  }
  g_cond_signal (&self->changed);
  g_mutex_unlock (&self->lock);
  return GST_PAD_PROBE_OK;
}

static void
choose_gaps (SeekableStream *stream, GRand *rand)
{
  stream->gap_start = g_rand_int_range (rand, 0, 3 * stream->end);
  stream->gap_end = stream->gap_start + g_rand_int_range (rand, 1, 30);
}

/* From a still to three seconds. Maps may start late. */
static SeekableStream
random_stream (gint pad, GRand *rand)
{
  const gint rates[] = { 4, 24, 25, 30, 30, 60, 120 };
  SeekableStream stream = { .format = pad == 2 ? "RGB" : "GRAY8" };

  stream.rate = rates[g_rand_int_range (rand, 0, G_N_ELEMENTS (rates))];
  stream.end = pad > 0 && g_rand_int_range (rand, 0, 6) == 0
      ? 1
      : g_rand_int_range (rand, stream.rate, 3 * stream.rate);
  stream.first = pad > 0 && g_rand_int_range (rand, 0, 4) == 0 ? stream.end / 4
                                                               : 0;
  stream.key_interval = g_rand_int_range (rand, 1, 40);
  stream.rounds = g_rand_boolean (rand);
  stream.overshoots = g_rand_boolean (rand);
  if (stream.end > 1)
    choose_gaps (&stream, rand);
  return stream;
}

static GstElement *
add_after (Player *self, GstElement *before, GstElement *element)
{
  gst_bin_add (GST_BIN (self->pipeline), element);
  g_assert_true (!before || gst_element_link (before, element));
  return element;
}

/* In half of them, the video and the depth have one source. */
static void
build (Player *self, GRand *rand)
{
  const gboolean shares = g_rand_boolean (rand);
  GstElement *tee = NULL;

  /* A seek that does not flush would keep a sink's preroll from finishing. */
  self->pipeline = parse ("gbuffermux name=g ! fakesink async=false");
  self->mux = gst_bin_get_by_name (GST_BIN (self->pipeline), "g");
  self->n_pads = g_rand_int_range (rand, 2, 4);
  for (gint i = 0; i < self->n_pads; i++) {
    SeekableStream *stream = &self->streams[i];
    GstElement *last = tee;

    if (shares && i == 1) {
      *stream = self->streams[0];
      choose_gaps (stream, rand);
    } else {
      *stream = random_stream (i, rand);
      last = add_after (self, NULL, seekable_source_new (stream));
    }
    if (shares && i == 0)
      last = tee = add_after (
          self, last, gst_element_factory_make ("tee", NULL));
    if ((shares && i < 2) || g_rand_boolean (rand))
      last = add_after (self, last,
          gst_element_factory_make_full ("queue", "max-size-buffers",
              g_rand_int_range (rand, 1, 60), NULL));
    seekable_make_gaps (stream, last->srcpads->data);
    g_assert_true (gst_element_link_pads (last, NULL, self->mux, pad_name (i)));
  }
  gst_pad_add_probe (self->mux->srcpads->data,
      GST_PAD_PROBE_TYPE_DATA_DOWNSTREAM, watch, self, NULL);
}

static GstEvent *
random_seek (Player *self, GRand *rand, gboolean flushes)
{
  const gdouble rates[] = { 1, 1, 1, 0.25, 0.3, 2, 8, -1, -0.25, -3 };
  const gdouble rate = rates[g_rand_int_range (rand, 0, G_N_ELEMENTS (rates))];
  const SeekableStream *video = &self->streams[0];
  const gint first = g_rand_int_range (rand, 0, video->end);
  const gint64 start = (gint64) seekable_time (video, first) +
      g_rand_int_range (rand, 0, 2) * g_rand_int_range (rand, 0, 7000000);
  const gint64 stop = rate > 0 && g_rand_boolean (rand)
      ? -1
      : (gint64) seekable_time (
            video, g_rand_int_range (rand, first, video->end) + 1);
  GstSeekFlags flags = g_rand_boolean (rand) ? GST_SEEK_FLAG_KEY_UNIT
                                             : GST_SEEK_FLAG_ACCURATE;

  self->loops = g_rand_boolean (rand);
  flags |= (flushes ? GST_SEEK_FLAG_FLUSH : 0) |
      (self->loops ? GST_SEEK_FLAG_SEGMENT : 0);

  /* From wherever the source has got to. */
  if (flushes && rate > 0 && g_rand_int_range (rand, 0, 8) == 0)
    return gst_event_new_seek (rate, GST_FORMAT_TIME, flags, GST_SEEK_TYPE_NONE,
        -1, GST_SEEK_TYPE_SET, -1);
  return gst_event_new_seek (rate, GST_FORMAT_TIME, flags, GST_SEEK_TYPE_SET,
      start, GST_SEEK_TYPE_SET, stop);
}

static void
wait_for_frames (Player *self, guint32 seqnum, gint n)
{
  const gint64 deadline = g_get_monotonic_time () +
      PATIENCE_SECONDS * G_TIME_SPAN_SECOND;

  g_mutex_lock (&self->lock);
  while (self->seqnum != seqnum || !(self->is_over || self->n_frames >= n)) {
    if (!g_cond_wait_until (&self->changed, &self->lock, deadline))
      g_error ("seed %u: no frames come", self->seed);
  }
  g_mutex_unlock (&self->lock);
}

/* As the application hears of it. */
static void
wait_for_end (Player *self, guint32 seqnum)
{
  for (;;) {
    g_autoptr (GstMessage) message = gst_bus_timed_pop_filtered (
        GST_ELEMENT_BUS (self->pipeline), PATIENCE_SECONDS * GST_SECOND,
        GST_MESSAGE_ERROR | GST_MESSAGE_WARNING | GST_MESSAGE_EOS |
            GST_MESSAGE_SEGMENT_DONE);

    if (!message)
      g_error ("seed %u: the lap does not end", self->seed);
    if (GST_MESSAGE_TYPE (message) & (GST_MESSAGE_ERROR | GST_MESSAGE_WARNING))
      g_error ("seed %u: %s", self->seed,
          gst_structure_to_string (gst_message_get_structure (message)));
    if (gst_message_get_seqnum (message) == seqnum)
      return;
  }
}

static void
set_state (Player *self, GstState state)
{
  gst_element_set_state (self->pipeline, state);
  if (gst_element_get_state (self->pipeline, NULL, NULL,
          PATIENCE_SECONDS * GST_SECOND) != GST_STATE_CHANGE_SUCCESS)
    g_error ("seed %u: no frame prerolls", self->seed);
}

/* Behind the muxer's back, so the maps are wrong until the next seek. */
static void
flush_one_pad (Player *self, gint index, guint32 next_seqnum)
{
  g_autoptr (GstPad) pad = gst_element_get_static_pad (
      self->mux, pad_name (index));

  g_mutex_lock (&self->lock);
  self->awaited = next_seqnum;
  g_mutex_unlock (&self->lock);
  gst_pad_push_event (pad,
      gst_event_new_seek (1, GST_FORMAT_TIME, GST_SEEK_FLAG_FLUSH,
          GST_SEEK_TYPE_SET, 0, GST_SEEK_TYPE_SET, -1));
}

static void
make_move (Player *self, GRand *rand)
{
  /* After EOS, only a flush gets a stream going again. */
  const gboolean flushes = !self->loops || g_rand_int_range (rand, 0, 3) == 0;
  const gint mischief = flushes ? g_rand_int_range (rand, 0, 8) : -1;
  GstEvent *seek = random_seek (self, rand, flushes);
  const guint32 seqnum = gst_event_get_seqnum (seek);

  GST_INFO ("move %d: %" GST_PTR_FORMAT, mischief, (gpointer) seek);
  if (mischief >= 0 && mischief < self->n_pads)
    flush_one_pad (self, mischief, seqnum);
  else if (mischief == 3)
    gst_element_set_state (self->pipeline, GST_STATE_PAUSED);
  g_assert_true (gst_element_send_event (self->pipeline, seek));
  gst_element_set_state (self->pipeline, GST_STATE_PLAYING);

  const gint wait = g_rand_int_range (rand, 0, 5);

  if (wait > 2)
    wait_for_end (self, seqnum);
  else if (wait > 0)
    wait_for_frames (self, seqnum, g_rand_int_range (rand, 0, 20));
}

static gint
play (guint32 seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  Player self = { seed };

  build (&self, rand);
  set_state (&self, GST_STATE_PLAYING);
  for (gint move = 0; move < N_MOVES; move++)
    make_move (&self, rand);
  set_state (&self, GST_STATE_NULL);
  gst_object_unref (self.mux);
  gst_object_unref (self.pipeline);
  return self.n_exact;
}

static void
test_random (void)
{
  const gint n_seeds = 200 * effort ();
  gint64 n_exact = 0;

  for (gint i = 0; i < n_seeds; i++)
    n_exact += play (first_seed () + i);
  g_test_message ("%" G_GINT64_FORMAT " maps had one right answer", n_exact);
  g_assert_cmpint (n_exact, >, n_seeds * N_MOVES);
}

TEST_SUITE (mux_seeks)
{
  g_test_add_func ("/mux-seeks/random", test_random);
}
