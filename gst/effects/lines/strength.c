/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/lines/strength.h"

#include <string.h>

#include "graph/source.h"
#include "orc/frame-rows-orc.h"

/* Keeps 1 / gain finite. */
#define LEAST_GAIN 1e-9
/* The core rises from where (e - threshold) * gain is 1 to where it is this. */
#define FULL_CORE 3
#define N_TERMS 4

static gint
whole_radius (gdouble radius)
{
  return (gint) CLAMP (round (radius), 1, STYLIZE_MAX_RADIUS);
}

void
stylize_strength_prepare (StylizeStrengthPlan *plan,
    const StylizeStrengthSettings *settings, const StylizeContext *context,
    const StylizeExposure *exposure, StylizeLineNeeds needs)
{
  const StylizeOperatorEntry *op = &stylize_operators[settings->op];
  const StylizeAxes density = context->image->density;
  const gdouble radius = settings->radius * context->image->scale;

  plan->search = (StylizeSearch){ settings, needs, exposure, radius,
    &plan->window };
  plan->maps = context->maps;
  plan->window = op->window;
  plan->window.radius = (StylizeSize){ whole_radius (radius * density.x),
    whole_radius (radius * density.y) };
  if (plan->method != op->method)
    memset (&plan->state, 0, sizeof plan->state);
  plan->method = op->method;
  plan->method->prepare (&plan->state, &plan->search, context);

  plan->fades = context->maps->depth.data && settings->depth_fade > 0;
  if (plan->fades)
    stylize_fade_prepare (
        &plan->fade, &context->maps->depth, settings->depth_fade);

  if (settings->power != 1 && settings->power != plan->tabulated_power) {
    plan->tabulated_power = settings->power;
    for (gint i = 0; i < STYLIZE_POWER_STEPS; i++)
      plan->powers[i] = stylize_byte (
          255 * pow (i / (STYLIZE_POWER_STEPS - 1.0), settings->power));
    memset (plan->powers + STYLIZE_POWER_STEPS, 255, STYLIZE_POWER_STEPS);
  }
}

/* The data is a ramp for each input. */
static void
make_sum (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeRamp *ramps = stage->data;

  memset (out, 0, stage->width * sizeof (guint16));
  for (gint i = 0; i < stage->value; i++)
    stylize_ramp_add (&ramps[i], out, stage->in[i].row, stage->width);
}

static StylizeSignal
at_full_size (StylizeSignal edges)
{
  return stylize_enlarge (stylize_square (edges), 0);
}

/* e, on a scale that tops out at `most`, where m and the core do. The first
 * term needs no sum if it is the only one. */
static StylizeTerm
add_terms (StylizeGraph *graph, const StylizeTerm terms[N_TERMS], gdouble most)
{
  StylizeInput in[N_TERMS] = { 0 };
  StylizeRamp ramps[N_TERMS] = { 0 };
  gint n = 0;

  for (const StylizeTerm *term = terms; term < terms + N_TERMS; term++) {
    if (term->weight > 0) {
      in[n].signal = at_full_size (term->edges);
      ramps[n++] = stylize_ramp (
          term->zero, most * term->unit / term->weight, STYLIZE_RAMP_TOP);
    }
  }
  if (n == 1 && terms->weight > 0)
    return *terms;
  return (StylizeTerm){
    STYLIZE_STAGE (make_sum,
        .data = stylize_graph_keep (graph, ramps, sizeof ramps), .value = n,
        .in = { in[0], in[1], in[2], in[3] }, .graph = graph),
    .weight = 1, .unit = STYLIZE_RAMP_TOP / most
  };
}

/* The kernel that also enlarges needs a gentle ramp. It subtracts the offset
 * from the start, which must not go below 0. */
static gboolean
can_widen (const StylizeRamp *ramp)
{
  return ramp->slope && ramp->start >= ramp->offset;
}

/* From half width, the kernel also does the last 2x upscale. */
static void
make_ramp (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeRamp *ramp = stage->data;
  const guint16 *in = stage->in->row;

  if (stage->shift.x)
    stylize_orc_gentle_ramp_widened (out, in - 1, in, in + 1,
        ramp->start - ramp->offset, ramp->slope, ramp->top,
        (stage->width + 1) / 2);
  else
    stylize_ramp_to_bytes (ramp, out, in, stage->width);
}

/* `edges` are at full height, and at full or half width. */
static StylizeSignal
apply_ramp (StylizeSignal edges, const StylizeRamp *ramp)
{
  return STYLIZE_STAGE (make_ramp,
      .data = stylize_graph_keep (edges.stage->graph, ramp, sizeof *ramp),
      .in = { { edges } }, .shift = { -edges.stage->level.x, 0 },
      .spread = 2 * edges.stage->level.x, .bytes = TRUE);
}

typedef struct {
  StylizeRamp ramp; /* from e to an index into the table */
  const guint8 *table;
} Power;

static void
make_power (const StylizeStage *stage, gint y, gpointer out)
{
  const Power *power = stage->data;
  const guint16 *edges = stage->in->row;
  const gint width = stage->width;
  const guint8 *table = power->table;
  guint16 *indices = memset (stage->spare[0], 0, width * sizeof *edges);

  stylize_ramp_add (&power->ramp, indices, edges, width);
#pragma GCC unroll 8
  for (gint x = 0; x < width; x++)
    ((guint8 *) out)[x] = table[indices[x]];
}

static StylizeTerm
find_edges (
    const StylizeStrengthPlan *plan, StylizeGraph *graph, StylizeLines *lines)
{
  const StylizeSearch *search = &plan->search;
  const StylizeStrengthSettings *settings = search->settings;
  const StylizeMaps *maps = plan->maps;
  StylizeTerm normals = { 0 }, depth = { 0 };

  lines->found = plan->method->find (&plan->state, search, graph);
  if (maps->normals.format)
    normals = (StylizeTerm){
      stylize_window_strongest (search->window,
          stylize_fit (stylize_source_rgb_map (graph, &maps->normals))),
      settings->normal_weight, search->window->unit * 255
    };
  if (maps->depth.data) {
    lines->depth = stylize_depth_read (&maps->depth, graph);
    depth = stylize_depth_term (search, lines->depth);
  }
  return add_terms (graph,
      (StylizeTerm[]){ lines->found.main, lines->found.chroma, normals, depth },
      settings->threshold +
          (search->needs.core > 0 ? FULL_CORE : 1) /
              MAX (settings->gain, LEAST_GAIN));
}

StylizeLines
stylize_strength_find (const StylizeStrengthPlan *plan, StylizeGraph *graph)
{
  const StylizeStrengthSettings *settings = plan->search.settings;
  const gdouble core_top = plan->search.needs.core,
                gain = MAX (settings->gain, LEAST_GAIN);
  const gboolean is_linear = settings->power == 1;
  StylizeLines lines = { 0 };
  const StylizeTerm e = find_edges (plan, graph, &lines);
  const gdouble unit = e.unit / e.weight;
  const gdouble start = e.zero +
      (settings->threshold > 0 ? settings->threshold * unit : 0);
  const StylizeRamp ramp = stylize_ramp (start, unit / gain,
      is_linear ? STYLIZE_RAMP_TOP : STYLIZE_POWER_STEPS - 1);
  const StylizeRamp core = stylize_ramp (start + unit / gain,
      (FULL_CORE - 1) * unit / gain, core_top * STYLIZE_RAMP_TOP);
  StylizeSignal edges = stylize_square (e.edges);
  const gboolean ramps_widen = edges.stage->level.y > 0 && is_linear &&
      can_widen (&ramp) && (can_widen (&core) || core_top == 0);

  STYLIZE_LOG (graph->band, "edges at level %d,%d; m is made by %s",
      e.edges.stage->level.x, e.edges.stage->level.y,
      ramps_widen     ? "a ramp that also enlarges, as it is gentle"
          : is_linear ? "a ramp"
                      : "a table, as power is not 1");
  edges = ramps_widen ? stylize_heighten (stylize_enlarge (edges, 1), 1)
                      : at_full_size (edges);
  lines.strength = is_linear
      ? apply_ramp (edges, &ramp)
      : STYLIZE_STAGE (make_power,
            .data = STYLIZE_KEEP (graph, Power, ramp, plan->powers),
            .in = { { edges } }, .bytes = TRUE);
  if (core_top > 0)
    lines.core = apply_ramp (edges, &core);
  if (is_linear && !plan->fades && plan->method->may_skip_strength) {
    lines.edges = edges;
    lines.ramp = ramp;
  }
  return lines;
}
