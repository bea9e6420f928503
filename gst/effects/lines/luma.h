/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* L, the signal that lines are found in: premultiplied luma, smoothed in space
 * and then in time. Rows are bytes in the format's luma range. */

#pragma once

#include "effects/effect.h"
#include "effects/lines/operators.h"

#define STYLIZE_MAX_DENOISE 4

/* The average over time, which all bands share. Each band updates its own rows
 * in place, and works on a copy of those that it needs from its neighbours. */
typedef struct {
  StylizeScratch memory;
  gint16 *average;
  gint16 *borrowed[STYLIZE_MAX_THREADS];
  gint margin;
  gint motion, keep_step; /* see stylize_orc_stabilize() */
  gboolean in_use;
  gboolean has_past;
} StylizeHistory;

typedef struct _StylizeLuma StylizeLuma;

typedef struct {
  StylizeLuma *luma;
  StylizeRing ring;
} StylizeLumaStage;

struct _StylizeLuma {
  StylizeRing *rows;

  /* private */
  const StylizeBand *band;
  const StylizeHistory *history;
  StylizeReader *reader;
  StylizeLumaStage stages[STYLIZE_MAX_DENOISE + 2];
  guint8 *black, *premultiplied, *smoothed;
};

/* `margin` is how far a band looks past its own rows. */
gboolean stylize_history_prepare (StylizeHistory *history,
    const StylizePicture *picture, gdouble stability, gint margin);
void stylize_history_clear (StylizeHistory *history);

/* The band must ask for every one of its own rows, and for none again after it
 * has left the window. */
void stylize_luma_init (StylizeLuma *luma, StylizeBand *band,
    StylizeReader *reader, const StylizeWindow *window, gint denoise,
    const StylizeHistory *history);
