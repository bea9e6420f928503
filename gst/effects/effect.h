/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the elements know of an effect. */

#pragma once

#include "frame/workers.h"

/* A frame or field about to be rendered. */
typedef struct {
  StylizeImage *image;
  gdouble scale; /* of radius, sigma and size, from reference-height */
  gint n_bands; /* that `render` will run on */
  gboolean continues; /* FALSE if earlier frames have no bearing on this one */
  gdouble interval; /* seconds since the frame before */
  /* For whole planes. Take the same blocks in the same order, and they hold
   * what the last picture left in them. If it runs out, nothing is rendered. */
  StylizeScratch *memory;

  /* private */
  StylizeWorkers *workers;
  GError **error; /* of a survey */
} StylizeContext;

/* For `prepare`: a pass over the input alone, on all bands at once. If it
 * fails, or if there is no memory for it, nothing is rendered. */
static inline void
stylize_context_survey (
    const StylizeContext *context, StylizeBandFunc func, gpointer data)
{
  StylizeImage *image = context->image;

  if (!context->memory->exhausted && !*context->error &&
      stylize_workers_run (
          context->workers, image, image, 0, func, data, context->error))
    image->known_opaque = stylize_workers_saw_opaque (context->workers);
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

/* An effect's state is a zeroed struct of `size` bytes. It lives as long as the
 * caps do, and owns nothing. */
typedef struct {
  gsize size;

  /* Turns the settings, which outlive the picture, into what `render` needs. */
  void (*prepare) (
      gpointer state, gconstpointer settings, const StylizeContext *context);

  /* Runs on all bands at once. Its output must not depend on their limits. */
  StylizeBandFunc render;
} StylizeEffect;
