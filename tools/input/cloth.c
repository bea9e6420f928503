/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/cloth.h"

#include <math.h>

#include "input/pixbuf.h"

/* Samples along each side of the frame. */
#define GRID 128

/* Green must lead red and blue by this much for a pixel to be cloth. */
#define LEAST_LEAD 24

/* Less than this share of the frame is a plant or a shirt. */
#define LEAST_SHARE 0.05

/* `alpha` clears only what is at least as saturated as its target. So the
 * target lies below the dullest cloth, by a margin for noise in its hue. */
#define DULLEST_SHARE 0.05
#define MARGIN 0.7

static gboolean
find_target (const GdkPixbuf *frame, glong target[3])
{
  guint n_by_lead[256] = { 0 }, sums[3] = { 0 }, n_cloth = 0;

  for (gint i = 0; i < GRID * GRID; i++) {
    const gsize x = i % GRID * gdk_pixbuf_get_width (frame) / GRID;
    const gsize y = i / GRID * gdk_pixbuf_get_height (frame) / GRID;
    const guint8 *rgb = gdk_pixbuf_read_pixels (frame) +
        y * gdk_pixbuf_get_rowstride (frame) + 4 * x;
    const gint lead = rgb[1] - MAX (rgb[0], rgb[2]);

    if (lead < LEAST_LEAD)
      continue;
    n_cloth++;
    n_by_lead[lead]++;
    for (gint c = 0; c < 3; c++)
      sums[c] += rgb[c];
  }
  if (n_cloth < LEAST_SHARE * GRID * GRID)
    return FALSE;

  guint dullest = 0;

  for (guint n = 0; n <= DULLEST_SHARE * n_cloth; n += n_by_lead[dullest])
    dullest++;

  const gdouble scale = MARGIN * dullest / (sums[1] - MAX (sums[0], sums[2]));

  for (gint c = 0; c < 3; c++)
    target[c] = lround (scale * sums[c]);
  return TRUE;
}

gboolean
cloth_is_seen (const GdkPixbuf *frame)
{
  glong target[3];

  return find_target (frame, target);
}

gchar *
cloth_describe_keyer (const GdkPixbuf *frame)
{
  /* For the usual cloth, of about (0, 177, 64). */
  glong target[3] = { 0, 100, 36 };

  find_target (frame, target);
  return g_strdup_printf ("alpha method=custom target-r=%ld target-g=%ld "
                          "target-b=%ld angle=45 ! " PIXBUF_CAPS,
      target[0], target[1], target[2]);
}
