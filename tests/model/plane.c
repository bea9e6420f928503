/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "model/plane.h"

GPtrArray *
plane_pool_new (void)
{
  return g_ptr_array_new_with_free_func (g_free);
}

static Plane *
plane_of_shape (const Plane *like, gint level, gint skew)
{
  const gint width = (like->full_width - 1) / (1 << (level + skew)) + 1;
  const gint height = (like->full_height - 1) / (1 << level) + 1;
  Plane *plane = g_malloc0 (sizeof *plane + sizeof (gdouble) * width * height);

  *plane = (Plane){ like->pool, level, skew, width, height, like->full_width,
    like->full_height };
  g_ptr_array_add (plane->pool, plane);
  return plane;
}

Plane *
plane_at_level (const Plane *like, gint level)
{
  return plane_of_shape (like, level, like->skew);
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

/* Along the axis (dx, dy). */
static gdouble
resampled (const Plane *in, gint x, gint y, gint dx, gint dy, gboolean halves)
{
  if (halves)
    return (AT (in, x << dx, y << dy) +
               AT (in, (x << dx) + dx, (y << dy) + dy)) /
        2;

  const gint side = (dx ? x : y) % 2 * 2 - 1;

  return (3 * AT (in, x >> dx, y >> dy) +
             AT (in, (x >> dx) + side * dx, (y >> dy) + side * dy)) /
      4;
}

const Plane *
plane_reshape (const Plane *in, gint level, gint skew)
{
  const gint down = CLAMP (level - in->level, -1, 1);
  const gint across = down ? 0 : CLAMP (skew - in->skew, -1, 1);

  if (!down && !across)
    return in;

  Plane *out = plane_of_shape (in, in->level + down, in->skew + across - down);

  FOR_EACH_PIXEL (out, x, y)
    AT (out, x, y) = resampled (in, x, y, !down, !across, down + across > 0);
  return plane_reshape (out, level, skew);
}

const Plane *
plane_resize (const Plane *in, gint level)
{
  return plane_reshape (in, level, in->skew);
}

const Plane *
plane_on_ground (GPtrArray *pool, const GstVideoInfo *info, const Picture *in,
    gint channel, gdouble ground)
{
  Plane *out = plane_new (pool, in);

  FOR_EACH_PIXEL (in, x, y) {
    const gdouble *pixel = picture_at (in, x, y);
    gdouble ycbcr[3];

    rgb_to_ycbcr (info, pixel, ycbcr);
    AT (out, x, y) = ycbcr[channel] * pixel[ALPHA] +
        (channel == 0) * ground * (1 - pixel[ALPHA]);
  }
  return out;
}

gint
plane_level_for (gdouble size, Density density, gint most, gint *skew)
{
  const gdouble top = CLAMP (
      floor (log2 (size * density.finest / 1.3)) + 1, 0, most);
  const gdouble across = fmax (
      0, top - round (log2 (density.finest / density.x)));
  const gdouble down = fmax (
      0, top - round (log2 (density.finest / density.y)));

  *skew = (gint) (across - down);
  return (gint) down;
}
