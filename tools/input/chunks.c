/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/chunks.h"

#include <gst/gst.h>
#include <string.h>

static gboolean
has_at (const GByteArray *file, guint64 at, const gchar *text)
{
  return at + strlen (text) <= file->len &&
      memcmp (file->data + at, text, strlen (text)) == 0;
}

guint
chunks_count_webp_frames (const GByteArray *file)
{
  guint n_frames = 0;

  if (!has_at (file, 8, "WEBP"))
    return 0;
  for (guint64 at = 12; at + 8 <= file->len; at += 8 +
           GST_ROUND_UP_2 ((guint64) GST_READ_UINT32_LE (file->data + at + 4)))
    n_frames += has_at (file, at, "ANMF");
  return n_frames;
}

static gboolean
has_png_chunk (const GByteArray *file, const gchar *name)
{
  for (guint64 at = 8; at + 8 <= file->len;
       at += 12 + (guint64) GST_READ_UINT32_BE (file->data + at)) {
    if (has_at (file, at + 4, name))
      return TRUE;
  }
  return FALSE;
}

gboolean
chunks_are_apng (const GByteArray *file)
{
  return has_at (file, 1, "PNG") && has_png_chunk (file, "acTL");
}

static gboolean
has_jpeg_end (const GByteArray *file)
{
  guint64 at = 2;

  /* The segments before the scan may hold a thumbnail, with its own end. */
  while (at + 4 <= file->len && file->data[at] == 0xff &&
      !has_at (file, at, "\xff\xda") && !has_at (file, at, "\xff\xff"))
    at += 2 + GST_READ_UINT16_BE (file->data + at + 2);
  while (at < file->len && !has_at (file, at, "\xff\xd9"))
    at++;
  return at < file->len;
}

gboolean
chunks_are_cut_short (const GByteArray *file)
{
  if (has_at (file, 1, "PNG"))
    return !has_png_chunk (file, "IEND");
  return has_at (file, 0, "\xff\xd8") && !has_jpeg_end (file);
}
