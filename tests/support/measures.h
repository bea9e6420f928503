/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Measures of the line strength m, which an element draws in white on black. */

#pragma once

#include "support/rig.h"

typedef struct {
  gint x, y, width, height;
} Box;

#define FOR_EACH_IN_BOX(box, column, row) \
  for (gint row = (box).y; (row) < (box).y + (box).height; (row)++) \
    for (gint column = (box).x; (column) < (box).x + (box).width; (column)++)

#define assert_measure(name, value, comparison, bound) \
  G_STMT_START \
  { \
    g_test_message ("%s: %.4f", (name), (value)); \
    g_assert_cmpfloat ((value), comparison, (bound)); \
  } \
  G_STMT_END

Box box_of (gint x, gint y, gint width, gint height);
gdouble m_at (const Picture *strength, gint x, gint y);
gdouble mean_in (const Picture *strength, Box box);

/* Of the pixels in the box that are firm in `of`, or of all if that is NULL. */
gdouble firm_share (const Picture *strength, Box box, const Picture *of);

/* The strongest value on a ray from (x, y), within `reach` of `radius`. */
gdouble strongest_on_ray (const Picture *picture, gint channel, gdouble x,
    gdouble y, gint degrees, gint radius, gint reach);

/* With the larger one reduced to the size of the smaller. */
gdouble correlation (const Picture *small, const Picture *large);

/* The last of eight frames from a camera. film() takes them in I420. */
Picture *film_in (const gchar *format, const gchar *launch,
    const Picture *scene, gdouble light, gdouble noise);
Picture *film (
    const gchar *launch, const Picture *scene, gdouble light, gdouble noise);
