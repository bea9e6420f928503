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

/* Calls `edit` on the header, if the probe's buffer holds all of one. */
void movie_edit_buffer (GstPadProbeInfo *info,
    void (*edit) (Box moov, gpointer data), gpointer data);

/* An array of MovieTrack. */
GArray *movie_list_tracks (Box moov);

/* 0 is an unknown duration. */
void movie_set_duration (Box moov, guint64 ticks);

/* Makes players skip the first samples of each audio track. The tracks must
 * have an edit list, and count their time in samples. */
void movie_skip_samples (Box moov, guint n_samples);
