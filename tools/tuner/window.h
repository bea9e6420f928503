/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The tuner's window, which joins a source, the gallery, the panel and the
 * outlets. */

#pragma once

#include "tuner/outlet.h"
#include "tuner/panel.h"
#include "tuner/source.h"

typedef struct {
  GtkWidget *widget, *header, *view, *line;
  Source source;
  Gallery gallery;
  Panel panel;
  Output recording, loopback;
} Window;

/* Closing it ends the main loop. */
gboolean window_init (Window *window, GError **error);

/* Finishes what is being written, and stops all video. */
void window_clear (Window *window);
