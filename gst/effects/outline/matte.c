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
make_sides (const StylizeStage *stage, gint y, gpointer out)
{
  StylizeMattePlan *plan = (StylizeMattePlan *) stage->data;
  const guint8 *alpha = stage->in->row;
  const gint width = stage->width;

  if (alpha != stage->band->opaque &&
      !g_atomic_int_get (&plan->saw_transparency))
    g_atomic_int_set (&plan->saw_transparency, TRUE);
  if (stylize_row_is_flat (alpha, width))
    memset (out, alpha[0] >= plan->least_inside ? 255 : 0, width);
  else
    stylize_orc_sides (out, alpha, plan->least_inside, width);
  if (stage->margin.x)
    stylize_sieve_pad (out, width, 255);
}

enum { ALPHA, RAW, SIEVED };

/* Without a sieve this still copies: the source cannot be read sideways. */
static void
make_mended (const StylizeStage *stage, gint y, gpointer out)
{
  const guint8 *alpha = stage->in[ALPHA].row, *raw = stage->in[RAW].row,
               *sieved = stage->in[SIEVED].row;

  if (sieved == raw || memcmp (sieved, raw, stage->width) == 0)
    memcpy (out, alpha, stage->width);
  else
    stylize_orc_mend (out, alpha, raw, sieved, stage->width);
}

StylizeArea
stylize_matte_find (StylizeMattePlan *plan, StylizeGraph *graph)
{
  const gboolean sieves = plan->speck.x > 0;
  const StylizeSignal alpha = stylize_source_alpha (graph);
  const StylizeSignal raw = STYLIZE_STAGE (make_sides, .data = plan,
      .in = { { alpha } }, .margin = { sieves ? STYLIZE_MAX_SPECK : 0, 0 },
      .bytes = TRUE);
  const StylizeSignal sides = sieves ? stylize_despeckle (raw, plan->speck)
                                     : raw;
  const StylizeSignal mended = STYLIZE_STAGE (make_mended,
      .in = { [ALPHA] = { alpha }, [RAW] = { raw }, [SIEVED] = { sides } },
      .bytes = TRUE);

  return (
      StylizeArea){ plan, sides, mended, alpha, .size = sides.stage->extent };
}
