/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/blur/light.h"

#include <string.h>

#include "frame/plane.h"
#include "frame/rows.h"
#include "orc/blur-orc.h"

gint16 *
stylize_light_take_row (StylizeScratch *scratch, gint n)
{
  gint16 *words = stylize_scratch_words (scratch, n + 2 * STYLIZE_LEAD);

  /* At an odd index, so that the pairs (2x - 1, 2x) are aligned. */
  return words ? words + STYLIZE_LEAD + 1 : NULL;
}

void
stylize_light_narrow (gint16 *out, gint16 *row, gint n)
{
  const gint margin = STYLIZE_MARGIN;

  stylize_row_pad_words ((guint16 *) row - margin, n + 2 * margin, margin + 2);
  stylize_orc_reduce_columns (out - margin, row - 2 * margin - 1,
      row - 2 * margin + 1, (n + 1) / 2 + 2 * margin);
}

static void
find_planes (const StylizeLight *self, gconstpointer row, gint16 *planes[])
{
  for (gint i = 0; i < self->n_planes; i++)
    planes[i] = (gint16 *) row + i * self->plane_stride + STYLIZE_LEAD;
}

static gconstpointer
make_full_height (gpointer data, gint y, gpointer space)
{
  const StylizeLight *self = ((StylizeLightStep *) data)->light;
  gint16 *planes[STYLIZE_MAX_LIGHT_PLANES];

  find_planes (self, space, planes);
  self->make (self->data, y, planes);
  return space;
}

static gconstpointer
make_halved (gpointer data, gint y, gpointer space)
{
  StylizeLightStep *before = (StylizeLightStep *) data - 1;
  const StylizeLight *self = before->light;
  gconstpointer rows[4];

  for (gint i = 0; i < 4; i++)
    rows[i] = stylize_ring_get (&before->rows, 2 * y - 1 + i);
  stylize_orc_reduce_rows (space, rows[0], rows[1], rows[2], rows[3],
      (gint) (self->n_planes * self->plane_stride));
  return space;
}

void
stylize_light_init (StylizeLight *self, gint level, StylizeScratch *scratch)
{
  self->level = level;
  self->plane_stride = stylize_padded_length (self->length);
  self->narrowed = stylize_light_take_row (scratch, self->width);
  for (gint c = 0; c < self->n_colors; c++)
    self->sorted[c] = stylize_light_take_row (scratch, self->width);

  for (gint i = 0; level > 0 && i <= level; i++) {
    StylizeLightStep *step = &self->steps[i];
    const gint margin = i ? STYLIZE_MARGIN : 0;

    *step = (StylizeLightStep){ self,
      { i ? make_halved : make_full_height, step, -margin,
          GST_VIDEO_SUB_SCALE (i, self->height) - 1 + margin } };
    stylize_ring_init (&step->rows, scratch, i < level ? 4 : 1,
        self->n_planes * self->plane_stride * sizeof (gint16));
  }
}

/* From `sorted_level` to the light's own. Each step reads one of two rows, and
 * writes the other. */
static void
narrow_color (StylizeLight *self, gint c, gint16 *out)
{
  gint16 *row = self->sorted[c];

  for (gint level = self->sorted_level; level < self->level; level++) {
    gint16 *other = row == self->narrowed ? self->sorted[c] : self->narrowed;

    stylize_light_narrow (level + 1 == self->level ? out : other, row,
        GST_VIDEO_SUB_SCALE (level, self->width));
    row = other;
  }
}

void
stylize_light_row (StylizeLight *self, gint y, gint16 *const colors[])
{
  gint16 *planes[STYLIZE_MAX_LIGHT_PLANES];

  if (self->level == 0) {
    self->make (self->data, y, colors);
    return;
  }

  find_planes (
      self, stylize_ring_get (&self->steps[self->level].rows, y), planes);
  if (self->sort)
    self->sort (self->data, planes,
        self->sorted_level == self->level ? colors : self->sorted);
  else
    for (gint i = 0; i < self->n_planes; i++)
      memcpy (self->sorted[i] - STYLIZE_MARGIN, planes[i] - STYLIZE_MARGIN,
          (self->width + 2 * STYLIZE_MARGIN) * sizeof (gint16));
  for (gint c = 0; c < self->n_colors; c++)
    narrow_color (self, c, colors[c]);
}
