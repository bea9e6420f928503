/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A random but reproducible job for one of the five filters. */

#pragma once

#include "support/rig.h"

#define JOB_FRAMES 3

typedef struct {
  guint32 seed;
  gchar *settings; /* "name=value name=value" */
  gint filter; /* its index in all_filters */
  GstElement *element;
  GstVideoInfo info;
  gint n_fields;
  GstBuffer *frames[JOB_FRAMES];
  Picture *depth, *normals, *mask; /* any may be NULL */
  GstVideoRectangle boxes[3];
  gint n_boxes;
  gboolean depth_inverse;
  guint depth_far;
  GstSample *depth_sample, *normal_sample, *mask_sample;
  GString *description;
} Job;

/* The seed decides the element and the video, and the settings too if they are
 * NULL. */
Job *job_new (guint32 seed, const gchar *settings);
void job_free (Job *job);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Job, job_free)

/* Takes a frame, and returns it with the job's maps attached. */
GstBuffer *job_attach_maps (const Job *job, GstBuffer *frame);

typedef enum {
  JOB_PLAIN,
  JOB_AWKWARD, /* odd layouts on both sides, and new threads on each frame */
  JOB_POOLED, /* frames that the filter may draw on */
} JobWay;

/* Runs the job, which can be done once, and returns the MD5 of its pixels. */
gchar *job_checksum (const Job *job, JobWay way);

/* Sets a property to any value in its range, often an extreme. */
void set_at_random (GObject *object, GParamSpec *spec, GRand *rand);
