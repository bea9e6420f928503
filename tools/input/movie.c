/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/movie.h"

/* In "stsd", the first sample entry of a video has its boxes here. */
#define VIDEO_ENTRY_BOXES (8 + 8 + 78)

typedef struct {
  Box box;
  gsize at, size;
} Field;

static guint64
get (Field field)
{
  return box_read (field.box, field.at, field.size);
}

static void
set (Field field, guint64 number)
{
  box_write (field.box, field.at, field.size, number);
}

/* "mvhd", "mdhd" and "tkhd" begin with a version and two dates. Then the first
 * two have their ticks a second, and "tkhd" has the track's ID. */
static guint64
read_after_dates (Box header)
{
  return box_read (header, 4 + 2 * box_get_time_size (header), 4);
}

/* Of "mvhd" or "mdhd". */
static Field
find_duration (Box header)
{
  const gsize size = box_get_time_size (header);

  return (Field){ header, 8 + 2 * size, size };
}

static Field
find_track_duration (Box trak)
{
  Field duration = find_duration (box_find (trak, "tkhd"));

  duration.at += 4;
  return duration;
}

/* An edit plays the media from `start`, in the track's ticks, for `duration`,
 * in the movie's. */
typedef struct {
  Field duration, start;
} Edit;

static gboolean
find_edit (Box trak, guint index, Edit *edit)
{
  const Box elst = box_find (trak, "edts/elst");
  const gsize size = box_get_time_size (elst), at = 8 + index * (2 * size + 4);

  *edit = (Edit){ { elst, at, size }, { elst, at + size, size } };
  return index < box_read (elst, 4, 4) && at < elst.size;
}

/* One that starts at -1 only delays the track. */
static gboolean
is_delay (const Edit *edit)
{
  return box_read (edit->start.box, edit->start.at, 1) & 0x80;
}

static GstClockTime
to_time (guint64 ticks, Box header)
{
  const guint64 rate = read_after_dates (header);

  return rate ? gst_util_uint64_scale (ticks, GST_SECOND, rate) : 0;
}

static GstClockTime
measure_track (Box moov, Box trak)
{
  const Box mdhd = box_find (trak, "mdia/mdhd");
  const guint64 n_ticks = get (find_duration (mdhd));
  GstClockTime length = 0;
  Edit edit;

  if (n_ticks == G_MAXUINT32 || n_ticks == G_MAXUINT64)
    return 0;
  if (!find_edit (trak, 0, &edit))
    return to_time (n_ticks, mdhd);

  for (guint i = 0; find_edit (trak, i, &edit); i++) {
    if (!is_delay (&edit) && get (edit.start) < n_ticks)
      length += MIN (to_time (get (edit.duration), box_find (moov, "mvhd")),
          to_time (n_ticks - get (edit.start), mdhd));
  }
  return length;
}

static const gchar *
find_kind (Box trak)
{
  const Box hdlr = box_find (trak, "mdia/hdlr");

  if (box_has_text (hdlr, 8, "vide"))
    return "video";
  if (box_has_text (hdlr, 8, "soun"))
    return "audio";
  return box_has_text (hdlr, 8, "sbtl") || box_has_text (hdlr, 8, "subt")
      ? "subtitle"
      : NULL;
}

void
movie_edit_buffer (GstPadProbeInfo *info, const gchar *type,
    void (*edit) (Box box, gpointer data), gpointer data)
{
  GstMapInfo map;

  if (gst_buffer_get_size (info->data) < 8 ||
      gst_buffer_memcmp (info->data, 4, type, 4) != 0)
    return;

  info->data = gst_buffer_make_writable (info->data);
  if (!gst_buffer_map (info->data, &map, GST_MAP_READWRITE))
    return;

  const Box box = box_find ((Box){ map.data, map.size }, type);

  if (box.data)
    edit (box, data);
  gst_buffer_unmap (info->data, &map);
}

GArray *
movie_list_tracks (Box moov)
{
  GArray *tracks = g_array_new (FALSE, FALSE, sizeof (MovieTrack));

  for (Box rest = moov, trak; box_next (&rest, "trak", &trak);) {
    const Box entry = box_skip (
        box_find (trak, "mdia/minf/stbl/stsd"), VIDEO_ENTRY_BOXES);
    const Box pasp = box_find (entry, "pasp"), colr = box_find (entry, "colr");
    const MovieTrack track = {
      .id = read_after_dates (box_find (trak, "tkhd")),
      .kind = find_kind (trak),
      .length = measure_track (moov, trak),
      .par_n = (gint) box_read (pasp, 0, 4),
      .par_d = (gint) box_read (pasp, 4, 4),
      .is_full_range = box_has_text (colr, 0, "nclx") &&
          box_read (colr, 10, 1) & 0x80,
    };

    g_array_append_val (tracks, track);
  }
  return tracks;
}

void
movie_set_duration (Box moov, guint64 ticks)
{
  set (find_duration (box_find (moov, "mvhd")), ticks);
}

static void
skip_samples (Box moov, Box trak, guint n_samples)
{
  const guint64 n_ticks = gst_util_uint64_scale_round (
      to_time (n_samples, box_find (trak, "mdia/mdhd")),
      read_after_dates (box_find (moov, "mvhd")), GST_SECOND);
  const Field whole = find_track_duration (trak);
  Edit edit;

  for (guint i = 0; find_edit (trak, i, &edit); i++) {
    if (is_delay (&edit) || get (edit.duration) <= n_ticks)
      continue;
    set (edit.start, get (edit.start) + n_samples);
    set (edit.duration, get (edit.duration) - n_ticks);
    set (whole, get (whole) - n_ticks);
    return;
  }
}

void
movie_skip_samples (Box moov, guint n_samples)
{
  guint64 longest = 0;

  for (Box rest = moov, trak; box_next (&rest, "trak", &trak);) {
    if (g_strcmp0 (find_kind (trak), "audio") == 0)
      skip_samples (moov, trak, n_samples);
    longest = MAX (longest, get (find_track_duration (trak)));
  }
  movie_set_duration (moov, longest);
}

void
movie_open_edits (Box moov, gpointer unused)
{
  if (!box_find (moov, "mvex").data)
    return;

  for (Box trak; box_next (&moov, "trak", &trak);) {
    Edit edit;

    for (guint i = 0; find_edit (trak, i, &edit); i++) {
      if (!is_delay (&edit))
        set (edit.duration, G_MAXINT32);
    }
  }
}
