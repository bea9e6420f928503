/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/region/region.h"

#include "effects/region/extent.h"
#include "graph/confine.h"
#include "graph/mask.h"

/* So an edge runs from 2% to 98% within the feather on either side. */
#define SIGMAS_IN_FEATHER 2

static void
find_footprint (StylizeRegion *self, const StylizeContext *context)
{
  StylizeFootprint *region = &self->footprint, subject;
  const gint reach = self->settings.feather > 0
      ? stylize_pyramid_reach (&self->feather) * context->image->n_fields
      : 0;

  stylize_extent_find (&subject, context);
  stylize_footprint_init (region, subject.width, subject.height);
  for (gint row = 0; row < subject.n_rows; row++) {
    const StylizeSquares in = stylize_footprint_blurred (&subject, row, reach);

    region->rows[row] = self->settings.kind == STYLIZE_REGION_SUBJECT
        ? in
        : (StylizeSquares){ ~in.all & subject.columns,
            ~in.any & subject.columns };
  }
  stylize_footprint_simplify (region);
}

void
stylize_region_prepare (StylizeRegion *self,
    const StylizeRegionSettings *settings, gdouble mix, StylizeContext *context)
{
  self->settings = *settings;
  self->mix = stylize_byte (mix * 255);
  self->maps = context->maps;
  if (settings->feather > 0)
    stylize_pyramid_prepare_alpha (&self->feather,
        &(StylizeBlurShape){
            settings->feather / SIGMAS_IN_FEATHER, .n_gaussians = 1 },
        context->image);
  if (settings->kind == STYLIZE_REGION_FRAME)
    return;

  /* The first field's stands for both. */
  if (context->image->field == 0)
    find_footprint (self, context);
  context->region = &self->footprint;
}

static void
make_narrowed (const StylizeStage *stage, gint y, gpointer out)
{
  stylize_row_narrow_alpha (out, stage->in->row, stage->width);
}

static void
make_inverted (const StylizeStage *stage, gint y, gpointer out)
{
  stylize_row_between (out, stage->in->row, 255, 0, stage->width);
}

static void
make_mix (const StylizeStage *stage, gint y, gpointer out)
{
  stylize_row_between (out, stage->in->row, 0, stage->value, stage->width);
}

static StylizeSignal
find_region (const StylizeRegion *self, StylizeGraph *graph)
{
  StylizeSignal subject = stylize_source_subject (graph, self->maps);

  STYLIZE_LOG (graph->band, "the subject is %s",
      self->maps->mask.format   ? "the frame's mask"
          : self->maps->n_boxes ? "its boxes"
                                : "nothing");
  if (self->settings.feather > 0)
    subject = STYLIZE_STAGE (make_narrowed,
        .in = { { stylize_glow_finish (
            stylize_pyramid_blur_alpha (
                &self->feather, subject, STYLIZE_NO_SIGNAL),
            0, Q_UNIT) } },
        .bytes = TRUE);
  return self->settings.kind == STYLIZE_REGION_SUBJECT
      ? subject
      : STYLIZE_STAGE (make_inverted, .in = { { subject } }, .bytes = TRUE);
}

void
stylize_region_apply (const StylizeRegion *self, StylizeGraph *graph)
{
  if (self->settings.kind == STYLIZE_REGION_FRAME) {
    if (self->mix < 255)
      stylize_walk_set_flat_mix (graph, self->mix);
    return;
  }

  stylize_graph_confine (graph, &self->footprint, 0);
  stylize_walk_cut_solid (graph);
  graph->region = find_region (self, graph);
  stylize_walk_set_mix (self->mix == 255
          ? graph->region
          : STYLIZE_STAGE (make_mix, .value = self->mix,
                .in = { { graph->region } }, .bytes = TRUE));
}
