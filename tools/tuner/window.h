/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The tuner's window, which joins the studio, its source and its outputs to the
 * gallery and the panel. */

#pragma once

#include "live/options.h"
#include "live/remote.h"
#include "tuner/panel.h"
#include "tuner/recording.h"
#include "tuner/screen.h"
#include "tuner/sending.h"
#include "tuner/thumbnails.h"

typedef struct {
  GtkWidget *widget, *header, *footer, *line, *mirror;
  Studio studio;
  Watch watch;
  Remote remote;
  Source source;
  Screen screen;
  Gallery gallery;
  Thumbnails thumbnails;
  Panel panel;
  Recording recording;
  Sending camera, obs;
  GError *refusal; /* why the chosen card is not being drawn, or NULL */
} Window;

/* Closing it ends the main loop. `device` is the virtual camera's. */
gboolean window_init (Window *window, const gchar *device, GError **error);

/* Finishes what is being written, and stops all video. */
void window_clear (Window *window);

/* Gives the line the settings of the moment. */
void window_write_line (Window *window);

/* The picture alone, on the whole screen. */
void window_set_clean (Window *window, gboolean is_clean);
