/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/blur/pyramid.h"

#include <string.h>

#include "frame/plane.h"
#include "frame/rows.h"
#include "orc/blur-orc.h"
#include "orc/frame-resample-orc.h"

#define MARGIN STYLIZE_MARGIN
/* Words of padding in working rows. */
#define PAD GST_ROUND_UP_16 (STYLIZE_MAX_TAPS + MARGIN)

void
stylize_pyramid_prepare (StylizePyramidPlan *plan,
    const StylizeBlurShape *shape, StylizeAxes density, gdouble scale,
    gboolean is_silhouette)
{
  const gdouble sigma = MIN (shape->sigma * scale, STYLIZE_MAX_SIGMA);

  *plan = (StylizePyramidPlan){ .n_gaussians = (gint) shape->n_gaussians,
    .finest = STYLIZE_MAX_LEVELS };
  for (gint i = 0; i < plan->n_gaussians; i++) {
    StylizeGaussian *gaussian = &plan->gaussians[i];

    /* A wide Gaussian that is cut needs a finer level than a narrow one. */
    stylize_gaussian_init (
        gaussian, sigma * (1 << i), shape->kernel_size, density, is_silhouette);
    plan->finest = MIN (plan->finest, gaussian->level);
    plan->coarsest = MAX (plan->coarsest, gaussian->level);
    plan->most_taps[gaussian->level] = MAX (
        plan->most_taps[gaussian->level], gaussian->down.n);
  }
}

void
stylize_pyramid_add_glow (StylizePyramidPlan *plan, gint plane,
    const gdouble weights[3], gdouble gain)
{
  StylizeGlowMix *mix = &plan->mixes[plan->n_glows++];

  gain *= weights[plane] * Q_ONE (Q_GLOW - Q_CODE) / plan->n_gaussians;
  mix->plane = plane;
  for (gint i = 1; i < 3; i++)
    mix->weights[i - 1] = i == plane
        ? 0
        : stylize_signed_q (weights[i] / weights[plane], Q_RATIO);
  mix->whole = (gint) gain + 1;
  mix->limit = MIN (G_MAXUINT16 / mix->whole, G_MAXINT16);
  mix->fraction = stylize_unsigned_q (gain / mix->whole, Q_FRACTION);
}

gint
stylize_pyramid_reach (const StylizePyramidPlan *plan)
{
  gint reach = 0;

  /* Beyond the taps, reducing and enlarging spread by 2 samples each. */
  for (gint i = 0; i < plan->n_gaussians; i++) {
    const StylizeGaussian *gaussian = &plan->gaussians[i];

    reach = MAX (reach,
        (MAX (gaussian->across.n, gaussian->down.n) + 3) << gaussian->level);
  }
  return reach;
}

/* Sample 0 of a plane, in one of the level's rows. */
static gpointer
plane_of (const StylizeLevel *level, gconstpointer row, gint plane)
{
  return (guint16 *) row + plane * level->plane_stride + STYLIZE_LEAD;
}

/* The same from the start of its margin. */
static gpointer
margin_of (const StylizeLevel *level, gconstpointer row, gint plane)
{
  return (guint16 *) plane_of (level, row, plane) - MARGIN;
}

static gconstpointer
make_finest_light (gpointer data, gint y, gpointer space)
{
  StylizeLevel *level = data;
  StylizeLight *light = level->owner->light;
  gint16 *colors[3] = { NULL };

  for (gint c = 0; c < light->n_colors; c++)
    colors[c] = plane_of (level, space, c);
  stylize_light_row (light, y, colors);
  return space;
}

static gconstpointer
make_reduced_light (gpointer data, gint y, gpointer space)
{
  StylizeLevel *level = data, *finer = level - 1;
  gint16 *row = level->owner->reducing;
  gconstpointer rows[4];

  for (gint i = 0; i < 4; i++)
    rows[i] = stylize_ring_get (&finer->light, 2 * y - 1 + i);

  for (gint c = 0; c < level->owner->light->n_colors; c++) {
    stylize_orc_reduce_rows (row - MARGIN, margin_of (finer, rows[0], c),
        margin_of (finer, rows[1], c), margin_of (finer, rows[2], c),
        margin_of (finer, rows[3], c), finer->width + 2 * MARGIN);
    stylize_light_narrow (plane_of (level, space, c), row, finer->width);
  }
  return space;
}

/* at[i] is the row that lies i taps from the centre. */
static void
convolve (const StylizeLevel *level, gint16 *out, const StylizeTaps *taps,
    const gint16 *const at[], gint n)
{
  const gint *k = taps->weights;

  if (level->index == 0 && taps->n == 4)
    stylize_orc_plain_taps (out, at[0], at[-1], at[1], at[-2], at[2], at[-3],
        at[3], k[1], k[2], k[3], n);
  else
    stylize_orc_fine_taps (out, at[0], at[-1], at[1], at[-2], at[2], at[-3],
        at[3], k[0], k[1], k[2], k[3], n);
  for (gint i = 4; i < taps->n; i += 3)
    stylize_orc_add_outer_taps (out, at[-i], at[i], at[-i - 1], at[i + 1],
        at[-i - 2], at[i + 2], 4 * k[i], 4 * k[i + 1], 4 * k[i + 2], n);
}

/* Row y of a level's light, into `blurred`. */
static void
blur_row (StylizeLevel *level, const StylizeGaussian *gaussian, gint y)
{
  StylizePyramid *self = level->owner;
  const gint n = level->width + 2 * MARGIN;
  const gint16 **at = self->taps + STYLIZE_MAX_TAPS;
  gint16 *row = self->blurring + PAD;

  for (gint c = 0; c < self->light->n_colors; c++) {
    /* From the top down, which is the order that rows are cheapest in. */
    for (gint i = 1 - gaussian->down.n; i < gaussian->down.n; i++)
      at[i] = margin_of (level, stylize_ring_get (&level->light, y + i), c);
    convolve (level, row, &gaussian->down, at, n);

    stylize_row_pad_words ((guint16 *) row, n, gaussian->across.n);
    for (gint i = 1 - gaussian->across.n; i < gaussian->across.n; i++)
      at[i] = row + i;
    convolve (level, self->blurred[c], &gaussian->across, at, n);
  }
}

/* Adds the glow of `blurred` to `sum`. */
static void
add_glow (const StylizeLevel *level, gpointer sum)
{
  const StylizePyramid *self = level->owner;
  const gint last = self->light->n_colors - 1;

  for (gint c = 0; c < self->plan->n_glows; c++) {
    const StylizeGlowMix *mix = &self->plan->mixes[c];

    stylize_orc_add_glow (margin_of (level, sum, c), self->blurred[mix->plane],
        self->blurred[MIN (1, last)], self->blurred[last], mix->weights[0],
        mix->weights[1], mix->limit, mix->whole, mix->fraction,
        level->width + 2 * MARGIN);
  }
}

/* From the samples of a level to those of the next finer, margins included. */
static void
expand_columns (const StylizeLevel *level, guint16 *out, const guint16 *in)
{
  stylize_orc_expand_columns (
      out - MARGIN, in - 2, in - 1, in, level->width + MARGIN);
}

static gconstpointer
make_glow (gpointer data, gint y, gpointer space)
{
  StylizeLevel *level = data, *coarser = level + 1;
  const StylizePyramidPlan *plan = level->owner->plan;

  if (level->index == plan->coarsest) {
    memset (space, 0, plan->n_glows * level->plane_stride * sizeof (guint16));
  } else {
    const gint upper_y = (y + 2 * MARGIN - 1) / 2 - MARGIN;
    gconstpointer upper = stylize_ring_get (&coarser->glow, upper_y);
    gconstpointer lower = stylize_ring_get (&coarser->glow, upper_y + 1);
    gconstpointer near = y % 2 ? upper : lower, far = y % 2 ? lower : upper;
    guint16 *row = level->owner->expanding + PAD;

    for (gint c = 0; c < plan->n_glows; c++) {
      stylize_orc_expand_rows (row - MARGIN, margin_of (coarser, near, c),
          margin_of (coarser, far, c), coarser->width + 2 * MARGIN);
      expand_columns (coarser, plane_of (level, space, c), row);
    }
  }

  for (gint i = 0; i < plan->n_gaussians; i++) {
    if (plan->gaussians[i].level == level->index) {
      blur_row (level, &plan->gaussians[i], y);
      add_glow (level, space);
    }
  }
  return space;
}

/* A row of the finest level, at the output's width. */
static gconstpointer
make_stretched (gpointer data, gint y, gpointer space)
{
  StylizePyramid *self = data;
  StylizeLevel *finest = &self->levels[self->plan->finest];
  const StylizeLevel *output = &self->levels[self->x_level];
  gconstpointer row = stylize_ring_get (&finest->glow, y);

  if (finest == output)
    return row;

  for (gint c = 0; c < self->plan->n_glows; c++) {
    const guint16 *in = plane_of (finest, row, c);

    for (const StylizeLevel *level = finest; level > output; level--) {
      guint16 *out = level - 1 == output
          ? plane_of (output, space, c)
          : self->stretching[level->index % 2] + PAD;

      expand_columns (level, out, in);
      in = out;
    }
  }
  return space;
}

static void
init_levels (StylizePyramid *self, StylizeScratch *scratch)
{
  const StylizePyramidPlan *plan = self->plan;
  /* How far ahead of the output a level's light is made, in its rows. */
  gint ahead = 0;

  for (gint i = plan->coarsest; i >= 0; i--) {
    StylizeLevel *level = &self->levels[i];
    const gint n_taps = plan->most_taps[i];
    const gint margin = i ? MARGIN : 0;

    level->owner = self;
    level->index = i;
    level->width = GST_VIDEO_SUB_SCALE (i, self->light->width);
    level->plane_stride = stylize_padded_length (level->width);
    if (i < plan->finest)
      continue;

    const gint last_row = GST_VIDEO_SUB_SCALE (i, self->light->height) - 1;
    const gsize plane_size = level->plane_stride * sizeof (gint16);

    level->light = (StylizeRing){ i == plan->finest ? make_finest_light
                                                    : make_reduced_light,
      level, -margin, last_row + margin };
    level->glow = (StylizeRing){ make_glow, level, -margin, last_row + margin };
    ahead = MAX (n_taps + MARGIN, 2 * ahead + 2);
    stylize_ring_init (&level->light, scratch, n_taps ? ahead + n_taps + 4 : 4,
        self->light->n_colors * plane_size);
    stylize_ring_init (&level->glow, scratch, 3, plan->n_glows * plane_size);
  }
}

void
stylize_pyramid_init (StylizePyramid *self, StylizeScratch *scratch)
{
  const StylizePyramidPlan *plan = self->plan;
  const gint padded = self->light->width + 2 * (PAD + MARGIN);

  stylize_light_init (self->light, plan->finest, scratch);
  self->reducing = stylize_light_take_row (scratch, self->light->width);
  self->blurring = stylize_scratch_words (scratch, padded);
  self->expanding = stylize_scratch_words (scratch, padded);
  for (gint c = 0; c < self->light->n_colors; c++)
    self->blurred[c] = stylize_scratch_words (scratch, padded);
  for (gint i = 0; i < 2; i++)
    self->stretching[i] = stylize_scratch_words (scratch, padded);
  init_levels (self, scratch);

  const StylizeRing *finest = &self->levels[plan->finest].glow;

  self->stretched = (StylizeRing){ make_stretched, self, finest->first_row,
    finest->last_row };
  stylize_ring_init (&self->stretched, scratch, 3,
      plan->n_glows * self->levels[self->x_level].plane_stride *
          sizeof (guint16));
}

StylizeGlowRows
stylize_pyramid_rows_around (const StylizePyramid *self, gint y)
{
  const gint shift = self->plan->finest - self->y_level, center = y >> shift;
  const gdouble t = (y + 0.5) / (1 << shift) - center;
  /* What that many doublings come to: nearly a quadratic B-spline. */
  const gdouble sharpening = 0.25 / (1 << shift) / (1 << shift);
  const gint above =
      (gint) (((1 - t) * (1 - t) - sharpening) / 2 * Q_ONE (Q_FRACTION));
  const gint below = (gint) ((t * t - sharpening) / 2 * Q_ONE (Q_FRACTION));
  const gint reach = shift > 0;

  return (StylizeGlowRows){ { center - reach, center, center + reach },
    { above, G_MAXUINT16 - above - below, below } };
}

const guint16 *
stylize_pyramid_stretched (StylizePyramid *self, gint row, gint plane)
{
  return plane_of (&self->levels[self->x_level],
      stylize_ring_get (&self->stretched, row), plane);
}

void
stylize_pyramid_row (
    StylizePyramid *self, gint y, StylizeSpan span, gint q, gint16 *const out[])
{
  const StylizeGlowRows around = stylize_pyramid_rows_around (self, y);
  const gint *k = around.weights;
  const guint16 *rows[3];

  for (gint c = 0; c < self->plan->n_glows; c++) {
    for (gint i = 0; i < 3; i++)
      rows[i] = stylize_pyramid_stretched (self, around.rows[i], c) +
          span.start;
    stylize_orc_glow_row (out[c] + span.start, rows[0], rows[1], rows[2], k[0],
        k[1], k[2], Q_ONE (q - Q_GLOW), span.end - span.start);
  }
}
