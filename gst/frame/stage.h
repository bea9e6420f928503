/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Formulas over pictures of words, at full size or any power of two below it.
 *
 *   StylizeSignal soft = stylize_signal_blur (stylize_signal_halve (luma), 2);
 *
 * builds two stages of a band's graph. Each is a ring that pulls rows from its
 * inputs, so nothing is made but what the band asks for, and nothing is kept
 * but the rows that will be read again.
 *
 * Blurring, halving and enlarging take unsigned words. A signed value that goes
 * through them is "biased": it has STYLIZE_BIAS added. */

#pragma once

#include "frame/band.h"
#include "frame/plane.h"
#include "frame/ring.h"

#define STYLIZE_BIAS 32768
#define STYLIZE_MAX_INPUTS 6
#define STYLIZE_MAX_STAGES 80

typedef struct _StylizeStage StylizeStage;
typedef struct _StylizeGraph StylizeGraph;

/* One of the pictures that a stage makes. */
typedef struct {
  StylizeStage *stage;
  gint part;
} StylizeSignal;

typedef struct {
  StylizeSignal signal;
  gint reach; /* its rows that are read above and below the same place */
  gboolean sideways; /* it is read up to STYLIZE_PAD beyond its ends */
} StylizeInput;

/* Fills row y of each part; see stylize_stage_part(). */
typedef void (*StylizeStageFunc) (
    const StylizeStage *stage, gint y, gpointer out);

struct _StylizeStage {
  StylizeStageFunc make;
  gpointer data; /* for `make` */
  StylizeInput in[STYLIZE_MAX_INPUTS];
  gint shift; /* its level, less that of its first input if it has one */
  gint x_shift; /* added to that for its width alone */
  gint n_parts; /* 0 counts as 1 */
  gboolean bytes; /* its samples are, and not words */

  /* Set by the graph. */
  StylizeGraph *graph;
  gint level, x_level; /* of its height, and of its width */
  gint width, height;
  gint length; /* words from part to part */

  /* private */
  const StylizePlane *plane; /* whose rows stand for the ring's */
  StylizeRing ring;
  gboolean is_padded;
  gint n_readers; /* later stages, and the band */
  gint newest, oldest; /* the rows held, in half pixels below the output's */
};

struct _StylizeGraph {
  StylizeBand *band;
  guint16 *spare; /* a padded row that any stage may use once it has pulled */
  guint16 *biased_zero; /* a row of STYLIZE_BIAS, which is neutral chroma too */

  /* private */
  gint n_stages, top_level; /* the second is the highest of theirs */
  StylizeStage stages[STYLIZE_MAX_STAGES];
};

/* Build the stages between these two, and pull rows after them. */
void stylize_graph_init (StylizeGraph *graph, StylizeBand *band);
void stylize_graph_start (StylizeGraph *graph);

StylizeSignal stylize_graph_add (
    StylizeGraph *graph, const StylizeStage *stage);
StylizeSignal stylize_graph_read (
    StylizeGraph *graph, const StylizePlane *plane);

/* Marks a signal that the band itself reads: its rows last through a strip. */
StylizeSignal stylize_signal_output (StylizeSignal signal);

/* Adds a stage from the values of its public fields. */
#define STYLIZE_STAGE(graph, ...) \
  stylize_graph_add ((graph), &(StylizeStage){ __VA_ARGS__ })

static inline StylizeSignal
stylize_signal_part (StylizeSignal signal, gint part)
{
  return (StylizeSignal){ signal.stage, part };
}

/* Rows beyond the picture repeat its first or last. */
static inline gconstpointer
stylize_signal_row (StylizeSignal signal, gint y)
{
  return (const guint16 *) stylize_ring_get (&signal.stage->ring, y) +
      signal.part * signal.stage->length;
}

static inline gconstpointer
stylize_stage_input (const StylizeStage *stage, gint input, gint y)
{
  return stylize_signal_row (stage->in[input].signal, y);
}

static inline gpointer
stylize_stage_part (const StylizeStage *stage, gpointer out, gint part)
{
  return (guint16 *) out + part * stage->length;
}
