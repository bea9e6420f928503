/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/person/stillness.h"

#include <string.h>

#include "graph/resample.h"
#include "orc/person-orc.h"

/* In codes, of the mean change nearby: up to the first it is noise, and from
 * the second on it is motion. The gap shrinks with the light, as contrast does.
 */
#define NOISE 2
#define MOTION 7

void
stylize_stillness_take (
    StylizeStillness *self, const StylizeContext *context, StylizeLevel level)
{
  for (gint c = 0; c < 3; c++)
    stylize_plane_take (&self->before[c], context, level);
  stylize_plane_take (&self->change, context, level);
}

/* The largest in any channel. */
static void
make_change (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeStillness *self = stage->data;
  guint16 *change = stylize_plane_row (&self->change, stage->band, y);

  memset (change, 0, stage->width * sizeof *change);
  for (gint c = 0; c < 3; c++)
    stylize_orc_note_change (change,
        stylize_plane_row (&self->before[c], stage->band, y), stage->in[c].row,
        stage->width);
}

void
stylize_stillness_measure (
    StylizeStillness *self, const StylizeSignal picture[3])
{
  const StylizeLevel level = self->change.level;

  STYLIZE_STAGE (make_change, .data = self,
      .in = { { stylize_reduce (picture[0], level) },
          { stylize_reduce (picture[1], level) },
          { stylize_reduce (picture[2], level) } },
      .has_state = TRUE);
}

static void
make_kept (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeStillness *self = stage->data;
  const gint range = stylize_unsigned_q (
      (MOTION - NOISE) * self->white, Q_CODE_FULL);

  stylize_orc_kept_if_still (out, stage->in->row,
      (NOISE << Q_CODE_FULL) + range, range,
      stylize_unsigned_q (self->kept, Q_FRACTION) / range, stage->width);
}

StylizeSignal
stylize_stillness_read (
    const StylizeStillness *self, StylizeGraph *graph, gint level)
{
  const StylizeSignal nearby = stylize_blur (
      stylize_plane_read (&self->change, graph), 2);
  const StylizeSignal kept = STYLIZE_STAGE (
      make_kept, .data = self, .in = { { nearby } });

  /* Steps in this would show in the matte. */
  return stylize_repeat (
      stylize_enlarge (kept, kept.stage->level.y - 1), level);
}
