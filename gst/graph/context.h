/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A frame or field about to be rendered, and the passes over it. */

#pragma once

#include "frame/maps.h"
#include "frame/workers.h"
#include "graph/walk.h"

/* Builds a band's graph, and then walks it. It runs on all bands at once, and
 * its result must not depend on their limits. */
typedef void (*StylizeGraphFunc) (gpointer data, StylizeGraph *graph);

typedef struct {
  GstElement *element; /* for the log */
  StylizeImage *image;
  const StylizeMaps *maps;
  const StylizeFootprint *region; /* where the effect shows; NULL is all over */
  gboolean transparent; /* that is set, and the format has alpha */
  gint n_bands;
  /* Counts the frames that are drawn. It skips a number where earlier frames
   * have no bearing on this one, and begins at 2, so that nothing goes on from
   * a state of zeros. */
  guint64 number;
  gdouble interval; /* seconds since the frame before */
  gdouble time; /* the stream time, in seconds */
  /* For whole planes. Take the same blocks in the same order, and they hold
   * what the last picture left in them. If it runs out, nothing is rendered. */
  StylizeScratch *memory;

  /* private */
  StylizeWorkers *workers;
  GError **error;
} StylizeContext;

/* A pass over the input alone. If it fails, or if there is no memory for it,
 * nothing is rendered. */
void stylize_context_survey (
    const StylizeContext *context, StylizeGraphFunc func, gpointer data);

/* FALSE, with the error set, if a survey has failed or memory has run out. */
gboolean stylize_context_check (const StylizeContext *context);

/* The pass that fills `out`, unless anything before it has failed. */
gboolean stylize_context_render (const StylizeContext *context,
    const StylizeImage *out, StylizeGraphFunc func, gpointer data);

/* Whether something that was last used in frame `*number` can go on from there.
 * It is now used in this frame. */
static inline gboolean
stylize_context_continues (const StylizeContext *context, guint64 *number)
{
  const gboolean continues = *number + 1 == context->number;

  *number = context->number;
  return continues;
}

/* An angle that turns by `speed` in each second of stream time, in degrees. */
static inline gdouble
stylize_context_turn (
    const StylizeContext *context, gdouble angle, gdouble speed)
{
  return angle + fmod (speed * context->time, 360);
}

/* Brings a measure of the whole picture towards its new value, over about a
 * quarter of a second. */
static inline void
stylize_context_follow (const StylizeContext *context, gboolean has_past,
    gdouble *measure, gdouble value)
{
  const gdouble kept = has_past ? exp (-context->interval / 0.25) : 0;

  *measure = value + (*measure - value) * kept;
}
