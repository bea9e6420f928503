/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Where the video comes from: a camera, a clip or a picture. */

#pragma once

#include "chain/launch.h"
#include "chain/pipeline.h"
#include "input/clip.h"
#include "input/device.h"
#include "input/picture.h"

typedef struct {
  gchar *uri; /* NULL for a camera */
  gchar *camera, *camera_decoder; /* in gst-launch's language */
  gchar *camera_path; /* or NULL */
  Picture *picture; /* or NULL */
  Clip clip; /* as far as it applies to the other two */
  gboolean has_alpha;
  GPtrArray *left_out; /* a phrase for each part that is not kept */
} Input;

typedef enum {
  /* Progressive, with square pixels and no HDR: as a screen shows it. */
  INPUT_PLAIN = 1 << 0,
  INPUT_SDR = 1 << 1,
  INPUT_RGBA = 1 << 2,
  INPUT_MIRRORED = 1 << 3,
} InputFlags;

/* `location` is a path or a URI. See clip_probe() for `needs_sound`. */
Input *input_open (const gchar *location, gboolean needs_sound, GError **error);
Input *input_open_camera (const Device *camera);
void input_free (Input *input);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Input, input_free)

/* The path that `location` is, or that it names as a URI; NULL if it names
 * anything else. A file has many URIs, and only one path can be protected. */
gchar *input_find_path (const gchar *location);

/* The path of the clip that stands in for a camera. */
gchar *input_find_sample (void);

gboolean input_is_still (const Input *input);

/* Begins a pipeline with upright video, in a format that holds coloured lines.
 * Its first element after the decoder is called "decoded". */
void input_begin_launch (const Input *input, InputFlags flags, Launch *launch);

/* Makes such a pipeline or bin ready to play. `input` must outlive it. */
void input_prepare (const Input *input, GstElement *pipeline);

/* Keeps a camera's first frames, which are too dark, from `element`. */
void input_settle (const Input *input, GstElement *element);

/* An early frame, upright and plain. */
GdkPixbuf *input_snapshot (const Input *input, GError **error);
