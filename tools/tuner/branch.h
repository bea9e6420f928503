/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* An output of the studio, and the button that turns it on. A branch that fails
 * or falls behind holds up no other. */

#pragma once

#include "tuner/notice.h"
#include "tuner/studio.h"

typedef struct {
  Studio *studio;
  GtkWidget *button; /* it runs while this is down */
  GstElement *bin; /* NULL while it does not */
  Watch watch;
} Branch;

/* `toggled` is called with `data`. */
void branch_init (Branch *branch, Studio *studio, const gchar *label,
    const gchar *tip, GCallback toggled, gpointer data);

/* `launch` begins with an element called "head", and has a leaky queue. */
gboolean branch_make (Branch *branch, const Launch *launch, GError **error);

/* A failure to start comes as trouble. */
void branch_start (Branch *branch);

/* Ends its stream, and waits for all of that to pass. */
gboolean branch_drain (Branch *branch, GError **error);

/* Stops it if it runs, and lets the button up. */
void branch_stop (Branch *branch);

gboolean branch_is_wanted (const Branch *branch);
