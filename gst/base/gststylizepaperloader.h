/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Makes olkline's paper follow `paper-location`. While the element runs, files
 * load on a thread of their own, so that no frame waits for one. */

#pragma once

#include "base/gststylizefilter.h"
#include "base/gststylizepaper.h"

/* Starts zeroed, but for `element`. */
typedef struct {
  GstBaseTransform *element;

  /* Under the element's object lock. */
  gchar *location; /* the property's value */
  gchar *loaded_location; /* that of `paper`, to go back to */
  GstStylizePaper *paper; /* NULL for generated paper */
  GstVideoInfo info; /* of the video; zeroed until that is known */
  GThreadPool *thread; /* from start to stop */
  gboolean is_pending; /* `location` is waiting to be loaded */

  /* The streaming thread's: it keeps the last frame's sheet alive. */
  GstStylizePaper *frame_paper;
} GstStylizePaperLoader;

/* Call with the object lock. If the file turns out to be unusable while the
 * element runs, it posts a warning and `location` goes back. */
void gst_stylize_paper_loader_request (
    GstStylizePaperLoader *self, const gchar *location);

/* Loads the first paper before it returns, or posts an error. */
gboolean gst_stylize_paper_loader_start (GstStylizePaperLoader *self);
void gst_stylize_paper_loader_stop (GstStylizePaperLoader *self);
void gst_stylize_paper_loader_clear (GstStylizePaperLoader *self);

/* Whether starting would read a file. */
gboolean gst_stylize_paper_loader_has_file (GstStylizePaperLoader *self);

/* Fits the paper to a new video, and any paper that loads later. */
gboolean gst_stylize_paper_loader_configure (
    GstStylizePaperLoader *self, const GstVideoInfo *info, GError **error);

/* A frame's sheet, or NULL without a paper. It lasts until the next call. */
gboolean gst_stylize_paper_loader_get_sheet (GstStylizePaperLoader *self,
    const GstVideoInfo *info, const StylizeSheet **sheet, GError **error);
