/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A random but reproducible job for one of the five filters. */

#pragma once

#include "support/rig.h"

#define JOB_FRAMES 3

typedef struct {
  GstElement *element;
  GstVideoInfo info;
  gint n_fields;
  GstBuffer *frames[JOB_FRAMES];
  Picture *depth, *normals; /* either may be NULL */
  gboolean depth_inverse;
  guint depth_far;
  GstSample *depth_sample, *normal_sample;
  GString *description;
} Job;

Job *job_new (guint32 seed);
void job_free (Job *job);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Job, job_free)

/* Takes a frame, and returns it with the job's maps attached. */
GstBuffer *job_attach_maps (const Job *job, GstBuffer *frame);

/* Sets a property to any value in its range, often an extreme. Notes it in
 * `description`, unless that is NULL. */
void set_at_random (
    GObject *object, GParamSpec *spec, GRand *rand, GString *description);
