/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* An image file as olkline's paper. A paper never changes once made, so threads
 * share it by reference. */

#pragma once

#include "effects/paint/paper.h"

typedef struct {
  GObject *image; /* a GdkPixbuf */
  GstVideoInfo info; /* zeroed until the paper is fitted */
  StylizeSheet sheet; /* the image, for that video */
} GstStylizePaper;

/* Errors name the file and the cause. */
GstStylizePaper *gst_stylize_paper_load (const gchar *location, GError **error);

/* The same image with a sheet for this video: `paper`, if it has one. */
GstStylizePaper *gst_stylize_paper_fit (
    GstStylizePaper *paper, const GstVideoInfo *info, GError **error);

GstStylizePaper *gst_stylize_paper_ref (GstStylizePaper *paper);
void gst_stylize_paper_unref (GstStylizePaper *paper);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GstStylizePaper, gst_stylize_paper_unref)
