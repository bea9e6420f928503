/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/lines/stability.h"

#include <string.h>

#include "effects/lines/window.h"
#include "orc/frame-rows-orc.h"
#include "orc/lines-orc.h"

/* A change of this much is motion, not sensor noise. From as much close by to
 * twice that, the average fades out. */
#define MOTION (12 / 255.0)
#define PROBE_LEVEL 3
#define PROBE_SPACING (1 << PROBE_LEVEL)
#define PROBE_SPREAD 6

/* Both bytes of an average that lies far from any code, so that it keeps
 * nothing. */
#define NO_PAST 0xc0

static void
forget (const StylizeStability *self, const StylizeImage *image,
    const StylizeFootprint *grid, gint row, guint64 squares)
{
  const StylizeSpan lines = stylize_footprint_lines (grid, row);
  /* At full height, a plane's rows are the frame's lines. */
  const StylizeImage frame = { .n_fields = 1 };

  STYLIZE_FOR_EACH_PIECE (
      piece, grid, (StylizeSquares){ squares }, stylize_image_span (image)) {
    for (gint y = lines.start; y < lines.end && !piece.is_empty; y++)
      memset (
          stylize_plane_own_row (&self->average, &frame, y) + piece.span.start,
          NO_PAST, stylize_span_length (piece.span) * sizeof (guint16));
  }
}

/* An average is updated only near what is drawn. Where that moves onto one that
 * has been left behind, an old picture would show through. */
static void
forget_stale (StylizeStability *self, const StylizeImage *image,
    const StylizeLineNeeds *needs)
{
  StylizeFootprint grid;

  stylize_footprint_init (&grid, image->width, image->frame_height);
  for (gint row = 0; row < grid.n_rows; row++) {
    const guint64 drawn = needs->footprint
        ? stylize_footprint_blurred (needs->footprint, row, needs->reach).any
        : grid.columns;

    if (self->average.has_past)
      forget (self, image, &grid, row, drawn & ~self->current[row]);
    self->current[row] = drawn;
  }
}

void
stylize_stability_prepare (StylizeStability *self,
    const StylizeContext *context, gdouble stability,
    const StylizeSearch *search)
{
  const gint span = context->image->format->span;
  const gdouble motion = MOTION * span * Q_ONE (Q_CODE_FINE);

  self->in_use = stability > 0;
  if (!self->in_use)
    return;

  stylize_plane_take (&self->average, context, (StylizeLevel){ 0 });
  if (context->image->field == 0 && self->average.data)
    forget_stale (self, context->image, &search->needs);
  /* A row looks at its nearest probe, and at one more either side. */
  stylize_plane_share (&self->average, context,
      search->needs.rows + search->window->radius.y + 2 * PROBE_SPACING);
  if (!self->average.has_past)
    STYLIZE_DEBUG (context->element, "the average of luma starts afresh");

  self->motion = (gint) (motion * motion / Q_ONE (Q_FRACTION));
  self->nearby_motion = stylize_byte (MOTION * span);
  self->nearby_slope = (self->motion + self->nearby_motion - 1) /
      self->nearby_motion;
  self->keep_step = self->average.has_past
      ? stylize_signed_q (stylize_plane_kept (stability), Q_UNIT) / self->motion
      : 0;
}

/* The largest change within PROBE_SPREAD. The probed row has yet to join the
 * average, as it depends on this one. */
static void
make_probe (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeStability *self = stage->data;
  guint8 *row = stage->spare[0];

  stylize_orc_change (row, stage->in->row,
      (gint16 *) stylize_plane_span (&self->average, stage, y * PROBE_SPACING),
      stage->width);
  stylize_row_pad_bytes (row, stage->width, PROBE_SPREAD);
  stylize_orc_max_bytes (out, row - PROBE_SPREAD, row - PROBE_SPREAD / 2, row,
      row + PROBE_SPREAD / 2, row + PROBE_SPREAD, stage->width);
}

/* The change that counts as motion, in the eight rows about a probe. */
static void
make_limit (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeStability *self = stage->data;

  stylize_orc_motion_limit (out, stage->in->ends[0], stage->in->row,
      stage->in->ends[1], self->nearby_motion, self->nearby_slope, self->motion,
      stage->width);
}

enum { LUMA, LIMIT };

static void
make_average (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeStability *self = stage->data;

  stylize_orc_stabilize (out,
      (gint16 *) stylize_plane_span (&self->average, stage, y),
      stage->in[LUMA].row, stage->in[LIMIT].row, self->keep_step, stage->width);
}

StylizeSignal
stylize_stability_average (const StylizeStability *self, StylizeSignal luma)
{
  if (!self->in_use)
    return luma;

  const StylizeSignal probes = STYLIZE_STAGE (make_probe, .data = self,
      .in = { { luma, .below = 1 - PROBE_SPACING } },
      .shift = { 0, PROBE_LEVEL }, .spread = PROBE_SPREAD, .bytes = TRUE,
      .has_state = TRUE);
  const StylizeSignal limits = STYLIZE_STAGE (
      make_limit, .data = self, .in = { { probes, .reach = 1 } });

  return STYLIZE_STAGE (make_average, .data = self,
      .in = { [LUMA] = { luma },
          [LIMIT] = { limits, .offset = { 0, PROBE_SPACING / 2 } } },
      .bytes = TRUE, .has_state = TRUE);
}
