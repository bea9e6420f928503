/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The color of color-mode=hue. With c a colour, turned by hue-shift:
 *
 *   s   = max (c) - min (c)
 *   f   = max (s, neutral-threshold, 1/255)
 *   color = (c - min (c) + (f - s) * neutral-color) / f
 *
 * That depends only on the differences p = R - G and q = B - G. Those are
 * linear in Cb and Cr, so the color is made once per chroma sample: the
 * source's, or those that operator=ink has gathered along its lines. */

#pragma once

#include "frame/resample.h"
#include "frame/tiles.h"

/* One channel of the color; see stylize_orc_hue_color(). */
typedef struct {
  gint p, q, least, greatest; /* Q_CODE_FINE */
  gint bias; /* Q_CODE_SUM */
} StylizeHueWeights;

/* What all bands of a picture share. */
typedef struct {
  const StylizePlane *planes; /* of Cb and Cr; NULL to take the source's hue */

  /* private */
  /* The source's hue comes from two channels, this one and the last: R and B,
   * counted from G, or Cb and Cr, counted from neutral. */
  gint first_channel;
  gint to_p[2], to_q[2]; /* the weights of those two, or of the planes */
  gint least_saturation; /* the floor of f, as p is scaled */
  StylizeHueWeights weights[3];
} StylizeHuePlan;

typedef struct {
  const StylizeHuePlan *plan;
  StylizeBand *band;

  /* private */
  gint16 *p, *q, *divisor; /* the divisor is f */
  guint8 *color[3]; /* at the size of the chroma */
  guint8 *wide; /* its luma at one sample a pixel */
  StylizeGraph graph;
  StylizeSignal enlarged[3]; /* the planes' color */
} StylizeHue;

/* From a colour's three parts to RGB, turned about the grey axis. */
void stylize_hue_turn (
    const gdouble to_rgb[3][3], gdouble degrees, gdouble turned[3][3]);

/* Call once `planes` is set. */
void stylize_hue_prepare (StylizeHuePlan *plan, const StylizeFormat *format,
    gdouble degrees, guint neutral_color, gdouble neutral_threshold);

void stylize_hue_init (
    StylizeHue *self, const StylizeHuePlan *plan, StylizeBand *band);

/* The current strip's color, with or without the plan's planes. Outside the
 * spans it may be anything. */
void stylize_hue_of_planes (StylizeHue *self, StylizeStrip *color);
void stylize_hue_of_source (
    StylizeHue *self, const StylizeSpans *spans, StylizeStrip *color);
