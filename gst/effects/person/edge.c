/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/person/edge.h"

#include <string.h>

#include "frame/tiles.h"
#include "graph/resample.h"
#include "orc/person-orc.h"

/* Windows beyond its own that a tile's enlarged fit depends on. */
#define SPREAD 2
/* Leaves room for rounding, so that a fit of 0 or 1 gives 0 or 255. */
#define WIDEST_FEATHER 0.96

enum { TERMS, SPANS, MEAN, KEPT };

StylizeRamp
stylize_edge_ramp (gdouble feather)
{
  const gdouble length = MIN (feather, WIDEST_FEATHER) * Q_ONE (Q_FIT);

  return stylize_ramp (round (STYLIZE_BIAS + (Q_ONE (Q_FIT) - length) / 2),
      round (length), STYLIZE_RAMP_TOP);
}

/* The tiles of the matte that are near the edge, for one row of windows. */
static void
make_spans (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeEdge *edge = stage->data;
  const gint shift = stage->level.x - edge->average->level.x;
  const guint16 *top = stage->in->ends[0], *own = stage->in->row,
                *bottom = stage->in->ends[1];
  StylizeSpans *spans = stylize_spans_place (out);

  STYLIZE_FOR_EACH_TILE (tile, edge->matte->width) {
    const gint end = MIN (
        GST_VIDEO_SUB_SCALE (shift, tile.end) + SPREAD, stage->width);

    for (gint x = MAX ((tile.start >> shift) - SPREAD, 0); x < end; x++) {
      if (stylize_fit_has_edge (top[x]) || stylize_fit_has_edge (own[x]) ||
          stylize_fit_has_edge (bottom[x])) {
        stylize_spans_add (spans, tile);
        break;
      }
    }
  }
}

/* The windows are blurred, so one with an edge lies between the two sides. */
static void
fill_span (const StylizeStage *stage, gint y, StylizeSpan span)
{
  const StylizeEdge *edge = stage->data;
  const StylizeInput *mean = &stage->in[MEAN];
  const gsize n = span.end - span.start;

  if (n == 0)
    return;

  const gint side = ((const guint16 *) mean->row)[span.start >> mean->shift] >=
          STYLIZE_BIAS
      ? 255
      : 0;

  memset (stylize_image_row (edge->matte, 0, y) + span.start, side, n);
  memset ((guint16 *) stylize_plane_row (edge->average, stage->band, y) +
          span.start,
      side, n * sizeof (guint16));
}

/* The stage's own row is room for the terms. */
static void
draw_span (const StylizeStage *stage, gint y, StylizeSpan span, const gint k[3],
    gpointer room)
{
  const StylizeEdge *edge = stage->data;
  const StylizeInput *in = &stage->in[TERMS];
  const gint x = span.start, n = span.end - x;
  const guint8 *picture[3];
  guint16 *terms[STYLIZE_FIT_N_TERMS];

  for (gint i = 0; i < STYLIZE_FIT_N_TERMS; i++) {
    const StylizeStage *fit = in->signal.stage;

    terms[i] = stylize_part (stage, room, i);
    stylize_orc_weigh_rows (terms[i],
        (guint16 *) stylize_part (fit, in->ends[0], i) + x,
        (guint16 *) stylize_part (fit, in->row, i) + x,
        (guint16 *) stylize_part (fit, in->ends[1], i) + x, k[0], k[1], k[2],
        n);
  }
  for (gint c = 0; c < 3; c++)
    picture[c] =
        (guint8 *) stylize_plane_row (&edge->picture[c], stage->band, y) + x;
  stylize_orc_add_slopes (terms[STYLIZE_FIT_OFFSET], picture[0], picture[1],
      picture[2], terms[0], terms[1], terms[2], n);
  stylize_ramp_to_bytes (
      &edge->ramp, stage->spare[0], terms[STYLIZE_FIT_OFFSET], n);
  stylize_orc_average_bytes (stylize_image_row (edge->matte, 0, y) + x,
      (guint16 *) stylize_plane_row (edge->average, stage->band, y) + x,
      stage->spare[0], (const guint16 *) stage->in[KEPT].row + x, n);
}

static void
make_matte (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeSpans *spans = stage->in[SPANS].row;
  gint k[3], done = 0;

  stylize_input_weigh (&stage->in[TERMS], y, k);
  STYLIZE_FOR_EACH_SPAN (span, spans) {
    fill_span (stage, y, (StylizeSpan){ done, span->start });
    draw_span (stage, y, *span, k, out);
    done = span->end;
  }
  fill_span (stage, y, (StylizeSpan){ done, stage->width });
}

void
stylize_edge_draw (const StylizeEdge *edge, StylizeFit fit, StylizeSignal kept)
{
  const StylizeLevel level = edge->average->level;
  const StylizeSignal spans = STYLIZE_STAGE (make_spans, .data = edge,
      .in = { { fit.mean, .reach = 1 } },
      .record_size = stylize_spans_size (edge->matte->width));

  while (fit.terms.stage->level.x > level.x)
    fit.terms = stylize_widen (fit.terms);
  STYLIZE_STAGE (make_matte, .data = edge,
      .in = { [TERMS] = stylize_input_around (fit.terms, level.y, FALSE),
          [SPANS] = { spans },
          [MEAN] = { fit.mean },
          [KEPT] = { kept } },
      .shift = { 0, level.y - fit.terms.stage->level.y },
      .n_parts = STYLIZE_FIT_N_TERMS, .has_state = TRUE);
}
