/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graph/context.h"

#include <string.h>

#include "graph/source.h"

typedef struct {
  StylizeGraphFunc func;
  gpointer data;
  guint8 mix;
} Pass;

static void
run_band (gpointer data, StylizeBand *band)
{
  const Pass *pass = data;
  StylizeGraph *graph = stylize_scratch_take (&band->scratch, sizeof *graph);

  if (!graph)
    return;

  memset (graph, 0, G_STRUCT_OFFSET (StylizeGraph, kept));
  graph->band = band;
  if (pass->mix < 255)
    stylize_walk_set_mix (stylize_source_constant (graph, pass->mix));
  pass->func (pass->data, graph);
}

gboolean
stylize_context_render (const StylizeContext *context, const StylizeImage *out,
    guint8 mix, StylizeGraphFunc func, gpointer data)
{
  return stylize_workers_run (context->workers, context->image, out, run_band,
      &(Pass){ func, data, mix }, context->error);
}

void
stylize_context_survey (
    const StylizeContext *context, StylizeGraphFunc func, gpointer data)
{
  if (!context->memory->exhausted && !*context->error &&
      stylize_context_render (context, context->image, 255, func, data))
    context->image->known_opaque = stylize_workers_saw_opaque (
        context->workers);
}
