/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A source that seeks as a file's demuxer and decoder do, in either direction.
 * Each frame has its number as its offset. */

#pragma once

#include <gst/gst.h>

typedef struct {
  const gchar *format;
  gint rate; /* frames a second */
  gint first, end; /* the frames that it has */
  gint key_interval; /* frames; a key-unit seek goes back to such a one */
  gint gap_start, gap_end; /* the frames that come as gaps */
  gboolean rounds; /* timestamps to a millisecond */
  gboolean overshoots; /* it starts at the key frame, before the segment */
} SeekableStream;

GstClockTime seekable_time (const SeekableStream *stream, gint frame);

/* The last frame that starts no later than `time`, or one below `first`. */
gint seekable_frame_at (const SeekableStream *stream, GstClockTimeDiff time);

static inline gboolean
seekable_is_gap (const SeekableStream *stream, gint frame)
{
  return frame >= stream->gap_start && frame < stream->gap_end;
}

GstElement *seekable_source_new (const SeekableStream *stream);

/* Turns those frames into gaps on a source pad, in one branch of the stream. */
void seekable_make_gaps (const SeekableStream *stream, GstPad *pad);
