/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* An image file as olkline's paper. A paper never changes once made, so threads
 * share it by reference. */

#pragma once

#include "effects/paint/paper.h"

typedef struct _GstStylizePaper GstStylizePaper;

/* Errors name the file and the cause. */
GstStylizePaper *gst_stylize_paper_load (const gchar *location, GError **error);

/* A paper of the same image that has a sheet for this video. */
GstStylizePaper *gst_stylize_paper_fit (
    GstStylizePaper *paper, const GstVideoInfo *info, GError **error);

/* NULL unless the paper was fitted to this video. */
const StylizeSheet *gst_stylize_paper_get_sheet (
    const GstStylizePaper *paper, const GstVideoInfo *info);

GstStylizePaper *gst_stylize_paper_ref (GstStylizePaper *paper);
void gst_stylize_paper_unref (GstStylizePaper *paper);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GstStylizePaper, gst_stylize_paper_unref)
