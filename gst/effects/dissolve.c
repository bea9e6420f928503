/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/dissolve.h"

#include <string.h>

/* Then its bytes mix as they lie, with no unpacking. */
static gboolean
is_opaque_and_packed (StylizeReader *reader, gint y)
{
  return reader->image->format->layout == STYLIZE_LAYOUT_PACKED_4 &&
      stylize_reader_is_opaque (reader, y, stylize_image_span (reader->image));
}

void
stylize_dissolve (gpointer dissolve, StylizeGraph *graph)
{
  const StylizeDissolve *self = dissolve;
  StylizeBand *band = graph->band;
  StylizeReader over;

  stylize_reader_init (&over, &self->over, &band->scratch);
  stylize_walk_set_flat_mix (graph, self->share);
  STYLIZE_FOR_EACH_STRIP (graph) {
    if (is_opaque_and_packed (&over, band->y) &&
        is_opaque_and_packed (&band->reader, band->y))
      memcpy (stylize_band_target_pixels (band),
          stylize_reader_pixels (&over, band->y, stylize_band_span (band)),
          (gsize) 4 * band->width);
    else
      stylize_reader_strip (
          &over, band->y, stylize_band_span (band), &band->result);
    stylize_band_put (band);
  }
}

void
stylize_dissolve_to_black (gpointer unused, StylizeGraph *graph)
{
  StylizeBand *band = graph->band;
  const StylizeFill black = stylize_band_flat_fill (band, 0x000000);

  STYLIZE_FOR_EACH_STRIP (graph) {
    band->result = black.strip;
    stylize_band_put (band);
  }
}
