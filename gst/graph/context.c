/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graph/context.h"

#include <string.h>

typedef struct {
  StylizeGraphFunc func;
  gpointer data;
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
  pass->func (pass->data, graph);
}

static gboolean
run_pass (const StylizeContext *context, const StylizeImage *out, Pass pass)
{
  return stylize_workers_run (
      context->workers, context->image, out, run_band, &pass, context->error);
}

gboolean
stylize_context_check (const StylizeContext *context)
{
  return !*context->error &&
      stylize_scratch_check (
          context->memory, "the effect's state", context->error);
}

gboolean
stylize_context_render (const StylizeContext *context, const StylizeImage *out,
    StylizeGraphFunc func, gpointer data)
{
  return stylize_context_check (context) &&
      run_pass (context, out, (Pass){ func, data });
}

void
stylize_context_survey (
    const StylizeContext *context, StylizeGraphFunc func, gpointer data)
{
  if (!context->memory->exhausted && !*context->error &&
      run_pass (context, context->image, (Pass){ func, data }))
    context->image->known_opaque = stylize_workers_saw_opaque (
        context->workers);
}
