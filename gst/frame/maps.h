/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The maps that come with a frame. Each covers it, whatever its own size. */

#pragma once

#include "frame/image.h"

typedef struct {
  const guint8 *data; /* NULL without a map */
  gssize stride; /* bytes */
  gint width, height;
  GstVideoFormat format;
  gboolean inverse; /* larger values are nearer */
  guint far; /* the raw value at z = 1; 0 is the format's farthest */
} StylizeDepthMap;

/* In the frame's pixels. The right and bottom lie just outside it. */
typedef struct {
  gint left, right, top, bottom;
} StylizeBox;

typedef struct {
  StylizeDepthMap depth;
  StylizeImage normals, mask; /* the format is NULL without a map */
  /* The frame's regions of interest, cut to it, if a mask is wanted and absent.
   */
  StylizeBox *boxes;
  gint n_boxes;
} StylizeMaps;
