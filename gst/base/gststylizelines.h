/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The base class of sobeledge, neonize and olkline. It adds the properties that
 * find and paint lines, and asks for depth and normals. Its elements' settings
 * begin with a StylizeLineSettings. */

#pragma once

#include "base/gststylizefilter.h"

#define GST_TYPE_STYLIZE_LINES (gst_stylize_lines_get_type ())

/* What the webcam looks begin with, and the portrait looks. */
#define GST_STYLIZE_WEBCAM_LINES \
  "operator=ink auto-exposure=true chroma-weight=1 denoise=1 stability=0.9 " \
  "reference-height=540 "
#define GST_STYLIZE_PORTRAIT_LINES \
  "operator=pencil auto-exposure=true chroma-weight=1 denoise=0 " \
  "stability=0.9 reference-height=720 "

typedef GstStylizeFilter GstStylizeLines;
typedef GstStylizeFilterClass GstStylizeLinesClass;

GType gst_stylize_lines_get_type (void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GstStylizeLines, gst_object_unref)
