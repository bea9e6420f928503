/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/person/person.h"

#include "effects/exposure.h"
#include "effects/person/chance.h"
#include "effects/person/cut-out.h"
#include "effects/person/edge.h"
#include "effects/person/stillness.h"
#include "graph/mask.h"
#include "graph/miniature.h"
#include "orc/person-orc.h"

/* The most samples that the shorter side has in the matte, and in the coarse
 * picture. That one then has about as many as the network, or more. */
#define MATTE_SIDE 800
#define COARSE_SIDE 256
/* At stability=1. More would leave the averages' rounding in the bytes. */
#define MOST_KEPT 0.95
/* The network sees a dimmer picture brightened to this white. */
#define LIT_WHITE 0.7

typedef struct {
  const StylizePersonSettings *settings;
  StylizeExposure exposure;
  StylizeStillness stillness;
  StylizeChance chance;
  StylizeEdge edge;
  gboolean is_opaque;
  StylizePlane fine[3], coarse[3]; /* Y', Cb and Cr; the first as bytes */
  StylizePlane mean_chance, mean_matte; /* over time */
} Person;

static gint
level_within (gint width, gint height, gint side)
{
  gint level = 0;

  while (MIN (width, height) >> level > side)
    level++;
  return level;
}

gint
stylize_person_level (gint width, gint height)
{
  return level_within (width, height, MATTE_SIDE);
}

/* Chroma is read at half size, or less. */
static StylizeLevel
with_chroma (StylizeLevel level)
{
  return (StylizeLevel){ MAX (level.x, 1), MAX (level.y, 1) };
}

static void
take_planes (Person *self, const StylizeContext *context)
{
  const gint width = context->image->width, height = context->image->height;
  const StylizeLevel full = { 0 };
  const StylizeLevel fine = stylize_level_add (
      full, stylize_person_level (width, height));
  const StylizeLevel coarse = with_chroma (
      stylize_level_add (full, level_within (width, height, COARSE_SIDE)));

  for (gint c = 0; c < 3; c++) {
    stylize_plane_take (&self->fine[c], context, fine);
    stylize_plane_take (&self->coarse[c], context, coarse);
  }
  stylize_plane_take (&self->mean_chance, context, coarse);
  stylize_plane_take (&self->mean_matte, context, fine);
  stylize_stillness_take (
      &self->stillness, context, stylize_level_add (coarse, 1));
}

static void
read_picture (gpointer state, StylizeGraph *graph)
{
  Person *self = state;
  const StylizeMiniature small = stylize_miniature (graph, self->fine->level,
      with_chroma (self->fine->level), STYLIZE_WHITE_GROUND);
  StylizeSignal picture[] = { small.luma, stylize_signal_part (small.chroma, 0),
    stylize_signal_part (small.chroma, 1) };

  for (gint c = 0; c < 3; c++) {
    const StylizeSignal bytes = stylize_round (picture[c]);

    /* Sharp luma would give the edge a tooth for each hair and thread. */
    stylize_plane_write (&self->fine[c],
        c == 0 ? stylize_blur_bytes (bytes, (StylizeSize){ 1, 1 })
               : stylize_enlarge (bytes, self->fine->level.y));
    picture[c] = stylize_reduce (picture[c], self->coarse->level);
    stylize_plane_write (&self->coarse[c], picture[c]);
  }
  stylize_stillness_measure (&self->stillness, picture);
  stylize_walk_states (graph, self->coarse->level.y + 1);
}

enum { CHANCE, KEPT };

static void
make_mean_chance (const StylizeStage *stage, gint y, gpointer out)
{
  guint16 *mean = stylize_plane_row (stage->data, stage->band, y);

  stylize_orc_average_bytes (
      out, mean, stage->in[CHANCE].row, stage->in[KEPT].row, stage->width);
  stylize_row_pad_words (mean, stage->width, 1);
}

static void
steady_chance (gpointer state, StylizeGraph *graph)
{
  const Person *self = state;
  const StylizeLevel level = self->mean_chance.level;

  STYLIZE_STAGE (make_mean_chance, .data = &self->mean_chance,
      .in = { [CHANCE] = { stylize_source_mask_at (
                  graph, &self->chance.map, level) },
          [KEPT] = { stylize_stillness_read (
              &self->stillness, graph, level.x) } },
      .bytes = TRUE, .has_state = TRUE);
  stylize_walk_states (graph, level.y);
}

static void
draw_matte (gpointer state, StylizeGraph *graph)
{
  const Person *self = state;
  const StylizeLevel level = self->mean_matte.level;

  stylize_edge_draw (&self->edge,
      stylize_fit_colors (graph, self->coarse, &self->mean_chance),
      stylize_stillness_read (&self->stillness, graph, level.x));
  stylize_walk_states (graph, level.y);
}

static void
prepare (gpointer state, gconstpointer data, const StylizeContext *context)
{
  Person *self = state;
  const StylizePersonSettings *settings = self->settings = data;
  const gint area_before = self->chance.area;

  take_planes (self, context);
  stylize_exposure_prepare (&self->exposure, context, TRUE);
  stylize_context_survey (context, read_picture, self);
  self->is_opaque = context->image->known_opaque;
  if (!stylize_chance_find (&self->chance, context, settings->network,
          self->coarse, MAX (LIT_WHITE / self->exposure.white, 1),
          settings->threshold))
    return;

  /* A person who has gone must not linger where the room looks like them. */
  const gboolean goes_on = self->mean_matte.has_past &&
      !self->exposure.is_cut && 2 * self->chance.area > area_before;

  GST_CAT_LOG_OBJECT (gst_stylize_debug, context->element,
      "%d of the network's %dx%d samples are of a person; the matte %s",
      self->chance.area, settings->network->width, settings->network->height,
      goes_on ? "is steadied" : "starts afresh");
  self->stillness.kept = goes_on ? MOST_KEPT * settings->stability : 0;
  self->stillness.white = self->exposure.dim_white;
  self->edge = (StylizeEdge){ self->fine, &self->mean_matte,
    stylize_edge_ramp (settings->feather), &settings->matte };
  stylize_context_survey (context, steady_chance, self);
  stylize_context_survey (context, draw_matte, self);
}

static void
render (gpointer state, StylizeGraph *graph)
{
  const Person *self = state;

  stylize_cut_out (graph, &self->settings->matte, self->is_opaque);
}

const StylizeEffect stylize_person = { sizeof (Person), prepare, render };
