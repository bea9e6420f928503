/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Formulas over pictures, at full size or any power of two below it.
 *
 *   StylizeSignal soft = stylize_signal_blur (stylize_signal_halve (luma), 2);
 *
 * adds two stages to a band's graph. A stage makes one row at a time, from rows
 * of its inputs. It declares how far it reads them, and from that the graph
 * works out which rows to keep, so that none is made twice. A stage that
 * nothing reads costs nothing. */

#pragma once

#include "frame/band.h"
#include "graph/ring.h"

#define STYLIZE_MAX_INPUTS 5
#define STYLIZE_MAX_STAGES 256
/* Words that a spare row has beyond either end. */
#define STYLIZE_SPARE_PAD 1056

typedef struct _StylizeStage StylizeStage;
typedef struct _StylizeGraph StylizeGraph;

/* On each axis, log2 of the pixels from sample to sample. */
typedef struct {
  gint x, y;
} StylizeLevel;

typedef struct {
  gint x, y;
} StylizeSize;

/* Some of the pictures that a stage makes side by side, which are its parts. A
 * signal without a stage stands for nothing. */
typedef struct {
  StylizeStage *stage;
  gint part, n_parts;
} StylizeSignal;

/* Distances up and down are in rows of the reader or of the signal, whichever
 * has more. They count from the rows that lie in the same place. */
typedef struct {
  StylizeSignal signal;
  gint reach; /* how far it is read above and below */
  gint above, below; /* added to that on one side; they may be negative */
  gint sideways; /* samples read beyond either end, where the last repeats */
  gboolean sparse; /* some rows are never read, and should not be made */
  gboolean odd; /* sample 0 has to lie at an odd index, to align pairs */

  /* private */
  gsize start; /* bytes into the stage's row */
} StylizeInput;

struct _StylizeStage {
  /* Fills row y of each part; see stylize_stage_part(). */
  void (*make) (const StylizeStage *stage, gint y, gpointer out);
  gconstpointer data; /* for that function, as is the next */
  gint value;
  /* A stage with several inputs names their indices in an enum. */
  StylizeInput in[STYLIZE_MAX_INPUTS];
  /* In place of `make`, for rows that may lie in the frame or in a plane. It
   * returns such a row, or `out` once filled. */
  gconstpointer (*find) (const StylizeStage *stage, gint y, gpointer out);

  /* These come from the first input, unless they are given. */
  StylizeGraph *graph;
  StylizeSize extent; /* at level 0; without an input, the picture's */
  gint n_parts; /* if not given, `make` runs for each part in turn */

  StylizeLevel shift; /* its level, less that of its first input */
  StylizeSize margin; /* samples and rows that it makes beyond each side */
  gboolean bytes; /* its samples are bytes, and not words */
  gsize record_size; /* if given, a row is a struct of this many bytes */
  gboolean has_state; /* it must make its rows in order, and skip none */
  const gchar *name; /* for the log */

  /* Set by the graph. */
  StylizeLevel level;
  gint width, height;

  /* private: see schedule.c */
  StylizeRing ring;
  gboolean runs_by_part, is_output, is_odd, is_dense, is_paced;
  gint pad, n_readers;
  gsize first_sample, part_size; /* bytes into a row, and from part to part */
  StylizeSpan
      rows; /* that the band needs, from the first that is not yet made */
  gint lead, oldest, held, due;
  StylizeStage *next_paced;
};

struct _StylizeGraph {
  StylizeBand *band;
  /* Rows of words, as wide as any stage. They are there once the walk starts.
   */
  guint16 *spare[2]; /* a stage may use them once it has read its inputs */
  const guint16 *zeros;

  /* private */
  StylizeSignal mix, block_mix, byte_mix; /* see StylizeMix */
  StylizeStage *first_paced;
  gint due; /* the earliest of the paced stages' */
  gint n_stages;
  gsize n_kept;
  gdouble kept[1024]; /* doubles, as nothing needs a stricter alignment */
  StylizeStage stages[STYLIZE_MAX_STAGES];
};

/* Adds a stage from the values of its public fields, and gives all its parts.
 */
#define STYLIZE_STAGE(function, ...) \
  stylize_stage_add ( \
      &(StylizeStage){ function, __VA_ARGS__, .name = #function })
#define STYLIZE_FINDING_STAGE(function, ...) \
  stylize_stage_add ( \
      &(StylizeStage){ .find = (function), __VA_ARGS__, .name = #function })

/* Declares, as a StylizeInput, that the walk itself reads a signal. */
#define STYLIZE_OUTPUT(...) stylize_graph_output ((StylizeInput){ __VA_ARGS__ })

/* A struct for a stage's `data`, which lasts as long as the graph. */
#define STYLIZE_KEEP(graph, type, ...) \
  ((type *) stylize_graph_keep ((graph), &(type){ __VA_ARGS__ }, sizeof (type)))

StylizeSignal stylize_stage_add (const StylizeStage *stage);
StylizeSignal stylize_graph_output (StylizeInput input);
gpointer stylize_graph_keep (
    StylizeGraph *graph, gconstpointer data, gsize size);

/* For stylize_stage_row() alone. */
void stylize_stage_fill (StylizeStage *stage, gint y, StylizeSlot *slot);

/* Rows beyond the picture and its margin repeat the first or last. */
static inline const guint8 *
stylize_stage_row (StylizeStage *stage, gint y)
{
  y = CLAMP (y, stage->ring.first_row, stage->ring.last_row);

  StylizeSlot *slot = stylize_ring_slot (&stage->ring, y);

  if (slot->y != y)
    stylize_stage_fill (stage, y, slot);
  return slot->row;
}

static inline gpointer
stylize_stage_part (const StylizeStage *stage, gconstpointer row, gint part)
{
  return (guint8 *) row + part * stage->part_size;
}

static inline gconstpointer
stylize_input_row (const StylizeInput *input, gint y)
{
  return stylize_stage_row (input->signal.stage, y) + input->start;
}

static inline gconstpointer
stylize_input_part (const StylizeInput *input, gint y, gint part)
{
  return stylize_stage_part (
      input->signal.stage, stylize_input_row (input, y), part);
}

static inline StylizeSignal
stylize_signal_part (StylizeSignal signal, gint part)
{
  return (StylizeSignal){ signal.stage, signal.part + part, 1 };
}

static inline gconstpointer
stylize_signal_row (StylizeSignal signal, gint y)
{
  return stylize_stage_part (
      signal.stage, stylize_stage_row (signal.stage, y), signal.part);
}

/* An output's row for a line of the current strip. */
static inline gconstpointer
stylize_signal_line (StylizeSignal signal, gint line)
{
  return stylize_signal_row (
      signal, (signal.stage->graph->band->y + line) >> signal.stage->level.y);
}

#define STYLIZE_FOR_EACH_INPUT(input, stage) \
  for (StylizeInput * (input) = (stage)->in; \
       (input) < (stage)->in + STYLIZE_MAX_INPUTS && (input)->signal.stage; \
       (input)++)
