/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Where the tuned video goes besides the screen: a recording, or a loopback
 * device. It keeps the size of its first frame, whatever follows. */

#pragma once

#include "tuner/notice.h"
#include "tuner/relay.h"

typedef enum { OUTLET_RECORDING, OUTLET_LOOPBACK } OutputKind;

typedef struct {
  OutputKind kind;
  GtkWidget *button; /* it runs while this is down */

  Relay *relay; /* NULL until it is fed */
  GstClockTime start, last;
  gchar *path; /* of a recording */
} Output;

void output_init (Output *outlet, OutputKind kind);

/* What is transparent is laid on white or black. */
void output_feed (Output *outlet, const Frame *frame, gboolean on_white);

/* Finishes a recording. */
void output_stop (Output *outlet);
