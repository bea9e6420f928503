/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The large picture. It can show the video before the style, which never
 * reaches an output, or nothing at all, which saves drawing it. */

#pragma once

#include <gtk/gtk.h>

#include "tuner/studio.h"

typedef struct {
  GtkWidget *widget;
  GtkWidget *before, *after; /* views */
  gboolean is_hidden, is_clean;

  /* private */
  GtkWidget *stack, *blank, *notices;
  gboolean shows_before;
} Screen;

/* The notices lie over it, so that no control moves when one comes. */
void screen_init (Screen *screen, GtkWidget *notices, Studio *studio);

void screen_show_before (Screen *screen, gboolean shows_before);
void screen_hide (Screen *screen, gboolean is_hidden);

/* A clean screen has the picture alone, on black. */
void screen_set_clean (Screen *screen, gboolean is_clean);
