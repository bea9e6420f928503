/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The header of an MP4 or QuickTime file, which is its "moov" box. */

#pragma once

#include <gst/gst.h>

#include "input/box.h"

typedef struct {
  guint id;
  const gchar *kind; /* "video", "audio", "subtitle", or NULL for any other */
  GstClockTime length; /* of what plays; 0 if the header does not say */
  gint par_n, par_d; /* 0 if the header does not say */
  gboolean is_full_range;
} MovieTrack;

/* Calls `edit` on the probe's buffer, if that is a whole box of this type. */
void movie_edit_buffer (GstPadProbeInfo *info, const gchar *type,
    void (*edit) (Box box, gpointer data), gpointer data);

/* An array of MovieTrack. */
GArray *movie_list_tracks (Box moov);

/* 0 is an unknown duration. */
void movie_set_duration (Box moov, guint64 ticks);

/* Makes players skip the first samples of each audio track. The tracks must
 * have an edit list, and count their time in samples. */
void movie_skip_samples (Box moov, guint n_samples);

/* In a fragmented movie, lets the edit of each track last for ever. qtmux ends
 * it with the first fragment, and qtdemux stops there in a track that begins
 * late. */
void movie_open_edits (Box moov, gpointer unused);
