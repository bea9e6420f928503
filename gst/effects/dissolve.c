/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/dissolve.h"

#include "graph/source.h"

void
stylize_dissolve (gpointer dissolve, StylizeGraph *graph)
{
  const StylizeDissolve *self = dissolve;
  StylizeBand *band = graph->band;
  StylizeReader over;

  stylize_reader_init (&over, &self->over, &band->scratch);
  stylize_walk_set_mix (stylize_source_constant (graph, self->share));
  STYLIZE_FOR_EACH_STRIP (graph) {
    stylize_reader_strip (&over, band->y, &band->result);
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
