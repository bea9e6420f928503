/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/chunks.h"

#define EXIF_ORIENTATION 0x0112

static guint64
read_little (Box box, gsize at, gsize n_bytes)
{
  guint64 number = 0;

  while (n_bytes--)
    number = number << 8 | box_read (box, at + n_bytes, 1);
  return number;
}

gboolean
chunks_are_png (Box file)
{
  return box_has_text (file, 0, "\x89PNG");
}

/* Counts the chunks of a name in a PNG or WebP. `last`, which may be NULL, gets
 * what the last of them holds. */
static guint
count_chunks (Box file, const gchar *name, Box *last)
{
  const gboolean is_png = chunks_are_png (file);
  guint n_chunks = 0;

  if (!is_png && !box_has_text (file, 8, "WEBP"))
    return 0;

  for (guint64 at = is_png ? 8 : 12; at + 8 <= file.size;) {
    const guint64 size = is_png ? box_read (file, at, 4)
                                : read_little (file, at + 4, 4);

    if (box_has_text (file, is_png ? at + 4 : at, name)) {
      n_chunks++;
      if (last)
        *last = (Box){ file.data + at + 8, MIN (size, file.size - at - 8) };
    }
    at += is_png ? 12 + size : 8 + GST_ROUND_UP_2 (size);
  }
  return n_chunks;
}

static Box
find_chunk (Box file, const gchar *name)
{
  Box chunk = { NULL };

  count_chunks (file, name, &chunk);
  return chunk;
}

static gsize
measure_gif_palette (guint flags)
{
  return flags & 0x80 ? 6 << (flags & 7) : 0;
}

static guint
count_gif_frames (Box file)
{
  gsize at = 13 + measure_gif_palette (box_read (file, 10, 1));
  guint n_frames = 0;

  /* A frame begins with a comma, and an extension with an exclamation mark.
   * After its head, each has blocks that begin with their size, up to a 0. */
  while (box_has_text (file, at, ",") || box_has_text (file, at, "!")) {
    const gboolean is_frame = box_has_text (file, at, ",");

    at += is_frame ? 11 + measure_gif_palette (box_read (file, at + 9, 1)) : 2;
    while (box_read (file, at, 1))
      at += 1 + box_read (file, at, 1);
    at++;
    n_frames += is_frame;
  }
  return n_frames;
}

guint
chunks_count_frames (Box file)
{
  if (box_has_text (file, 0, "GIF8"))
    return count_gif_frames (file);
  return count_chunks (file, chunks_are_png (file) ? "fcTL" : "ANMF", NULL);
}

gboolean
chunks_hold_sequence (Box file)
{
  return box_has_text (file, 4, "ftyp") && box_find (file, "moov").data;
}

static gboolean
has_jpeg_end (Box file)
{
  gsize at = 2;

  /* The segments before the scan may hold a thumbnail, with its own end. */
  while (at + 4 <= file.size && file.data[at] == 0xff &&
      !box_has_text (file, at, "\xff\xda") &&
      !box_has_text (file, at, "\xff\xff"))
    at += 2 + box_read (file, at + 2, 2);
  while (at < file.size && !box_has_text (file, at, "\xff\xd9"))
    at++;
  return at < file.size;
}

gboolean
chunks_are_cut_short (Box file)
{
  if (chunks_are_png (file))
    return count_chunks (file, "IEND", NULL) == 0;
  return box_has_text (file, 0, "\xff\xd8") && !has_jpeg_end (file);
}

guint
chunks_find_orientation (Box file)
{
  Box exif = find_chunk (file, chunks_are_png (file) ? "eXIf" : "EXIF");

  /* Some writers keep the mark that it has in a JPEG. */
  if (box_has_text (exif, 0, "Exif"))
    exif = box_skip (exif, 6);

  guint64 (*const read) (Box, gsize,
      gsize) = box_has_text (exif, 0, "II") ? read_little : box_read;
  const Box directory = box_skip (exif, read (exif, 4, 4));

  for (gsize i = 0; i < read (directory, 0, 2); i++) {
    if (read (directory, 2 + 12 * i, 2) == EXIF_ORIENTATION)
      return read (directory, 2 + 12 * i + 8, 2);
  }
  return 0;
}

Box
chunks_find_profile (Box file)
{
  return find_chunk (file, "ICCP");
}

/* `index` counts the boxes in "ipco" from 1. Empty unless that one is the
 * "colr" that has code points, which it then begins with. */
static Box
get_code_points (Box ipco, guint index)
{
  while (index-- > 1)
    ipco = box_skip (ipco, box_read (ipco, 0, 4));
  return box_has_text (ipco, 4, "colrnclx") ? box_skip (ipco, 12)
                                            : (Box){ NULL };
}

/* Only the primary item's count: a gain map beside it has others. */
static Box
find_primary_code_points (Box file)
{
  const Box meta = box_skip (box_find (file, "meta"), 4);
  const Box pitm = box_find (meta, "pitm"), ipma = box_find (meta, "iprp/ipma");
  const guint64 primary = box_read (pitm, 4, box_read (pitm, 0, 1) ? 4 : 2);
  const gsize id_size = box_read (ipma, 0, 1) ? 4 : 2;
  const gsize index_size = box_read (ipma, 3, 1) & 1 ? 2 : 1;

  /* Each item has its ID, a count, and that many indices of properties. */
  for (gsize at = 8; at < ipma.size;) {
    const gboolean is_primary = box_read (ipma, at, id_size) == primary;
    guint n_indices = box_read (ipma, at + id_size, 1);

    for (at += id_size + 1; n_indices--; at += index_size) {
      const guint index = box_read (ipma, at, index_size) &
          (index_size == 2 ? 0x7fff : 0x7f);
      const Box points = is_primary && index
          ? get_code_points (box_find (meta, "iprp/ipco"), index)
          : (Box){ NULL };

      if (points.data)
        return points;
    }
  }
  return (Box){ NULL };
}

void
chunks_find_colorimetry (Box file, GstVideoColorimetry *colorimetry)
{
  const gsize size = chunks_are_png (file) ? 1 : 2;
  const Box points = chunks_are_png (file) ? find_chunk (file, "cICP")
                                           : find_primary_code_points (file);

  if (!points.data)
    return;
  colorimetry->primaries = gst_video_color_primaries_from_iso (
      box_read (points, 0, size));
  colorimetry->transfer = gst_video_transfer_function_from_iso (
      box_read (points, size, size));
}
