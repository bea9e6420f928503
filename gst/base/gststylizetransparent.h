/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The property `transparent`, which needs a format with alpha. */

#pragma once

#include <gst/video/video.h>

/* Its row in a table of properties. */
#define GST_STYLIZE_TRANSPARENT_PROPERTY(blurb) \
  { \
    "transparent", "Transparent", (blurb), GST_STYLIZE_BOOLEAN, \
        G_STRUCT_OFFSET (GstStylizeCommonSettings, transparent), \
        .flags = GST_STYLIZE_COMMON | GST_STYLIZE_OUTSIDE_LOOKS | \
        GST_STYLIZE_SHAPES_CAPS \
  }

/* Narrows a pad's answer to a caps query to the formats with alpha. */
void gst_stylize_transparent_narrow (GstPad *pad, GstQuery *query);

/* Narrows it further, so that a neighbour with a choice does not pick A420.
 * From I420 to A420, videoconvert fills alpha with 128. */
void gst_stylize_transparent_avoid_a420 (GstQuery *query);

/* For a stream's first caps. Without alpha, it posts an error and fails. */
gboolean gst_stylize_transparent_require (
    GstElement *element, const GstVideoInfo *info);

/* For each frame. It warns when alpha is wanted and has not come. */
void gst_stylize_transparent_check (GstElement *element, gboolean transparent,
    const GstVideoInfo *info, gboolean *warned);
