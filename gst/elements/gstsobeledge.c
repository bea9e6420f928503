/* SPDX-License-Identifier: LGPL-2.1-or-later */

/**
 * SECTION:element-sobeledge
 * @title: sobeledge
 *
 * Finds edges and draws them in one colour, on a plain background or over the
 * video.
 *
 * ## Example launch line
 * |[
 * gst-launch-1.0 v4l2src ! sobeledge look=cartoon ! videoconvert ! autovideosink
 * ]|
 */

#include "base/gststylizelines.h"
#include "effects/paint/sobeledge.h"
#include "elements/gststylizeelements.h"

static const GstStylizeProperty properties[] = {
  { "edge-color", "Edge color", "Colour of the lines, as 0xRRGGBB",
      GST_STYLIZE_COLOR, G_STRUCT_OFFSET (StylizeSobelEdgeSettings, edge_color),
      .default_number = 0xffffff },
  { NULL },
};

static const GstStylizeLook looks[] = {
  { "line-drawing", "Grey pencil on white",
      "edge-color=0x404040 background-color=0xffffff denoise=1 stability=0.75 "
      "threshold=0.08 gain=2" },
  { "comic", "Black lines over the video",
      "edge-color=0x000000 edges-only=0 operator=extract denoise=1 "
      "stability=0.75 threshold=0.04 gain=10 reference-height=540" },
  { "geometry", "Black on white, from depth and normals alone",
      "edge-color=0x000000 background-color=0xffffff operator=diagonal "
      "luma-weight=0 depth-threshold=0.05 normal-weight=0.25 threshold=0.02 "
      "gain=8" },
  { "webcam", "Black ink on white, for a camera",
      GST_STYLIZE_WEBCAM_LINES "threshold=0.01 gain=1.2 edge-color=0x000000 "
                               "background-color=0xffffff" },
  { "cartoon", "Black ink over flat colours, for a camera",
      GST_STYLIZE_WEBCAM_LINES "threshold=0.015 gain=1.2 edge-color=0x000000 "
                               "edges-only=0 flatten=1 tones=10" },
  { "portrait", "Graphite on white, for a face",
      GST_STYLIZE_PORTRAIT_LINES
      "threshold=0.009 gain=1.05 edge-color=0x202024 background-color=0xffffff "
      "shade=0.55 shade-threshold=0.55 shade-style=pencil" },
  { "illustration", "Fine dark lines over smooth, rich colour, for a face",
      GST_STYLIZE_PORTRAIT_LINES "threshold=0.014 gain=0.8 edge-color=0x1c0e12 "
                                 "edges-only=0 flatten=1 flatten-style=wash" },
  { NULL },
};

static const GstStylizeDescription description = {
  .long_name = "Sobel edges",
  .summary =
      "Draws the video's edges as a line drawing, or as outlines over it",
  .effect = &stylize_sobeledge,
  .settings_size = sizeof (StylizeSobelEdgeSettings),
  .caps = STYLIZE_CAPS (STYLIZE_FORMATS),
  .properties = properties,
  .looks = looks,
};

GST_ELEMENT_REGISTER_DEFINE (sobeledge, "sobeledge", GST_RANK_NONE,
    gst_stylize_filter_subclass (
        GST_TYPE_STYLIZE_LINES, "GstSobelEdge", &description));
