/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "check/reel.h"

#include <gst/base/gstpushsrc.h>

#include "check/rig.h"

G_DECLARE_FINAL_TYPE (ReelSource, reel_source, REEL, SOURCE, GstPushSrc)

struct _ReelSource {
  GstPushSrc parent;
  Reel reel;
  GstVideoInfo info;
  gint next, step;
};

G_DEFINE_TYPE (ReelSource, reel_source, GST_TYPE_PUSH_SRC);

GstClockTime
reel_time (const Reel *reel, gint frame)
{
  const GstClockTime unit = reel->rounds ? GST_MSECOND : 1;

  return unit *
      gst_util_uint64_scale_int_round (GST_SECOND / unit, frame, reel->rate);
}

gint
reel_frame_at (const Reel *reel, GstClockTimeDiff time)
{
  gint frame = reel->end - 1;

  while (frame >= reel->first && (gint64) reel_time (reel, frame) > time)
    frame--;
  return frame;
}

static gint
key_frame_at (const Reel *reel, GstClockTimeDiff time)
{
  return MAX (
      reel_frame_at (reel, time) / reel->key_interval * reel->key_interval,
      reel->first);
}

static GstCaps *
reel_source_get_caps (GstBaseSrc *source, GstCaps *filter)
{
  return gst_video_info_to_caps (&REEL_SOURCE (source)->info);
}

static gboolean
reel_source_is_seekable (GstBaseSrc *source)
{
  return TRUE;
}

static gboolean
reel_source_event (GstBaseSrc *source, GstEvent *event)
{
  const Reel *reel = &REEL_SOURCE (source)->reel;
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
        MIN ((gint64) reel_time (reel, key_frame_at (reel, start)), start),
        type, stop);
    gst_event_set_seqnum (snapped, gst_event_get_seqnum (event));
  }
  return GST_BASE_SRC_CLASS (reel_source_parent_class)
      ->event (source, snapped ? snapped : event);
}

static gboolean
reel_source_do_seek (GstBaseSrc *source, GstSegment *segment)
{
  ReelSource *self = REEL_SOURCE (source);
  const Reel *reel = &self->reel;
  const gint64 position = (gint64) segment->position;

  segment->duration = reel_time (reel, reel->end);
  self->step = segment->rate > 0 ? 1 : -1;
  if (segment->rate < 0)
    self->next = reel_frame_at (reel, position - 1);
  else if (segment->position >= segment->duration)
    self->next = reel->end;
  else if (reel->overshoots)
    self->next = key_frame_at (reel, position);
  else
    self->next = MAX (reel_frame_at (reel, position), reel->first);
  return TRUE;
}

static GstFlowReturn
reel_source_create (GstPushSrc *source, GstBuffer **buffer)
{
  ReelSource *self = REEL_SOURCE (source);
  const gint frame = self->next;

  if (frame < self->reel.first || frame >= self->reel.end)
    return GST_FLOW_EOS;

  self->next += self->step;
  *buffer = gst_buffer_new_wrapped (
      g_malloc0 (self->info.size), self->info.size);
  GST_BUFFER_OFFSET (*buffer) = frame;
  GST_BUFFER_PTS (*buffer) = reel_time (&self->reel, frame);
  GST_BUFFER_DURATION (*buffer) = reel_time (&self->reel, frame + 1) -
      GST_BUFFER_PTS (*buffer);
  return GST_FLOW_OK;
}

static void
reel_source_class_init (ReelSourceClass *klass)
{
  static GstStaticPadTemplate template = GST_STATIC_PAD_TEMPLATE (
      "src", GST_PAD_SRC, GST_PAD_ALWAYS, GST_STATIC_CAPS_ANY);
  GstBaseSrcClass *source_class = GST_BASE_SRC_CLASS (klass);

  gst_element_class_add_static_pad_template (
      GST_ELEMENT_CLASS (klass), &template);
  source_class->get_caps = reel_source_get_caps;
  source_class->is_seekable = reel_source_is_seekable;
  source_class->event = reel_source_event;
  source_class->do_seek = reel_source_do_seek;
  GST_PUSH_SRC_CLASS (klass)->create = reel_source_create;
}

static void
reel_source_init (ReelSource *self)
{
  gst_base_src_set_format (GST_BASE_SRC (self), GST_FORMAT_TIME);
}

GstElement *
reel_source_new (const Reel *reel)
{
  ReelSource *self = g_object_new (reel_source_get_type (), NULL);

  self->reel = *reel;
  self->info = video_info (reel->format, 4, 4);
  return GST_ELEMENT (self);
}

static GstPadProbeReturn
make_gap (GstPad *pad, GstPadProbeInfo *info, gpointer reel)
{
  GstBuffer *buffer = GST_PAD_PROBE_INFO_BUFFER (info);

  if (!reel_is_gap (reel, (gint) GST_BUFFER_OFFSET (buffer)))
    return GST_PAD_PROBE_OK;
  gst_pad_push_event (pad,
      gst_event_new_gap (
          GST_BUFFER_PTS (buffer), GST_BUFFER_DURATION (buffer)));
  return GST_PAD_PROBE_DROP;
}

void
reel_make_gaps (const Reel *reel, GstPad *pad)
{
  gst_pad_add_probe (pad, GST_PAD_PROBE_TYPE_BUFFER, make_gap,
      g_memdup2 (reel, sizeof *reel), g_free);
}
