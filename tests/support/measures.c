/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "support/measures.h"

#include "support/scenes.h"

Box
box_of (gint x, gint y, gint width, gint height)
{
  return (Box){ x, y, width, height };
}

gdouble
m_at (const Picture *strength, gint x, gint y)
{
  return picture_at (strength, x, y)[GREEN];
}

gdouble
mean_in (const Picture *strength, Box box)
{
  gdouble sum = 0;

  FOR_EACH_IN_BOX (box, x, y)
    sum += m_at (strength, x, y);
  return sum / (box.width * box.height);
}

gdouble
firm_share (const Picture *strength, Box box, const Picture *of)
{
  gint firm = 0, all = 0;

  FOR_EACH_IN_BOX (box, x, y) {
    const gboolean counts = !of || m_at (of, x, y) > 0.5;

    all += counts;
    firm += counts && m_at (strength, x, y) > 0.5;
  }
  g_assert_cmpint (all, >, 0);
  return (gdouble) firm / all;
}

Picture *
film_in (const gchar *format, const gchar *launch, const Picture *scene,
    gdouble light, gdouble noise)
{
  g_autoptr (Rig) rig = rig_new (launch, format, scene->width, scene->height);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  Picture *out = NULL;

  for (gint frame = 0; frame < 8; frame++) {
    g_autoptr (Picture) in = scene_through_camera (scene, light, noise, rand);

    g_clear_pointer (&out, picture_free);
    out = rig_render (rig, in);
  }
  return out;
}

Picture *
film (const gchar *launch, const Picture *scene, gdouble light, gdouble noise)
{
  return film_in ("I420", launch, scene, light, noise);
}

gdouble
strongest_on_ray (const Picture *picture, gint channel, gdouble x, gdouble y,
    gint degrees, gint radius, gint reach)
{
  const gdouble angle = degrees * G_PI / 180;
  gdouble strongest = 0;

  for (gint r = radius - reach; r <= radius + reach; r++)
    strongest = fmax (strongest,
        picture_at (picture, (gint) (x + r * cos (angle)),
            (gint) (y + r * sin (angle)))[channel]);
  return strongest;
}

gdouble
correlation (const Picture *small, const Picture *large)
{
  const gdouble ratio = (gdouble) large->height / small->height;
  const gdouble small_mean = mean_in (
      small, box_of (0, 0, small->width, small->height));
  const gdouble large_mean = mean_in (
      large, box_of (0, 0, large->width, large->height));
  gdouble products = 0, small_squares = 0, large_squares = 0;

  FOR_EACH_PIXEL (small, x, y) {
    const Box sixths = { 6 * x, 6 * y, 6, 6 };
    const gdouble a = m_at (small, x, y) - small_mean;
    gdouble b = -large_mean;

    /* At a ratio of 2 or 1.5, a sixth of a pixel lies in one of the larger's.
     */
    FOR_EACH_IN_BOX (sixths, u, v)
      b += m_at (large, (gint) ((u + 0.5) / 6 * ratio),
               (gint) ((v + 0.5) / 6 * ratio)) /
          36;
    products += a * b;
    small_squares += a * a;
    large_squares += b * b;
  }
  return products / sqrt (small_squares * large_squares);
}
