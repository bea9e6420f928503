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
  Picture *picture; /* or NULL */
  Clip clip; /* as far as it applies to the other two */
  gboolean has_alpha;
  GPtrArray *left_out; /* a phrase for each part that is not kept */
} Input;

typedef enum {
  /* Progressive, with square pixels and no HDR: as a screen shows it. */
  INPUT_PLAIN = 1 << 0,
  INPUT_RGBA = 1 << 1,
} InputFlags;

/* `location` is a path or a URI. See clip_probe() for `needs_sound`. */
Input *input_open (const gchar *location, gboolean needs_sound, GError **error);
Input *input_open_camera (const Device *camera);
void input_free (Input *input);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Input, input_free)

/* The path of the clip that stands in for a camera. */
gchar *input_find_sample (void);

gboolean input_is_still (const Input *input);

/* Begins a pipeline with upright video, in a format that holds coloured lines.
 * A camera stops after `n_frames`, unless that is 0. */
void input_begin_launch (
    const Input *input, InputFlags flags, guint n_frames, Launch *launch);

/* Makes the pipeline of such a launch. `input` must outlive it. */
Pipeline *input_make_pipeline (
    const Input *input, const Launch *launch, GError **error);

/* Keeps a camera's first frames, which are too dark, from `element`. */
void input_settle (const Input *input, GstElement *element);

/* An early frame, upright and plain. */
GdkPixbuf *input_snapshot (const Input *input, GError **error);
