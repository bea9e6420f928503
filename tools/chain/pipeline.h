/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Pipelines made from descriptions. */

#pragma once

#include <gst/gst.h>

/* How long a source may send nothing before it is given up. It is counted in
 * polls, so that time under Ctrl-Z is left out. */
#define PATIENCE_SECONDS 20
#define POLLS_PER_SECOND 20

/* Ends a pipeline whose frames are to be pulled. */
#define PIPELINE_TAP " ! appsink name=tap sync=false max-buffers=1"

/* A GstPipeline that is stopped when it is freed. */
typedef GstElement Pipeline;

Pipeline *pipeline_new (const gchar *description, GError **error);
void pipeline_stop (Pipeline *pipeline);
void pipeline_free (Pipeline *pipeline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Pipeline, pipeline_free)

/* A floating bin, whose pads lead to the elements called "head" and "tail". */
GstElement *pipeline_new_bin (const gchar *description, GError **error);

/* The pipeline keeps the reference. NULL if it has no such element. */
gpointer pipeline_get (Pipeline *pipeline, const gchar *name);

/* Adds a probe to the element's pad of that name. */
gulong pipeline_probe (GstElement *element, const gchar *pad_name,
    GstPadProbeType type, GstPadProbeCallback callback, gpointer data,
    GDestroyNotify destroy);

gboolean pipeline_play (Pipeline *pipeline, GError **error);

/* Waits for the next sample at the tap. NULL with no error is the end. */
GstSample *pipeline_pull (Pipeline *pipeline, GError **error);

/* Plays the pipeline until a sample is at the tap. The end is an error. */
GstSample *pipeline_pull_first (Pipeline *pipeline, GError **error);

/* Fails as missing unless the element is installed, or NULL. */
gboolean pipeline_require (const gchar *element, GError **error);
