/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Counts of small whole numbers. Bands may count into one atomically: their
 * order changes nothing. */

#pragma once

#include <glib.h>

#define STYLIZE_N_BINS 1024

typedef struct {
  gint counts[STYLIZE_N_BINS];
} StylizeHistogram;

/* The last bin takes all that lies beyond it. */
static inline gint *
stylize_histogram_bin (StylizeHistogram *self, guint value)
{
  return &self->counts[MIN (value, STYLIZE_N_BINS - 1)];
}

/* Of the values from `least` up, the lowest that `share` of them do not exceed;
 * 0 if there are none. */
static inline gint
stylize_histogram_quantile (
    const StylizeHistogram *self, gint least, gdouble share)
{
  gint total = 0, below = 0;

  for (gint bin = least; bin < STYLIZE_N_BINS; bin++)
    total += self->counts[bin];
  for (gint bin = least; total > 0 && bin < STYLIZE_N_BINS; bin++) {
    below += self->counts[bin];
    if (below >= share * total)
      return bin;
  }
  return 0;
}
