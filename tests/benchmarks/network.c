/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* personmatte's network alone, on a picture that is in place already. */

#include "network/network.h"

#include "benchmarks/contender.h"
#include "network/model.h"
#include "support/scenes.h"

typedef struct {
  Contender parent;
  StylizeNetwork *network;
} Network;

static void
run (Contender *contender, const guint8 *in, guint8 *out)
{
  g_assert_true (stylize_network_run (((Network *) contender)->network, NULL));
}

static void
clear (Contender *contender)
{
  stylize_network_free (((Network *) contender)->network);
}

Contender *
contender_new_network (const GstVideoInfo *info)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) model = stylize_model_find (
      STYLIZE_MODEL_LANDSCAPE, &error);
  StylizeNetwork *network = model ? stylize_network_new (model, &error) : NULL;

  if (!network)
    g_error ("%s", error->message);

  g_autoptr (Picture) photo = scene_photo (
      "astronaut", network->width, network->height);
  gfloat *input = network->input;

  FOR_EACH_PIXEL (photo, x, y) {
    for (gint c = 0; c < 3; c++)
      *input++ = (gfloat) picture_at (photo, x, y)[c];
  }
  return g_memdup2 (
      &(Network){ { NULL, run, clear, *info }, network }, sizeof (Network));
}
