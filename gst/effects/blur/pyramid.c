/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/blur/pyramid.h"

#include <string.h>

#include "frame/rows.h"
#include "orc/blur-orc.h"
#include "orc/frame-resample-orc.h"

/* Each level has two more samples and rows on every side. The outer ones hold
 * the frame's very edge, which is what the blur has to repeat. */
#define MARGIN 2
/* Words before a plane's first sample: the margin, rounded for SIMD stores. */
#define LEAD 16
/* Words of padding in working rows. */
#define PAD GST_ROUND_UP_16 (STYLIZE_MAX_TAPS + MARGIN)

void
stylize_pyramid_prepare (StylizePyramidPlan *plan,
    const StylizeBlurShape *shape, StylizeAxes density, gdouble scale)
{
  const gdouble sigma = MIN (shape->sigma * scale, STYLIZE_MAX_SIGMA);

  *plan = (StylizePyramidPlan){ .n_gaussians = (gint) shape->n_gaussians,
    .finest = STYLIZE_MAX_LEVELS };
  for (gint i = 0; i < plan->n_gaussians; i++) {
    StylizeGaussian *gaussian = &plan->gaussians[i];

    /* A wide Gaussian that is cut needs a finer level than a narrow one. */
    stylize_gaussian_init (
        gaussian, sigma * (1 << i), shape->kernel_size, density);
    plan->finest = MIN (plan->finest, gaussian->level);
    plan->coarsest = MAX (plan->coarsest, gaussian->level);
    plan->most_taps[gaussian->level] = MAX (
        plan->most_taps[gaussian->level], gaussian->down.n);
  }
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
  return (guint16 *) row + plane * level->plane_stride + LEAD;
}

/* The same from the start of its margin. */
static gpointer
margin_of (const StylizeLevel *level, gconstpointer row, gint plane)
{
  return (guint16 *) plane_of (level, row, plane) - MARGIN;
}

static const gint16 *
light_of (StylizeLevel *level, gint y, gint plane)
{
  return margin_of (level, stylize_ring_get (&level->light, y), plane);
}

static gconstpointer
make_full_size_light (gpointer data, gint y, gpointer space)
{
  StylizeLevel *level = data;
  StylizePyramid *self = level->owner;
  gint16 *planes[3] = { NULL };

  for (gint c = 0; c < self->plan->n_lights; c++)
    planes[c] = plane_of (level, space, c);

  /* If nothing is blurred at full size, these rows can already be narrow. */
  self->make_light (self->data, y, self->plan->finest > 0, planes);
  return space;
}

static gconstpointer
make_reduced_light (gpointer data, gint y, gpointer space)
{
  StylizeLevel *level = data, *finer = level - 1;
  const StylizePyramidPlan *plan = level->owner->plan;
  /* At an odd index, so that the pairs (2x - 1, 2x) are aligned. */
  gint16 *row = level->owner->reducing + PAD + 1;
  const gboolean narrow = level->index == 1 && plan->finest > 0;
  const gint n = (narrow ? level->width : finer->width) + 2 * MARGIN;
  gconstpointer rows[4];

  for (gint i = 0; i < 4; i++)
    rows[i] = stylize_ring_get (&finer->light, 2 * y - 1 + i);

  for (gint c = 0; c < plan->n_lights; c++) {
    gint16 *out = margin_of (level, space, c);
    const gint16 *in[4];

    for (gint i = 0; i < 4; i++)
      in[i] = margin_of (finer, rows[i], c);
    stylize_orc_reduce_rows (
        narrow ? out : row - MARGIN, in[0], in[1], in[2], in[3], n);
    if (narrow)
      continue;

    stylize_row_pad_words ((guint16 *) row - MARGIN, n, MARGIN + 2);
    stylize_orc_reduce_columns (out, row - (2 * MARGIN + 1),
        row - (2 * MARGIN - 1), level->width + 2 * MARGIN);
  }
  return space;
}

/* before[i] and after[i] are the rows i taps either side of the centre. */
static void
convolve (gint16 *out, const StylizeTaps *taps, const gint16 *const before[],
    const gint16 *const after[], gint n)
{
  memset (out, 0, n * sizeof (gint16));
  for (gint i = 1; i < taps->n; i += 3) {
    const gint16 *const *a = before + i, *const *b = after + i;
    const gint *k = taps->weights + i;

    stylize_orc_add_taps (out, before[0], a[0], b[0], a[1], b[1], a[2], b[2],
        i == 1 ? taps->weights[0] : 0, k[0], k[1], k[2], n);
  }
}

/* Blurs row y of a level's light, and adds that to `sum` as glow. */
static void
add_gaussian (
    StylizeLevel *level, const StylizeGaussian *gaussian, gint y, gpointer sum)
{
  StylizePyramid *self = level->owner;
  const gint n = level->width + 2 * MARGIN, last = self->plan->n_lights - 1;
  const gint16 **before = self->before, **after = self->after;
  gint16 *row = self->blurring + PAD, **blurred = self->blurred;

  for (gint c = 0; c <= last; c++) {
    /* From the top down, which is the order that rows are cheapest in. */
    for (gint i = gaussian->down.n - 1; i >= 0; i--)
      before[i] = light_of (level, y - i, c);
    for (gint i = 0; i < gaussian->down.n; i++)
      after[i] = light_of (level, y + i, c);
    convolve (row, &gaussian->down, before, after, n);

    stylize_row_pad_words ((guint16 *) row, n, gaussian->across.n);
    for (gint i = 0; i < gaussian->across.n; i++) {
      before[i] = row - i;
      after[i] = row + i;
    }
    convolve (blurred[c], &gaussian->across, before, after, n);
  }

  for (gint c = 0; c < self->plan->n_glows; c++) {
    const gint *k = self->plan->to_glow[c];

    stylize_orc_light_to_glow (margin_of (level, sum, c), blurred[0],
        blurred[MIN (1, last)], blurred[last], k[0], k[1], k[2], n);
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
    if (plan->gaussians[i].level == level->index)
      add_gaussian (level, &plan->gaussians[i], y, space);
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
  /* How far ahead of the output a level's light is made, in its rows. */
  gint ahead = 0;

  for (gint i = self->plan->coarsest; i >= 0; i--) {
    StylizeLevel *level = &self->levels[i];
    const gint n_taps = self->plan->most_taps[i];
    const gint margin = i ? MARGIN : 0;

    level->owner = self;
    level->index = i;
    level->width = GST_VIDEO_SUB_SCALE (i, self->width);
    level->height = GST_VIDEO_SUB_SCALE (i, self->height);
    level->plane_stride = GST_ROUND_UP_16 (LEAD + level->width + MARGIN + 1);
    level->light = (StylizeRing){ i ? make_reduced_light : make_full_size_light,
      level, -margin, level->height - 1 + margin };
    level->glow = (StylizeRing){ make_glow, level, -margin,
      level->height - 1 + margin };

    const gsize plane_size = level->plane_stride * sizeof (gint16);

    ahead = MAX (n_taps + MARGIN, 2 * ahead + 2);
    stylize_ring_init (&level->light, scratch, n_taps ? ahead + n_taps + 4 : 4,
        self->plan->n_lights * plane_size);
    if (i >= self->plan->finest)
      stylize_ring_init (
          &level->glow, scratch, 3, self->plan->n_glows * plane_size);
  }
}

void
stylize_pyramid_init (StylizePyramid *self, StylizeScratch *scratch)
{
  const StylizePyramidPlan *plan = self->plan;
  const gint padded = self->width + 2 * (PAD + MARGIN);

  self->reducing = stylize_scratch_words (scratch, padded);
  self->blurring = stylize_scratch_words (scratch, padded);
  self->expanding = stylize_scratch_words (scratch, padded);
  for (gint c = 0; c < plan->n_lights; c++)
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

void
stylize_pyramid_row (
    StylizePyramid *self, gint y, StylizeSpan span, gint q, gint16 *const out[])
{
  const StylizeLevel *output = &self->levels[self->x_level];
  const gint shift = self->plan->finest - self->y_level, center = y >> shift;
  const gdouble t = (y + 0.5) / (1 << shift) - center;
  /* What that many doublings come to: nearly a quadratic B-spline. */
  const gdouble sharpening = 0.25 / (1 << shift) / (1 << shift);
  const gint above =
      (gint) (((1 - t) * (1 - t) - sharpening) / 2 * Q_ONE (Q_FRACTION));
  const gint below = (gint) ((t * t - sharpening) / 2 * Q_ONE (Q_FRACTION));
  gconstpointer rows[3];

  for (gint i = 0; i < 3; i++)
    rows[i] = stylize_ring_get (
        &self->stretched, shift ? center - 1 + i : center);

  for (gint c = 0; c < self->plan->n_glows; c++)
    stylize_orc_glow_row (out[c] + span.start,
        (guint16 *) plane_of (output, rows[0], c) + span.start,
        (guint16 *) plane_of (output, rows[1], c) + span.start,
        (guint16 *) plane_of (output, rows[2], c) + span.start, above,
        G_MAXUINT16 - above - below, below, Q_ONE (q - Q_GLOW),
        span.end - span.start);
}
