/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* neonize's colour. With c the source's, turned by hue-shift, color-mode=source
 * is c itself, and color-mode=hue is:
 *
 *   s     = max (c) - min (c)
 *   f     = max (s, neutral-threshold, 1/255)
 *   color = (c - min (c) + (f - s) * neutral-color) / f
 *
 * That depends only on the differences p = R - G and q = B - G. Those are
 * linear in Cb and Cr, so the colour is made once per chroma sample: the
 * source's, or those that the operator has gathered along its lines. */

#pragma once

#include "effects/paint/painter.h"

/* How far from a strip's lines it may read m. */
#define STYLIZE_HUE_ROWS 24

/* One channel of the colour; see stylize_orc_hue_color(). */
typedef struct {
  gint p, q, least, greatest; /* Q_CODE_FINE */
  gint bias; /* Q_CODE_SUM */
} StylizeHueWeights;

typedef enum {
  STYLIZE_COLOR_MODE_HUE,
  STYLIZE_COLOR_MODE_SOURCE,
} StylizeColorMode;

/* Each field is the property of that name. */
typedef struct {
  StylizeColorMode color_mode;
  gdouble hue_shift; /* degrees */
  guint neutral_color; /* the colour on greys, 0xRRGGBB */
  gdouble neutral_threshold; /* saturation below which it shows, from 0 to 1 */
} StylizeHueSettings;

typedef struct {
  StylizeBand *band;
  const StylizeHueSettings *settings;
  gboolean is_transparent;
  guint8 neutral[3]; /* its codes */
  StylizeDot turn[3]; /* from codes to turned codes */
  /* The hue comes from two channels, this one and the last: R and B, counted
   * from G, or Cb and Cr, counted from neutral. */
  gint first_channel;
  gint to_p[2], to_q[2]; /* the weights of those two */
  gint least_saturation; /* the floor of f, as p is scaled */
  StylizeHueWeights weights[3];
  const StylizeInput *enlarged[3]; /* the colour, from the operator's hue */
  const StylizeInput *lines; /* or else where the source's is needed */

  /* Working rows. */
  gint16 *p, *q, *divisor; /* the divisor is f */
  gint16 *least, *greatest; /* of p, 0 and q */
  guint8 *color[2][3]; /* by line; a hue has one, at the size of the chroma */
  guint8 *wide[3]; /* subsampled rows at one sample a pixel */
} StylizeHue;

/* `chroma` is the operator's hue, if it has one. */
void stylize_hue_init (StylizeHue *self, const StylizeHueSettings *settings,
    const StylizePainter *painter, const StylizeSignal chroma[2]);

/* The current strip's colour. Where m is 0 it may be anything, unless the
 * painter is transparent: beside a line, it shows when the picture is scaled.
 */
void stylize_hue_strip (StylizeHue *self, StylizeStrip *color);
