/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Runs a function on the bands of a picture, one thread each. */

#pragma once

#include "frame/band.h"

#define STYLIZE_MAX_THREADS 64

typedef struct _StylizeWorkers StylizeWorkers;

/* Takes its working rows from the band, and then walks the band's strips. */
typedef void (*StylizeBandFunc) (gpointer data, StylizeBand *band);

StylizeWorkers *stylize_workers_new (GstElement *element);
void stylize_workers_free (StylizeWorkers *workers);

/* Asks for n_threads, 0 being one per core. Returns how many there are, the
 * caller included: that is the number of bands. */
gint stylize_workers_resize (StylizeWorkers *workers, guint n_threads);

gboolean stylize_workers_run (StylizeWorkers *workers, const StylizeImage *in,
    const StylizeImage *out, StylizeBandFunc func, gpointer data,
    GError **error);

/* TRUE if the last run, which must have succeeded, found all its input opaque.
 */
gboolean stylize_workers_saw_opaque (const StylizeWorkers *workers);
