/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/lines/stability.h"

#include "orc/frame-rows-orc.h"
#include "orc/lines-orc.h"

/* A change of this much is motion, not sensor noise. From as much close by to
 * twice that, the average fades out. */
#define MOTION (12 / 255.0)
#define PROBE_LEVEL 3
#define PROBE_SPACING (1 << PROBE_LEVEL)

void
stylize_stability_prepare (StylizeStability *self,
    const StylizeContext *context, gdouble stability, gint reach)
{
  const gint span = context->image->format->span;
  const gdouble motion = MOTION * span * Q_ONE (Q_CODE_FINE);

  self->in_use = stability > 0;
  if (!self->in_use)
    return;

  stylize_plane_take (&self->average, context, (StylizeLevel){ 0 });
  /* A row looks at its nearest probe, and at one more either side. */
  stylize_plane_share (&self->average, context, reach + 2 * PROBE_SPACING);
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

/* The largest change within 6 pixels. The probed row has yet to join the
 * average, as it depends on this one. */
static void
make_probe (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeStability *self = stage->data;
  guint8 *row = stage->spare[0];

  stylize_orc_change (row, stage->in->row,
      stylize_plane_row (&self->average, stage->band, y * PROBE_SPACING),
      stage->width);
  stylize_row_pad_bytes (row, stage->width, 6);
  stylize_orc_max_bytes (
      out, row - 6, row - 3, row, row + 3, row + 6, stage->width);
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
      stylize_plane_row (&self->average, stage->band, y), stage->in[LUMA].row,
      stage->in[LIMIT].row, self->keep_step, stage->width);
}

StylizeSignal
stylize_stability_average (const StylizeStability *self, StylizeSignal luma)
{
  if (!self->in_use)
    return luma;

  const StylizeSignal probes = STYLIZE_STAGE (make_probe, .data = self,
      .in = { { luma, .below = 1 - PROBE_SPACING } },
      .shift = { 0, PROBE_LEVEL }, .bytes = TRUE, .has_state = TRUE);
  const StylizeSignal limits = STYLIZE_STAGE (
      make_limit, .data = self, .in = { { probes, .reach = 1 } });

  return STYLIZE_STAGE (make_average, .data = self,
      .in = { [LUMA] = { luma },
          [LIMIT] = { limits, .offset = { 0, PROBE_SPACING / 2 } } },
      .bytes = TRUE, .has_state = TRUE);
}
