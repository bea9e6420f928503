/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The chosen card's effects with their controls, and what acts on its chain. */

#pragma once

#include "tuner/gallery.h"

typedef struct {
  Gallery *gallery;
  GtkWidget *widget, *sections, *save, *delete;
} Panel;

void panel_init (Panel *panel, Gallery *gallery);

/* For when another card is chosen, or its chain is new. */
void panel_refresh (Panel *panel);
