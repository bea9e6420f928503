/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Formulas over pictures, at full size or any power of two below it.
 *
 *   StylizeSignal soft = stylize_blur (stylize_halve (luma), 2);
 *
 * adds two stages to a band's graph. A stage makes one row at a time, from rows
 * of its inputs. It declares how far it reads them, and from that the graph
 * works out which rows to keep, so that none is made twice. A stage that
 * nothing reads costs nothing. It may be asked for just a span of a row; see
 * confine.h. */

#pragma once

#include "frame/band.h"
#include "frame/tiles.h"
#include "graph/ring.h"

#define STYLIZE_MAX_INPUTS 5
#define STYLIZE_MAX_STAGES 448
/* Words that a spare row has beyond either end. */
#define STYLIZE_SPARE_PAD 1056

typedef struct _StylizeStage StylizeStage;
typedef struct _StylizeGraph StylizeGraph;

typedef struct {
  gint x, y;
} StylizeSize;

/* On each axis, log2 of the pixels from sample to sample. */
typedef StylizeSize StylizeLevel;

/* Some of the pictures that a stage makes side by side, which are its parts. A
 * signal without a stage stands for nothing. */
typedef struct {
  StylizeStage *stage;
  gint part, n_parts;
} StylizeSignal;

#define STYLIZE_NO_SIGNAL ((StylizeSignal){ NULL })

/* Distances up and down are in rows of the reader or of the signal, whichever
 * has more. They count from the rows that lie in the same place. */
typedef struct {
  StylizeSignal signal;
  gint reach; /* how far it is read above and below */
  gint above, below; /* added to that on one side */
  StylizeSize offset; /* the place is this many samples right, and rows down */
  gint sideways; /* samples read beyond either end, where the last repeats */
  gboolean odd; /* sample 0 has to lie at an odd index, to align pairs */
  /* Some of its rows are never needed. The reader gets none until it asks. */
  gboolean sparse;

  /* Set for the reader's current row; see also stylize_input_row(). */
  gconstpointer row; /* the first that lies in the same place */
  gconstpointer ends[2]; /* the top and bottom of all that it declares */

  /* private */
  gboolean is_one_row;
  gint start, part_step; /* bytes into the stage's row */
  gint moved; /* the bytes of `start` that lead to the reader's span */
  gint scale, shift, up, down; /* from the reader's row to those three */
} StylizeInput;

/* Where a stage's samples are known to be 0. */
typedef enum {
  STYLIZE_ZEROS_UNKNOWN,
  STYLIZE_ZEROS_OUTSIDE, /* in the footprint's empty squares */
  STYLIZE_ZEROS_OF_INPUTS, /* wherever all that it reads is */
} StylizeZeros;

struct _StylizeStage {
  /* Fills row y of each part; see stylize_part(). */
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
  gint sample_size; /* in bytes, if a sample is several of those */
  gint record_size; /* if given, a row is a struct of this many bytes */
  /* Its own samples to either side that a sample depends on, unless the inputs'
   * `sideways` covers those. */
  gint spread;
  gboolean reads_frame; /* so it runs ahead of a walk that draws in place */
  gboolean is_whole; /* it cannot make just a span of a row */
  StylizeZeros zeros;
  /* It makes each row once and in order. If nothing reads it, those are the
   * band's own rows. */
  gboolean has_state;
  const gchar *name; /* for the log */

  /* Set by the graph. */
  StylizeBand *band;
  StylizeLevel level;
  gint full_width, height;
  gint x, width; /* the span to make, where `out` and the inputs' rows start */
  gint length; /* the width with both margins, rounded up to whole vectors */
  const gpointer *spare; /* two rows of words, which a sparse read spoils */

  /* private: see confine.c */
  StylizeSize halo, spill;
  gboolean clears;
  StylizeSpans *spans;
  gint spans_until;

  /* private: see schedule.c */
  StylizeRing ring;
  gboolean is_odd, is_dense;
  StylizeInput *in_end;
  gint n_runs, pad, n_readers;
  gint first_sample, part_size; /* bytes into a row, and from part to part */
  StylizeSpan rows; /* that the band needs, and that are not yet made */
  gint lead, oldest, held, due, due_row;
  StylizeStage *next; /* of the dense stages, or of the outputs */
};

struct _StylizeGraph {
  StylizeBand *band;
  /* Bytes, where 255 is inside. It has no stage if the region is the frame. */
  StylizeSignal region;
  const StylizeFootprint *footprint; /* see confine.h */
  gconstpointer zeros; /* as wide as any stage, once the walk has started */

  /* private */
  gpointer spare[2];
  gint reach; /* of the walk, beyond the footprint */
  gboolean cuts_solid;
  StylizeSquares squares; /* that the walk visits in the current strip */
  gint walked; /* the pixels of that strip which it has passed */
  const StylizeInput *mix;
  StylizeStage *first_dense, *first_output;
  gint now, due; /* positions; the second is the earliest dense stage's */
  gint n_stages;
  gsize n_kept;
  gdouble kept[1024]; /* doubles, as nothing needs a stricter alignment */
  StylizeStage stages[STYLIZE_MAX_STAGES];
};

/* Adds a stage from the values of its public fields, and gives all its parts.
 */
#define STYLIZE_STAGE(...) \
  stylize_stage_add (&(StylizeStage){ __VA_ARGS__, .name = G_STRLOC })

/* An input for the walk itself, whose `ends` are the current strip's lines. */
#define STYLIZE_OUTPUT(...) stylize_graph_output ((StylizeInput){ __VA_ARGS__ })

/* A struct for a stage's `data`, which lasts as long as the graph. */
#define STYLIZE_KEEP(graph, type, ...) \
  ((type *) stylize_graph_keep ((graph), &(type){ __VA_ARGS__ }, sizeof (type)))

StylizeSignal stylize_stage_add (const StylizeStage *stage);
const StylizeInput *stylize_graph_output (StylizeInput input);
gpointer stylize_graph_keep (
    StylizeGraph *graph, gconstpointer data, gsize size);

/* Sets the rows of a sparse input for row y of its reader. An output's reader
 * has a row for each strip. */
void stylize_input_fetch (const StylizeInput *input, gint y);

/* For gst/graph alone. */

const guint8 *stylize_stage_make_next (StylizeStage *stage);
const guint8 *stylize_stage_fill (StylizeStage *stage, gint y);

static inline void
stylize_input_move (StylizeInput *input, gint bytes)
{
  input->start += bytes;
  if (!input->row)
    return;
  input->row = (const guint8 *) input->row + bytes;
  for (gint i = 0; i < 2; i++)
    input->ends[i] = (const guint8 *) input->ends[i] + bytes;
}

/* Rows beyond the picture and its margin repeat the first or last. */
static inline const guint8 *
stylize_stage_row (StylizeStage *stage, gint y)
{
  const StylizeSlot *slot = &stage->ring.slots[y & stage->ring.mask];

  return slot->y == y ? slot->row : stylize_stage_fill (stage, y);
}

/* Any row that an input declares, by the signal's own numbers. */
static inline gconstpointer
stylize_input_row (const StylizeInput *input, gint y)
{
  return stylize_stage_row (input->signal.stage, y) + input->start;
}

/* From one part of a stage's row to a later one. */
static inline gpointer
stylize_part (const StylizeStage *stage, gconstpointer row, gint part)
{
  return (guint8 *) row + (gssize) part * stage->part_size;
}

/* The frame's pixels under the span that a stage is to make. */
static inline StylizeSpan
stylize_stage_pixels (const StylizeStage *stage)
{
  return (StylizeSpan){ stage->x << stage->level.x,
    MIN ((stage->x + stage->width) << stage->level.x, stage->extent.x) };
}

/* The first three, to start an array with. */
#define STYLIZE_PARTS(stage, row) \
  { \
    stylize_part ((stage), (row), 0), stylize_part ((stage), (row), 1), \
        stylize_part ((stage), (row), 2) \
  }

static inline gconstpointer
stylize_input_part (const StylizeInput *input, gint part)
{
  return stylize_part (input->signal.stage, input->row, part);
}

/* Its ends, for a function that takes a strip's lines. */
#define stylize_input_lines(input) \
  ((const guint8 *const[]){ (input)->ends[0], (input)->ends[1] })

static inline StylizeSignal
stylize_signal_part (StylizeSignal signal, gint part)
{
  return (StylizeSignal){ signal.stage, signal.part + part, 1 };
}

#define STYLIZE_FOR_EACH_INPUT(input, stage) \
  for (StylizeInput * (input) = (stage)->in; (input) < (stage)->in_end; \
       (input)++)

#define STYLIZE_FOR_EACH_STAGE(stage, graph) \
  for (StylizeStage * (stage) = (graph)->stages; \
       (stage) < (graph)->stages + (graph)->n_stages; (stage)++)

/* In this order, a stage comes after all its readers. */
#define STYLIZE_FOR_EACH_STAGE_BACKWARDS(stage, graph) \
  for (StylizeStage * (stage) = (graph)->stages + (graph)->n_stages; \
       (stage) > (graph)->stages && (stage)--;)

#define STYLIZE_STAGE_IS_USED(stage) \
  ((stage)->has_state || (stage)->n_readers > 0)
