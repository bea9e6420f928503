/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/painter.h"

#include <string.h>

#include "effects/visible.h"
#include "graph/confine.h"
#include "orc/frame-rows-orc.h"
#include "orc/paint-orc.h"

void
stylize_painter_prepare (StylizePainterPlan *plan,
    const StylizeLineSettings *settings, const StylizeContext *context,
    StylizeLineNeeds needs)
{
  plan->settings = settings;
  plan->transparent = context->transparent;
  plan->edges_only = stylize_byte (settings->edges_only * 255);
  stylize_visible_find (&plan->visible, context);
  stylize_exposure_prepare (&plan->exposure, context, settings->auto_exposure);
  stylize_shade_prepare (
      &plan->shade, &settings->shade, context, &plan->exposure);
  needs.luma = settings->shade.shade > 0;
  needs.footprint = context->region ? context->region : context->image->visible;
  /* The colour beside a line shows when the picture is scaled. */
  needs.reach = plan->transparent && !context->region;
  stylize_strength_prepare (
      &plan->strength, &settings->strength, context, &plan->exposure, needs);
}

StylizeLines
stylize_painter_find_lines (const StylizePainterPlan *plan, StylizeGraph *graph)
{
  const StylizeLineNeeds *needs = &plan->strength.search.needs;
  StylizeBand *band = graph->band;

  stylize_graph_confine (graph, needs->footprint, needs->reach);
  /* What a cut-out hides must not come back if its alpha is dropped. */
  if (band->in->visible && plan->edges_only == 255 && !graph->region.stage &&
      !band->mix.lines[0])
    stylize_band_hide_rest (band, plan->settings->background_color);
  return stylize_strength_find (&plan->strength, graph);
}

/* depth-fade comes after anything else that adds to m. */
static void
init_cover (StylizeCover *cover, const StylizePainterPlan *plan,
    const StylizeLines *lines, StylizeSignal in)
{
  cover->in = STYLIZE_OUTPUT (plan->strength.fades
          ? stylize_depth_fade (&plan->strength.fade, lines->depth, in)
          : in);
  STYLIZE_TAKE_ROWS (in.stage->band, cover, shown);
}

void
stylize_painter_init (StylizePainter *self, const StylizePainterPlan *plan,
    const StylizeLines *lines)
{
  const StylizeLineSettings *settings = plan->settings;
  StylizeGraph *graph = lines->strength.stage->graph;
  StylizeBand *band = graph->band;

  *self = (StylizePainter){
    .band = band,
    .plan = plan,
    .background = stylize_band_flat_fill (band, settings->background_color),
    .white = stylize_band_flat_fill (band, 0xffffff),
  };
  self->edges_only_row = stylize_scratch_filled (
      &band->scratch, band->width, plan->edges_only);
  STYLIZE_TAKE_ROWS (band, self, whitened);
  init_cover (&self->color, plan, lines,
      stylize_shade_add (&plan->shade, lines->strength, lines->found.luma));
  if (lines->core.stage)
    init_cover (&self->core, plan, lines, lines->core);
  STYLIZE_LOG (band, "painting %s, with %s",
      plan->transparent ? "a transparent layer" : "on an opaque ground",
      plan->edges_only < 255 ? "the video under the lines"
                             : "none of the video");
  if (plan->edges_only < 255)
    stylize_flatten_init (
        &self->flatten, &settings->flatten, graph, plan->exposure.dim_white);
}

static const guint8 *
ground_row (
    StylizePainter *self, const StylizeRow *row, const StylizeFill *background)
{
  if (self->plan->edges_only == 255)
    return STYLIZE_ROW (&background->strip, row);

  const guint8 *video = STYLIZE_ROW (self->video, row);

  if (self->plan->edges_only == 0)
    return video;
  stylize_row_lerp (self->ground, video, STYLIZE_ROW (&background->strip, row),
      self->edges_only_row, row->n_samples);
  return self->ground;
}

/* a * m, or a * core. */
static const guint8 *
shown (
    StylizePainter *self, StylizeCover *cover, gint line, const guint8 *alpha)
{
  if (!alpha)
    return cover->in->ends[line];
  stylize_orc_multiply (
      cover->shown[line], alpha, cover->in->ends[line], self->band->width);
  return cover->shown[line];
}

/* For a row's samples. In a block, a pixel counts as much as it shows. */
static const guint8 *
cover_row (StylizePainter *self, StylizeCover *cover, const StylizeRow *row,
    const guint8 *alpha[2])
{
  StylizeBand *band = self->band;
  StylizeLayers layers = { .total = { alpha[0], alpha[1] } };

  if (!alpha[0] || !row->shift)
    return stylize_row_sample (
        row, stylize_input_lines (cover->in), cover->blocks);

  STYLIZE_FOR_EACH_LINE (line, band)
    layers.part[line] = shown (self, cover, line, alpha[line]);
  return memcpy (
      cover->blocks, stylize_band_share (band, row, &layers), row->n_samples);
}

/* Alpha stays as it is, so straight colours blend as premultiplied ones do. */
static void
paint_opaque (StylizePainter *self, const StylizeFill *color,
    const StylizeFill *background)
{
  StylizeBand *band = self->band;
  const guint8 **alpha = band->result.rows[STYLIZE_ALPHA], *strength = NULL,
               *core = NULL;

  stylize_band_source_alpha (band, alpha);
  STYLIZE_FOR_EACH_ROW (row, band) {
    const gint c = row->channel;
    const gdouble from = background->codes[c], to = color->codes[c];
    const gboolean flat_ground = self->plan->edges_only == 255 &&
        background->flat[c];
    const gboolean flat = flat_ground && color->flat[c];

    if (row->grid_rows)
      strength = NULL;
    /* Greys have one chroma throughout, which needs no m. */
    if (flat && stylize_byte (from) == stylize_byte (to)) {
      stylize_strip_set (&band->result, row, STYLIZE_ROW (&color->strip, row));
      continue;
    }

    guint8 *out = stylize_band_target (band, row);

    if (!strength) {
      strength = cover_row (self, &self->color, row, alpha);
      core = self->core.in ? cover_row (self, &self->core, row, alpha) : NULL;
    }
    if (core)
      stylize_orc_lerp_with_core (out, ground_row (self, row, background),
          STYLIZE_ROW (&color->strip, row), strength, core,
          stylize_byte (self->white.codes[c]), (row->n_samples + 1) / 2);
    else if (flat)
      stylize_row_between (out, strength, from, to, row->n_samples);
    else if (flat_ground)
      stylize_orc_lerp_from_code (out, STYLIZE_ROW (&color->strip, row),
          strength, stylize_byte (from), 255 * stylize_byte (from) + 128,
          (row->n_samples + 1) / 2);
    else
      stylize_row_lerp (out, ground_row (self, row, background),
          STYLIZE_ROW (&color->strip, row), strength, row->n_samples);
  }
}

/* The lines' straight colour, of which the core has a part. */
static void
whiten (StylizePainter *self, const StylizeFill *color,
    const guint8 *const total[2], const guint8 *alpha[2], StylizeStrip *out)
{
  StylizeBand *band = self->band;
  StylizeLayers layers = { &color->strip, &self->white.strip,
    .total = { total[0], total[1] } };

  STYLIZE_FOR_EACH_LINE (line, band)
    layers.part[line] = shown (self, &self->core, line, alpha[line]);
  STYLIZE_FOR_EACH_ROW (row, band) {
    guint8 *whitened = STYLIZE_ROW (&self->whitened, row);

    /* Unless it has faded, there is a core only where m is 1. */
    if (row->shift || self->plan->strength.fades)
      stylize_band_composite (band, row, &layers, whitened);
    else
      stylize_row_lerp (whitened, STYLIZE_ROW (layers.under, row),
          STYLIZE_ROW (layers.over, row), self->core.in->ends[row->line],
          row->n_samples);
    stylize_strip_set (out, row, whitened);
  }
}

static void
paint_transparent (StylizePainter *self, const StylizeFill *color)
{
  StylizeBand *band = self->band;
  StylizeStrip over = color->strip;
  StylizeLayers layers = { self->video, &over };
  const guint8 *alpha[2];

  stylize_band_source_alpha (band, alpha);
  STYLIZE_FOR_EACH_LINE (line, band) {
    layers.total[line] = layers.part[line] = shown (
        self, &self->color, line, alpha[line]);
    if (self->plan->edges_only < 255) {
      stylize_row_lerp (self->total_alpha[line],
          alpha[line] ? alpha[line] : band->opaque, layers.part[line],
          self->edges_only_row, band->width);
      layers.total[line] = self->total_alpha[line];
    }
  }
  if (self->core.in)
    whiten (self, color, layers.part, alpha, &over);

  band->result = over;
  memcpy (band->result.rows[STYLIZE_ALPHA], layers.total, sizeof layers.total);

  /* With no video under it, a line keeps its full colour: no dark fringe. */
  if (self->plan->edges_only == 255)
    return;

  STYLIZE_FOR_EACH_ROW (row, band)
    stylize_band_composite (
        band, row, &layers, stylize_band_target (band, row));
}

void
stylize_painter_paint (StylizePainter *self, const StylizeFill *color,
    const StylizeFill *background)
{
  /* Unpacked first, the source brings its alpha along. */
  self->video = self->plan->edges_only < 255
      ? stylize_flatten_strip (&self->flatten)
      : NULL;

  if (self->plan->transparent)
    paint_transparent (self, color);
  else
    paint_opaque (self, color, background);
  stylize_band_put (self->band);
}
