/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "live/matroska.h"

#include <gst/base/gstbytewriter.h>
#include <string.h>

/* From RFC 8794 and RFC 9559. Times are in milliseconds by default. */
enum {
  EBML = 0x1a45dfa3,
  DOC_TYPE = 0x4282,
  SEGMENT = 0x18538067,
  INFO = 0x1549a966,
  MUXING_APP = 0x4d80,
  WRITING_APP = 0x5741,
  TRACKS = 0x1654ae6b,
  TRACK_ENTRY = 0xae,
  TRACK_NUMBER = 0xd7,
  TRACK_UID = 0x73c5,
  TRACK_TYPE = 0x83,
  DEFAULT_DURATION = 0x23e383,
  CODEC_ID = 0x86,
  VIDEO = 0xe0,
  PIXEL_WIDTH = 0xb0,
  PIXEL_HEIGHT = 0xba,
  UNCOMPRESSED_FOURCC = 0x2eb524,
  CLUSTER = 0x1f43b675,
  TIMESTAMP = 0xe7,
  SIMPLE_BLOCK = 0xa3,
};

#define TRACK_TYPE_VIDEO 1

/* Every size takes 8 bytes, of which the first says so. */
#define SIZE_MARK (G_GUINT64_CONSTANT (1) << 56)
#define UNKNOWN_SIZE (SIZE_MARK - 1)

/* Track 1, no offset in time, and a key frame. */
#define BLOCK_HEADER 0x81000080

/* Writes an element's ID and size. Returns where its content begins. */
static guint
begin (GstByteWriter *out, guint32 id, guint64 size)
{
  for (gint shift = (gint) (g_bit_storage (id) - 1) / 8 * 8; shift >= 0;
       shift -= 8)
    gst_byte_writer_put_uint8 (out, id >> shift);
  gst_byte_writer_put_uint64_be (out, SIZE_MARK | size);
  return gst_byte_writer_get_pos (out);
}

/* Sets the size of an element that ends `n_later` bytes from here. */
static void
end (GstByteWriter *out, guint content, gsize n_later)
{
  const guint here = gst_byte_writer_get_pos (out);

  gst_byte_writer_set_pos (out, content - sizeof (guint64));
  gst_byte_writer_put_uint64_be (out, SIZE_MARK | (here - content + n_later));
  gst_byte_writer_set_pos (out, here);
}

static void
put_number (GstByteWriter *out, guint32 id, guint64 number)
{
  begin (out, id, sizeof number);
  gst_byte_writer_put_uint64_be (out, number);
}

static void
put_text (GstByteWriter *out, guint32 id, const gchar *text)
{
  begin (out, id, strlen (text));
  gst_byte_writer_put_data (out, (const guint8 *) text, strlen (text));
}

GstBuffer *
matroska_make_header (const GstVideoInfo *info)
{
  GstByteWriter *out = gst_byte_writer_new ();
  const guint ebml = begin (out, EBML, 0);

  put_text (out, DOC_TYPE, "matroska");
  end (out, ebml, 0);
  begin (out, SEGMENT, UNKNOWN_SIZE);

  const guint about = begin (out, INFO, 0);

  put_text (out, MUXING_APP, "gst-stylize");
  put_text (out, WRITING_APP, "gst-stylize");
  end (out, about, 0);

  const guint tracks = begin (out, TRACKS, 0);
  const guint track = begin (out, TRACK_ENTRY, 0);

  put_number (out, TRACK_NUMBER, 1);
  put_number (out, TRACK_UID, 1);
  put_number (out, TRACK_TYPE, TRACK_TYPE_VIDEO);
  put_text (out, CODEC_ID, "V_UNCOMPRESSED");

  /* Any will do. Without one, FFmpeg reads many frames to find the rate. */
  put_number (out, DEFAULT_DURATION, GST_SECOND / 60);

  const guint video = begin (out, VIDEO, 0);

  put_number (out, PIXEL_WIDTH, info->width);
  put_number (out, PIXEL_HEIGHT, info->height);
  put_text (out, UNCOMPRESSED_FOURCC, "RGBA");
  end (out, video, 0);
  end (out, track, 0);
  end (out, tracks, 0);
  return gst_byte_writer_free_and_get_buffer (out);
}

GstBuffer *
matroska_wrap_frame (GstBuffer *frame, GstClockTime time)
{
  const gsize size = gst_buffer_get_size (frame);
  GstByteWriter *out = gst_byte_writer_new ();
  const guint cluster = begin (out, CLUSTER, 0);

  put_number (out, TIMESTAMP, time / GST_MSECOND);
  begin (out, SIMPLE_BLOCK, sizeof (guint32) + size);
  gst_byte_writer_put_uint32_be (out, BLOCK_HEADER);
  end (out, cluster, size);

  GstBuffer *wrapped = gst_byte_writer_free_and_get_buffer (out);

  /* While it lives, so does the frame, whose memory then goes back to its pool.
   */
  gst_buffer_copy_into (wrapped, frame, GST_BUFFER_COPY_MEMORY, 0, size);
  gst_buffer_add_parent_buffer_meta (wrapped, frame);
  return wrapped;
}
