/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/outline/matte.h"

#include <string.h>

#include "graph/source.h"
#include "orc/outline-orc.h"

/* Keyers that divide by 256, as the alpha element does, never reach 255. */
#define OPAQUE_ENOUGH 254

static gint
speck_length (gdouble pixels)
{
  return (gint) MIN (ceil (pixels), STYLIZE_MAX_SPECK);
}

void
stylize_matte_prepare (StylizeMattePlan *plan, const StylizeImage *image,
    gdouble threshold, gdouble speck)
{
  const gdouble code = CLAMP (threshold * 255, 0.5, OPAQUE_ENOUGH);

  plan->threshold = (gint) (code * Q_ONE (Q_CODE_FINE));
  plan->least_inside = (guint8) ceil (code);
  plan->speck = (StylizeSize){ speck_length (speck * image->density.x),
    speck_length (speck * image->density.y) };
}

static void
make_raw (const StylizeStage *stage, gint y, gpointer out)
{
  StylizeMattePlan *plan = (StylizeMattePlan *) stage->data;
  const guint8 *alpha = stage->in->row;
  const gint width = stage->width;

  if (alpha != stage->band->opaque &&
      !g_atomic_int_get (&plan->saw_transparency))
    g_atomic_int_set (&plan->saw_transparency, TRUE);
  memcpy (stylize_part (stage, out, STYLIZE_MATTE_ALPHA), alpha, width);
  if (stylize_row_is_flat (alpha, width))
    memset (out, alpha[0] >= plan->least_inside ? 255 : 0, width);
  else
    stylize_orc_sides (out, alpha, plan->least_inside, width);
  if (stage->margin.x)
    stylize_sieve_pad (out, width, 255);
}

enum { RAW, SIEVED };

static void
make_mended (const StylizeStage *stage, gint y, gpointer out)
{
  const guint8 *sides = memcpy (out, stage->in[SIEVED].row, stage->width);
  const guint8 *raw_sides = stage->in[RAW].row;
  const guint8 *raw_alpha = stylize_input_part (
      &stage->in[RAW], STYLIZE_MATTE_ALPHA);
  guint8 *alpha = stylize_part (stage, out, STYLIZE_MATTE_ALPHA);

  if (memcmp (sides, raw_sides, stage->width) == 0)
    memcpy (alpha, raw_alpha, stage->width);
  else
    stylize_orc_mend (alpha, raw_alpha, raw_sides, sides, stage->width);
}

StylizeArea
stylize_matte_find (StylizeMattePlan *plan, StylizeGraph *graph)
{
  const gboolean sieves = plan->speck.x > 0;
  const StylizeSignal alpha = stylize_source_alpha (graph);
  StylizeSignal matte = STYLIZE_STAGE (make_raw, .data = plan,
      .in = { { alpha } }, .n_parts = 2,
      .margin = { sieves ? STYLIZE_MAX_SPECK : 0, 0 }, .bytes = TRUE);

  if (sieves) {
    const StylizeSignal cleared = stylize_sieve (
        stylize_signal_part (matte, STYLIZE_MATTE_SIDES), plan->speck, 255);

    matte = STYLIZE_STAGE (make_mended,
        .in = { [RAW] = { matte },
            [SIEVED] = { stylize_sieve (cleared, plan->speck, 0) } },
        .n_parts = 2, .bytes = TRUE);
  }
  return (StylizeArea){ plan, matte, alpha, .size = matte.stage->extent };
}
