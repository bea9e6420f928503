/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The neural network that finds people, run by XNNPACK in the caller's thread.
 * XNNPACK's own threads wait for one another by spinning, which makes them a
 * hundred times slower when there are more of them than free cores. */

#pragma once

#include <glib.h>

typedef struct {
  gint width, height;
  gfloat *input; /* R, G and B for each sample, from 0 to 1 */
  gfloat *output; /* the chance that each sample is of a person */

  /* private */
  GPtrArray *weights;
  struct xnn_runtime *runtime;
} StylizeNetwork;

/* The model comes from network/model.h. */
StylizeNetwork *stylize_network_new (GBytes *model, GError **error);
void stylize_network_free (StylizeNetwork *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (StylizeNetwork, stylize_network_free)

gboolean stylize_network_run (StylizeNetwork *self, GError **error);
