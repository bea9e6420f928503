/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/sketch/sketch.h"

#include "graph/confine.h"
#include "orc/sketch-orc.h"

/* The noise is the mean |r| that this share of the picture stays below. It is
 * sampled in runs of fine samples. */
#define QUIET 0.15
#define RUN_LENGTH 32
/* As the height of a step: the most that noise can be. */
#define MOST_NOISE 0.03

#define MOTION_PER_NOISE 9
/* The changes that are motion in s and in the broad picture, over that in r. */
#define SUPPORT_MOTION 2
#define BROAD_MOTION 1.5
/* In codes: without any noise, that picture may still change this much. */
#define LEAST_BROAD_MOTION 0.5
/* In codes: a larger change of chroma is motion. */
#define HUE_MOTION 8
/* Four times a change that is kept must fit a word. */
#define MOST_MOTION 8191
/* In broad samples: from a silhouette's edge to where r and s are nothing. */
#define EDGE_REACH 4

static void
find_changing (
    StylizeSketch *self, const StylizeImage *image, gboolean kept_planes)
{
  StylizeFootprint *changing = &self->changing;

  stylize_footprint_init (changing, image->width, image->frame_height);
  for (gint row = 0; row < changing->n_rows; row++) {
    const guint64 visible = image->visible ? image->visible->rows[row].any
                                           : changing->columns;

    changing->rows[row].any = visible | self->was_visible[row];
    self->was_visible[row] = visible;
  }
  self->is_confined = kept_planes && !stylize_footprint_is_full (changing);
}

void
stylize_sketch_begin (StylizeSketch *self, const StylizeSearch *search,
    const StylizeContext *context, StylizeLevel fine, gint hue_shift,
    gdouble ground)
{
  const StylizeStrengthSettings *settings = search->settings;
  StylizePlane *planes[] = { &self->response, &self->support, &self->luma,
    &self->blueness, &self->noise_removed, &self->sizes, &self->hue[0],
    &self->hue[1] };
  const gint shifts[] = { 0, 2, 2, 2, 2, 2, hue_shift, hue_shift };
  gboolean kept_planes = self->follows_hue == search->needs.hue;

  self->follows_hue = search->needs.hue;
  for (gint i = 0; i < (self->follows_hue ? 8 : 6); i++) {
    stylize_plane_take (
        planes[i], context, stylize_level_add (fine, shifts[i]));
    kept_planes &= planes[i]->has_past;
  }
  if (context->image->field == 0) {
    self->has_past = kept_planes && !search->exposure->is_cut;
    find_changing (self, context->image, kept_planes);
  }
  if (!self->has_past)
    STYLIZE_DEBUG (context->element,
        "the averages of the lines start afresh, at level %d,%d", fine.x,
        fine.y);

  self->weight = fmax (
      fmax (settings->luma_weight, settings->chroma_weight), 1e-3);
  self->luma_weight = settings->luma_weight / self->weight;
  self->chroma_weight = settings->chroma_weight / self->weight;
  self->step = STYLIZE_SKETCH_PEAK * search->exposure->dim_white *
      (context->image->format->span << Q_CODE_FULL);
  self->ground = ground;
  self->kept = self->has_past
      ? fmin (stylize_plane_kept (settings->stability), 15 / 16.0)
      : 0;
  self->motion = MOTION_PER_NOISE * self->noise;
}

enum { COHERENCE, VALLEY };

static void
make_support (const StylizeStage *stage, gint y, gpointer out)
{
  stylize_orc_support (out, stage->in[COHERENCE].row, stage->in[VALLEY].row,
      stage->value, stage->width);
}

StylizeSignal
stylize_sketch_support (
    const StylizeFlow *flow, gdouble scale, StylizeSignal valley)
{
  return STYLIZE_STAGE (make_support,
      .value = (gint) (scale * STYLIZE_SKETCH_PEAK / STYLIZE_COHERENCE_PEAK *
          Q_ONE (Q_FRACTION)),
      .in = { [COHERENCE] = { flow->coherence }, [VALLEY] = { valley } });
}

enum { BROAD_LUMA, BROAD_OTHER };

/* Makes no row, but counts a few of r's samples, in plain C. */
static void
count_noise (const StylizeStage *stage, gint y, gpointer out)
{
  if (y % stage->value)
    return;

  StylizeSketch *self = (StylizeSketch *) stage->data;
  const StylizeFormat *format = stage->band->format;
  const guint16 *luma = stage->in[BROAD_LUMA].row;
  const guint16 *row = stage->in[BROAD_OTHER].row;
  const gint x = 4 * stage->x;
  const gint width = MIN (
      4 * stage->width, stage->in[BROAD_OTHER].signal.stage->full_width - x);
  const gint black = (format->zero[0] + 1) << Q_CODE_FULL;
  const gint ground =
      (stylize_byte (format->zero[0] + self->ground * format->span) - 1)
      << Q_CODE_FULL;

  for (gint start = -x & (RUN_LENGTH - 1); start < width; start += RUN_LENGTH) {
    const gint n = (MIN (RUN_LENGTH, width - start) + 1) / 2;
    const gint middle = luma[(start + n - 1) / 4];
    guint sum = 0;

#pragma GCC unroll 16
    for (gint i = 0; i < n; i++)
      sum += ABS (row[start + 2 * i] - STYLIZE_BIAS);
    if (middle > black && middle < ground)
      g_atomic_int_inc (stylize_histogram_bin (&self->runs, 4 * sum / n));
  }
}

/* Near `motion`, and so that a whole multiple of it all but fills a word. */
static gint
limit_for (gdouble motion)
{
  return G_MAXUINT16 /
      (G_MAXUINT16 / (gint) lround (CLAMP (motion, 1, MOST_MOTION)));
}

/* How much of their past the averages may keep, from how luma and blueness have
 * changed. */
static void
make_stillness (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeSketch *self = stage->data;
  const gint limit = limit_for (fmax (
      BROAD_MOTION * self->motion, LEAST_BROAD_MOTION * Q_ONE (Q_CODE_FULL)));
  guint16 *luma = stylize_plane_span (&self->luma, stage, y);
  guint16 *noise_removed = stylize_plane_span (&self->noise_removed, stage, y);

  stylize_orc_stillness (out, luma,
      stylize_plane_span (&self->blueness, stage, y), noise_removed,
      stage->in[BROAD_LUMA].row, stage->in[BROAD_OTHER].row, limit,
      G_MAXUINT16 / limit, stylize_signed_q (self->kept, Q_UNIT), stage->width);
  stylize_plane_pad (stage, luma);
  stylize_plane_pad (stage, noise_removed);
}

typedef struct {
  const StylizePlane *plane;
  gint zero; /* taken off the input */
  guint limit; /* the change that is motion */
} Average;

enum { NOW, STILLNESS };

/* Its rows are its plane's. */
static gconstpointer
add_to_average (const StylizeStage *stage, gint y, gpointer out)
{
  const Average *self = stage->data;
  const guint limit = self->limit, whole = G_MAXUINT16 / limit;
  guint16 *row = stylize_plane_span (self->plane, stage, y);

  stylize_orc_steady ((gint16 *) row, stage->in[NOW].row,
      stage->in[STILLNESS].row, self->zero, limit, whole,
      limit * whole * limit * whole >> Q_FRACTION, stage->width);
  stylize_plane_pad (stage, row);
  return row;
}

static StylizeSignal
average (const StylizePlane *plane, StylizeSignal now, StylizeSignal stillness,
    gint zero, gdouble motion)
{
  return STYLIZE_STAGE (.find = add_to_average,
      .data = STYLIZE_KEEP (
          now.stage->graph, Average, plane, zero, limit_for (motion)),
      .in = { [NOW] = { now },
          [STILLNESS] = { stylize_repeat (stillness, now.stage->level.x) } },
      .has_state = TRUE);
}

static void
survey_band (gpointer data, StylizeGraph *graph)
{
  const StylizeSketch *self = data;
  const StylizeResponse found = self->respond (self->data, graph);
  const StylizeLevel broad = found.luma.stage->level;
  const StylizeSignal stillness = STYLIZE_STAGE (make_stillness, .data = data,
      .in = { [BROAD_LUMA] = { found.luma },
          [BROAD_OTHER] = { found.blueness } },
      .has_state = TRUE);
  /* At the hue's width, from which r's can go on. */
  const StylizeSignal repeated = stylize_repeat (
      stillness, found.hue.stage->level.x);

  STYLIZE_STAGE (count_noise, .data = data, .value = found.noise_spacing,
      .in = { [BROAD_LUMA] = { found.luma },
          [BROAD_OTHER] = { found.response } },
      .has_state = TRUE);

  const StylizeSignal averaged = average (
      &self->response, found.response, repeated, STYLIZE_BIAS, self->motion);

  /* Now, while its rows are in the cache. */
  stylize_plane_write (
      &self->sizes, stylize_halve (stylize_halve_sizes (averaged)));
  average (&self->support, found.support, stillness, 0,
      SUPPORT_MOTION * self->motion);
  for (gint i = 0; i < 2 && self->follows_hue; i++)
    average (&self->hue[i], stylize_signal_part (found.hue, i), repeated,
        STYLIZE_BIAS, HUE_MOTION << Q_CODE_FULL);
  if (self->is_confined)
    stylize_graph_confine (
        graph, &self->changing, EDGE_REACH << MAX (broad.x, broad.y));
  stylize_walk_states (graph, broad.y);
}

void
stylize_sketch_survey (StylizeSketch *self, const StylizeContext *context,
    StylizeResponseFunc respond, gconstpointer data)
{
  self->respond = respond;
  self->data = data;
  self->runs = (StylizeHistogram){ 0 };
  stylize_context_survey (context, survey_band, self);

  /* The first field's stands for both. */
  if (context->image->field == 0)
    stylize_context_follow (context, self->has_past, &self->noise,
        fmin (stylize_histogram_quantile (&self->runs, 0, QUIET) / 4.0,
            MOST_NOISE * self->step));
}

StylizeSignal
stylize_sketch_near (const StylizeSketch *self, StylizeGraph *graph)
{
  return stylize_blur (stylize_plane_read (&self->sizes, graph), 1);
}

void
stylize_sketch_read_hue (
    const StylizeSketch *self, StylizeGraph *graph, StylizeSignal hue[2])
{
  for (gint i = 0; i < 2 && self->follows_hue; i++)
    hue[i] = stylize_plane_read (&self->hue[i], graph);
}
