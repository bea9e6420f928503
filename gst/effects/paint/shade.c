/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/shade.h"

#include <string.h>

#include "graph/resample.h"
#include "orc/paint-orc.h"

/* Of white: how far below the threshold ruled hatching has its full strength.
 */
#define RULED_DEPTH 0.2
/* Of white: how far above the darkest third the pencil may begin. Its first
 * strokes are faint. */
#define PENCIL_HEADROOM 0.15
/* What the darkest tone has beyond `shade`, to fill most of the gaps. */
#define GAP_DEPTH 0.3

void
stylize_shade_prepare (StylizeShade *self, const StylizeShadeSettings *settings,
    const StylizeContext *context, const StylizeExposure *exposure)
{
  self->settings = settings;
  if (settings->shade == 0)
    return;

  const StylizeFormat *format = context->image->format;
  const gboolean is_pencil = settings->style == STYLIZE_SHADE_STYLE_PENCIL;
  const gdouble white = exposure->dim_white;
  const gdouble threshold = fmin (settings->threshold * white,
      exposure->darkest_third + (is_pencil ? PENCIL_HEADROOM * white : 0));
  const gdouble top = is_pencil ? fmin (settings->shade + GAP_DEPTH, 1)
                                : settings->shade;

  self->start = stylize_byte (format->zero[0] + threshold * format->span);
  self->depth = is_pencil ? self->start - format->zero[0]
                          : stylize_byte (RULED_DEPTH * white * format->span);
  self->scale = (gint) (top * G_MAXUINT16 / MAX (self->depth, 1));
  stylize_hatching_prepare (&self->hatching, settings->style, context->image);
  if (is_pencil)
    stylize_letterbox_find (&self->letterbox, context);
}

enum { STRENGTH, DARKNESS };

static void
make_ruled (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeShade *self = stage->data;
  const StylizeInput *luma = &stage->in[DARKNESS];
  const StylizeHatchingTracks tracks = stylize_hatching_tracks (
      &self->hatching, stage->band->in, stage->x, y);
  guint8 *hatch = stage->spare[0];

  memcpy (out, stage->in[STRENGTH].row, stage->width);
  stylize_orc_hatch (
      hatch, tracks.profile, tracks.phase, tracks.travel, stage->width);
  (luma->signal.stage->level.x ? stylize_orc_shade_pairs : stylize_orc_shade) (
      out, luma->row, hatch, self->start, self->depth, self->scale,
      (stage->width + 1) / 2);
}

static void
make_tone (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeShade *self = stage->data;

  stylize_orc_tone (
      out, stage->in->row, self->start, self->depth, self->scale, stage->width);
}

static void
make_pencilled (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeShade *self = stage->data;
  const StylizeImage *image = stage->band->in;
  const StylizeSpan lit = stylize_letterbox_lit (&self->letterbox, image, y);
  const guint8 *strength = stage->in[STRENGTH].row,
               *tone = stage->in[DARKNESS].row;
  const gint x = CLAMP (lit.start - stage->x, 0, stage->width);
  const gint n = CLAMP (lit.end - stage->x, x, stage->width) - x;
  const StylizeHatchingTracks tracks = stylize_hatching_tracks (
      &self->hatching, image, stage->x + x, y);

  if (n < stage->width)
    memcpy (out, strength, stage->width);
  stylize_orc_pencil_shade ((guint8 *) out + x, strength + x, tone + x,
      tracks.profile, tracks.phase, tracks.travel, tracks.tooth,
      stylize_byte (255 * self->settings->shade), n);
}

/* With a sample for every pixel, or for every two. */
static StylizeSignal
spread (StylizeSignal in)
{
  return in.stage->level.x > 0 ? stylize_spread (in, 1) : in;
}

StylizeSignal
stylize_shade_add (
    const StylizeShade *self, StylizeSignal strength, StylizeSignal luma)
{
  if (self->settings->shade == 0)
    return strength;
  if (self->settings->style == STYLIZE_SHADE_STYLE_RULED)
    return STYLIZE_STAGE (make_ruled, .data = self,
        .in = { [STRENGTH] = { strength }, [DARKNESS] = { spread (luma) } },
        .bytes = TRUE);

  const StylizeSignal tone = STYLIZE_STAGE (
      make_tone, .data = self, .in = { { luma } }, .bytes = TRUE);

  return STYLIZE_STAGE (make_pencilled, .data = self,
      .in = { [STRENGTH] = { strength },
          [DARKNESS] = { stylize_repeat (spread (tone), 0) } },
      .bytes = TRUE);
}
