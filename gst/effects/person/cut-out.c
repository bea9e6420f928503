/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/person/cut-out.h"

#include "graph/mask.h"
#include "orc/frame-rows-orc.h"
#include "orc/person-orc.h"

static void
cut_out_strip (
    StylizeBand *band, const StylizeInput *matte, guint8 *const alpha[2])
{
  band->result = *stylize_band_source (band);
  STYLIZE_FOR_EACH_LINE (line, band) {
    const guint8 **row = &band->result.rows[STYLIZE_ALPHA][line];

    stylize_orc_multiply (alpha[line], *row ? *row : band->opaque,
        matte->ends[line], band->width);
    *row = alpha[line];
  }
}

static void
cut_out_pixels (StylizeBand *band, const guint8 *matte, gboolean is_opaque)
{
  const gint bits = (gint) stylize_format_alpha_bits (band->format);
  const gboolean is_high = band->format->offset[STYLIZE_ALPHA] % 2;
  const guint8 *in = stylize_band_source_pixels (band);
  guint8 *out = stylize_band_target_pixels (band);

  if (is_opaque)
    stylize_orc_cut_out_opaque_4 (out, in, matte, ~bits, band->width);
  else
    stylize_orc_cut_out_4 (out, in, matte, bits, is_high ? 1 : 256,
        is_high ? G_MAXUINT16 : 256, band->width);
}

void
stylize_cut_out (
    StylizeGraph *graph, const StylizeImage *matte, gboolean is_opaque)
{
  StylizeBand *band = graph->band;
  const StylizeInput *enlarged = STYLIZE_OUTPUT (
      stylize_source_mask (graph, matte));
  guint8 *alpha[2];

  stylize_scratch_rows (&band->scratch, alpha, sizeof alpha, band->width);
  STYLIZE_FOR_EACH_STRIP (graph) {
    if (band->format->layout == STYLIZE_LAYOUT_PACKED_4)
      cut_out_pixels (band, enlarged->row, is_opaque);
    else
      cut_out_strip (band, enlarged, alpha);
    stylize_band_put (band);
  }
}
