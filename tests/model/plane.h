/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* One value a sample, at any power of two below the picture's size. */

#pragma once

#include "model/picture.h"

/* Pixels to a displayed one: across, down, and the more of those. */
typedef struct {
  gdouble x, y, finest;
} Density;

typedef struct {
  GPtrArray *pool; /* frees it, and every plane that is made from it */
  gint level; /* log2 of the rows from sample to sample */
  gint skew; /* what the same for columns has more */
  gint width, height;
  gint full_width, full_height;
  gdouble values[];
} Plane;

GPtrArray *plane_pool_new (void);

/* Both are all 0. */
Plane *plane_new (GPtrArray *pool, const Picture *picture);
Plane *plane_at_level (const Plane *like, gint level);

/* Borders repeat. */
#define AT(plane, x, y) \
  ((plane)->values[(gsize) CLAMP ((y), 0, (plane)->height - 1) * \
          (plane)->width + \
      CLAMP ((x), 0, (plane)->width - 1)])

/* Declares a plane of the size of `like`, from an expression in x and y. */
#define PLANE(name, like, expression) \
  Plane *(name) = plane_at_level ((like), (like)->level); \
  FOR_EACH_PIXEL (name, x, y) \
  AT (name, x, y) = (expression)

/* The sample that covers sample (x, y) of a larger plane. */
gdouble plane_covering (const Plane *plane, gint level, gint x, gint y);

const Plane *plane_blur (const Plane *in, gint passes);

/* Halves by means of 2x2 samples, or doubles by [1 3] / 4, until there. */
const Plane *plane_resize (const Plane *in, gint level);
const Plane *plane_reshape (const Plane *in, gint level, gint skew);

/* Y', Cb or Cr of a picture, on a grey where it is translucent. */
const Plane *plane_on_ground (GPtrArray *pool, const GstVideoInfo *info,
    const Picture *in, gint channel, gdouble ground);

/* For about `size` displayed pixels a sample, with no level above `most`. */
gint plane_level_for (gdouble size, Density density, gint most, gint *skew);
