/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "support/seekable.h"

#include <gst/base/gstpushsrc.h>

#include "support/rig.h"

G_DECLARE_FINAL_TYPE (
    SeekableSource, seekable_source, SEEKABLE, SOURCE, GstPushSrc)

struct _SeekableSource {
  GstPushSrc parent;
  SeekableStream stream;
  GstVideoInfo info;
  gint next, step;
};

G_DEFINE_TYPE (SeekableSource, seekable_source, GST_TYPE_PUSH_SRC);

GstClockTime
seekable_time (const SeekableStream *stream, gint frame)
{
  const GstClockTime unit = stream->rounds ? GST_MSECOND : 1;

  return unit *
      gst_util_uint64_scale_int_round (GST_SECOND / unit, frame, stream->rate);
}

gint
seekable_frame_at (const SeekableStream *stream, GstClockTimeDiff time)
{
  gint frame = stream->end - 1;

  while (
      frame >= stream->first && (gint64) seekable_time (stream, frame) > time)
    frame--;
  return frame;
}

static gint
key_frame_at (const SeekableStream *stream, GstClockTimeDiff time)
{
  return MAX (seekable_frame_at (stream, time) / stream->key_interval *
          stream->key_interval,
      stream->first);
}

static GstCaps *
seekable_source_get_caps (GstBaseSrc *source, GstCaps *filter)
{
  return gst_video_info_to_caps (&SEEKABLE_SOURCE (source)->info);
}

static gboolean
seekable_source_is_seekable (GstBaseSrc *source)
{
  return TRUE;
}

static gboolean
seekable_source_event (GstBaseSrc *source, GstEvent *event)
{
  const SeekableStream *stream = &SEEKABLE_SOURCE (source)->stream;
  g_autoptr (GstEvent) snapped = NULL;
  GstSeekFlags flags = 0;
  GstSeekType type;
  gint64 start, stop;
  gdouble rate;

  if (GST_EVENT_TYPE (event) == GST_EVENT_SEEK)
    gst_event_parse_seek (
        event, &rate, NULL, &flags, &type, &start, NULL, &stop);
  if (flags & GST_SEEK_FLAG_KEY_UNIT && type == GST_SEEK_TYPE_SET) {
    snapped = gst_event_new_seek (rate, GST_FORMAT_TIME, flags, type,
        MIN ((gint64) seekable_time (stream, key_frame_at (stream, start)),
            start),
        type, stop);
    gst_event_set_seqnum (snapped, gst_event_get_seqnum (event));
  }
  return GST_BASE_SRC_CLASS (seekable_source_parent_class)
      ->event (source, snapped ? snapped : event);
}

static gboolean
seekable_source_do_seek (GstBaseSrc *source, GstSegment *segment)
{
  SeekableSource *self = SEEKABLE_SOURCE (source);
  const SeekableStream *stream = &self->stream;
  const gint64 position = (gint64) segment->position;

  segment->duration = seekable_time (stream, stream->end);
  self->step = segment->rate > 0 ? 1 : -1;
  if (segment->rate < 0)
    self->next = seekable_frame_at (stream, position - 1);
  else if (segment->position >= segment->duration)
    self->next = stream->end;
  else if (stream->overshoots)
    self->next = key_frame_at (stream, position);
  else
    self->next = MAX (seekable_frame_at (stream, position), stream->first);
  return TRUE;
}

static GstFlowReturn
seekable_source_create (GstPushSrc *source, GstBuffer **buffer)
{
  SeekableSource *self = SEEKABLE_SOURCE (source);
  const gint frame = self->next;

  if (frame < self->stream.first || frame >= self->stream.end)
    return GST_FLOW_EOS;

  self->next += self->step;
  *buffer = gst_buffer_new_wrapped (
      g_malloc0 (self->info.size), self->info.size);
  GST_BUFFER_OFFSET (*buffer) = frame;
  GST_BUFFER_PTS (*buffer) = seekable_time (&self->stream, frame);
  GST_BUFFER_DURATION (*buffer) = seekable_time (&self->stream, frame + 1) -
      GST_BUFFER_PTS (*buffer);
  return GST_FLOW_OK;
}

static void
seekable_source_class_init (SeekableSourceClass *klass)
{
  static GstStaticPadTemplate template = GST_STATIC_PAD_TEMPLATE (
      "src", GST_PAD_SRC, GST_PAD_ALWAYS, GST_STATIC_CAPS_ANY);
  GstBaseSrcClass *source_class = GST_BASE_SRC_CLASS (klass);

  gst_element_class_add_static_pad_template (
      GST_ELEMENT_CLASS (klass), &template);
  source_class->get_caps = seekable_source_get_caps;
  source_class->is_seekable = seekable_source_is_seekable;
  source_class->event = seekable_source_event;
  source_class->do_seek = seekable_source_do_seek;
  GST_PUSH_SRC_CLASS (klass)->create = seekable_source_create;
}

static void
seekable_source_init (SeekableSource *self)
{
  gst_base_src_set_format (GST_BASE_SRC (self), GST_FORMAT_TIME);
}

GstElement *
seekable_source_new (const SeekableStream *stream)
{
  SeekableSource *self = g_object_new (seekable_source_get_type (), NULL);

  self->stream = *stream;
  self->info = video_info (stream->format, 4, 4);
  return GST_ELEMENT (self);
}

static GstPadProbeReturn
make_gap (GstPad *pad, GstPadProbeInfo *info, gpointer stream)
{
  GstBuffer *buffer = GST_PAD_PROBE_INFO_BUFFER (info);

  if (!seekable_is_gap (stream, (gint) GST_BUFFER_OFFSET (buffer)))
    return GST_PAD_PROBE_OK;
  gst_pad_push_event (pad,
      gst_event_new_gap (
          GST_BUFFER_PTS (buffer), GST_BUFFER_DURATION (buffer)));
  return GST_PAD_PROBE_DROP;
}

void
seekable_make_gaps (const SeekableStream *stream, GstPad *pad)
{
  gst_pad_add_probe (pad, GST_PAD_PROBE_TYPE_BUFFER, make_gap,
      g_memdup2 (stream, sizeof *stream), g_free);
}
