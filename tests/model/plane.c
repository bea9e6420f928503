/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "model/plane.h"

GPtrArray *
plane_pool_new (void)
{
  return g_ptr_array_new_with_free_func (g_free);
}

Plane *
plane_at_level (const Plane *like, gint level)
{
  const gint width = (like->full_width - 1) / (1 << level) + 1;
  const gint height = (like->full_height - 1) / (1 << level) + 1;
  Plane *plane = g_malloc0 (sizeof *plane + sizeof (gdouble) * width * height);

  *plane = (Plane){ like->pool, level, width, height, like->full_width,
    like->full_height };
  g_ptr_array_add (plane->pool, plane);
  return plane;
}

Plane *
plane_new (GPtrArray *pool, const Picture *picture)
{
  return plane_at_level (&(Plane){ pool, .full_width = picture->width,
                             .full_height = picture->height },
      0);
}

gdouble
plane_covering (const Plane *plane, gint level, gint x, gint y)
{
  return AT (plane, x >> (plane->level - level), y >> (plane->level - level));
}

/* Two passes at once repeat the border only once. */
static gdouble
binomial (const Plane *in, gint x, gint y, gint dx, gint dy, gint passes)
{
  const gdouble taps[2][3] = { { 8, 4, 0 }, { 6, 4, 1 } };
  gdouble sum = 0;

  for (gint i = -passes; i <= passes; i++)
    sum += taps[passes - 1][ABS (i)] * AT (in, x + i * dx, y + i * dy) / 16;
  return sum;
}

const Plane *
plane_blur (const Plane *in, gint passes)
{
  const gint now = MIN (passes, 2);

  if (passes == 0)
    return in;

  PLANE (across, in, binomial (in, x, y, 1, 0, now));
  PLANE (out, in, binomial (across, x, y, 0, 1, now));
  return plane_blur (out, passes - now);
}

const Plane *
plane_resize (const Plane *in, gint level)
{
  if (level == in->level)
    return in;

  const gboolean halves = level > in->level;
  Plane *out = plane_at_level (in, in->level + (halves ? 1 : -1));

  FOR_EACH_PIXEL (out, x, y) {
    for (gint i = 0; i < 4; i++) {
      const gint dx = i % 2, dy = i / 2;

      AT (out, x, y) += halves ? AT (in, 2 * x + dx, 2 * y + dy) / 4
                               : AT (in, x / 2 + dx * (x % 2 * 2 - 1),
                                     y / 2 + dy * (y % 2 * 2 - 1)) *
              (3 - 2 * dx) * (3 - 2 * dy) / 16;
    }
  }
  return plane_resize (out, level);
}

const Plane *
plane_on_white (
    GPtrArray *pool, const GstVideoInfo *info, const Picture *in, gint channel)
{
  Plane *out = plane_new (pool, in);

  FOR_EACH_PIXEL (in, x, y) {
    const gdouble *pixel = picture_at (in, x, y);
    gdouble ycbcr[3];

    rgb_to_ycbcr (info, pixel, ycbcr);
    AT (out, x, y) = ycbcr[channel] * pixel[ALPHA] +
        (channel == 0) * (1 - pixel[ALPHA]);
  }
  return out;
}

gint
plane_level_for (gdouble scale, gint most)
{
  return (gint) CLAMP (floor (log2 (scale / 1.3)) + 1, 0, most);
}
