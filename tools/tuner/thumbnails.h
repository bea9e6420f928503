/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Once a second, gives a small copy of the unstyled picture to each card that
 * is in sight. It also watches that picture for green cloth. */

#pragma once

#include "tuner/gallery.h"
#include "tuner/screen.h"
#include "tuner/source.h"

#define THUMBNAIL_WIDTH 104
#define THUMBNAIL_HEIGHT 58

typedef struct {
  Gallery *gallery;
  const Source *source;
  const Screen *screen; /* while it is hidden, the cards keep their pictures */
  void (*found_cloth) (gpointer data);
  gpointer data;

  /* private */
  gchar *cloth_keyer; /* or NULL */
  guint timeout, n_ticks;
} Thumbnails;

void thumbnails_start (Thumbnails *thumbnails);
void thumbnails_stop (Thumbnails *thumbnails);

/* For when the input changes. */
void thumbnails_restart (Thumbnails *thumbnails);

/* What must go before the chain on this input, or NULL. */
const gchar *thumbnails_get_keyer (
    const Thumbnails *thumbnails, const Chain *chain);
