/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/gststylizelines.h"

#include "base/gststylizetransparent.h"
#include "effects/paint/painter.h"

#define gst_stylize_lines_parent_class parent_class
G_DEFINE_ABSTRACT_TYPE (
    GstStylizeLines, gst_stylize_lines, GST_TYPE_STYLIZE_FILTER);

GST_STYLIZE_DEFINE_ENUM (GstStylizeOperator, gst_stylize_operator,
    { STYLIZE_OPERATOR_SOBEL, "Sobel: even lines in all directions", "sobel" },
    { STYLIZE_OPERATOR_PREWITT, "Prewitt: a little calmer on noise",
        "prewitt" },
    { STYLIZE_OPERATOR_SCHARR, "Scharr: truest on curves and diagonals",
        "scharr" },
    { STYLIZE_OPERATOR_DIAGONAL, "Four corners: like Sobel, and cheaper",
        "diagonal" },
    { STYLIZE_OPERATOR_ROBERTS, "Roberts cross: half as wide", "roberts" },
    { STYLIZE_OPERATOR_EXTRACT, "Line extraction: thin lines on the dark side",
        "extract" },
    { STYLIZE_OPERATOR_INK,
        "Ink: solid strokes as a person would draw them, for cameras", "ink" },
    { STYLIZE_OPERATOR_PENCIL,
        "Pencil: fine lines, as dark as the edge is strong, for portraits",
        "pencil" });

GST_STYLIZE_DEFINE_ENUM (GstStylizeShadeStyle, gst_stylize_shade_style,
    { STYLIZE_SHADE_STYLE_RULED, "Even hatching", "ruled" },
    { STYLIZE_SHADE_STYLE_PENCIL,
        "Irregular strokes that thicken as the tone darkens", "pencil" });

GST_STYLIZE_DEFINE_ENUM (GstStylizeFlattenStyle, gst_stylize_flatten_style,
    { STYLIZE_FLATTEN_STYLE_AREAS,
        "Even areas, which keep the video's fine contrast", "areas" },
    { STYLIZE_FLATTEN_STYLE_WASH,
        "A smooth wash, which leaves texture to the lines", "wash" });

#define FIELD(name) G_STRUCT_OFFSET (StylizeLineSettings, name)

static const GstStylizeProperty properties[] = {
  { "operator", "Operator", "How edges are found", GST_STYLIZE_ENUM,
      FIELD (strength.op), .default_number = STYLIZE_OPERATOR_SOBEL,
      .enum_type = gst_stylize_operator_get_type },
  { "radius", "Radius",
      "Sample distance in pixels, which sets the width of the lines",
      GST_STYLIZE_UINT, FIELD (strength.radius), 1, 16, 1 },
  { "denoise", "Denoise",
      "Passes of smoothing before edges are found: fewer specks, softer detail",
      GST_STYLIZE_UINT, FIELD (strength.denoise), 0, STYLIZE_MAX_DENOISE, 0 },
  { "stability", "Stability",
      "How much sensor noise is averaged over time, so that lines do not "
      "flicker; motion is followed at once",
      GST_STYLIZE_DOUBLE, FIELD (strength.stability), 0, 1, 0 },
  { "threshold", "Threshold",
      "Edges weaker than this draw nothing; a step from black to white is 4, "
      "or 1 with extract, ink and pencil",
      GST_STYLIZE_DOUBLE, FIELD (strength.threshold), 0, 1, 0 },
  { "gain", "Gain",
      "Multiplies the edges above the threshold: higher is bolder",
      GST_STYLIZE_DOUBLE, FIELD (strength.gain), 0, 64, 1 },
  { "power", "Power",
      "Exponent on line strength: above 1 drops faint lines, below 1 lifts "
      "them",
      GST_STYLIZE_DOUBLE, FIELD (strength.power), 0.1, 16, 1 },
  { "luma-weight", "Luma weight", "Multiplies the edges of brightness",
      GST_STYLIZE_DOUBLE, FIELD (strength.luma_weight), 0, 16, 1 },
  { "chroma-weight", "Chroma weight",
      "Multiplies the edges of hue, which part colours of equal brightness",
      GST_STYLIZE_DOUBLE, FIELD (strength.chroma_weight), 0, 16, 0 },
  { "auto-exposure", "Auto exposure",
      "Count levels from the picture's own white, so that a dim room draws "
      "like a lit one",
      GST_STYLIZE_BOOLEAN, FIELD (auto_exposure) },
  { "shade", "Shade", "Strength of the pencil hatching in dark areas",
      GST_STYLIZE_DOUBLE, FIELD (shade.shade), 0, 1, 0 },
  { "shade-threshold", "Shade threshold",
      "Brightness below which hatching begins, from black (0) to white (1)",
      GST_STYLIZE_DOUBLE, FIELD (shade.threshold), 0, 1, 0.4 },
  { "shade-style", "Shade style", "How the hatching is drawn", GST_STYLIZE_ENUM,
      FIELD (shade.style), .default_number = STYLIZE_SHADE_STYLE_RULED,
      .enum_type = gst_stylize_shade_style_get_type },
  { "background-color", "Background color",
      "Colour behind the lines, as 0xRRGGBB", GST_STYLIZE_COLOR,
      FIELD (background_color), .default_number = 0x000000 },
  { "edges-only", "Edges only",
      "What the lines are drawn on: 0 is the video, 1 the background",
      GST_STYLIZE_DOUBLE, FIELD (edges_only), 0, 1, 1 },
  { "flatten", "Flatten",
      "Smooths the video under the lines into areas of even, richer colour "
      "(needs edges-only below 1)",
      GST_STYLIZE_DOUBLE, FIELD (flatten.flatten), 0, 1, 0 },
  { "flatten-style", "Flatten style", "How flatten smooths the video",
      GST_STYLIZE_ENUM, FIELD (flatten.style),
      .default_number = STYLIZE_FLATTEN_STYLE_AREAS,
      .enum_type = gst_stylize_flatten_style_get_type },
  { "tones", "Tones",
      "Cuts the brightness of the video under the lines into this many "
      "soft-edged steps (0 = none)",
      GST_STYLIZE_UINT, FIELD (flatten.tones), 0, 32, 0 },
  GST_STYLIZE_TRANSPARENT_PROPERTY (
      "Make the background transparent, for overlays; needs a format with "
      "alpha"),
  { "depth-weight", "Depth weight",
      "Multiplies the edges of depth (needs gbuffermux)", GST_STYLIZE_DOUBLE,
      FIELD (strength.depth_weight), 0, 16, 1 },
  { "depth-threshold", "Depth threshold",
      "Depth edges weaker than this draw nothing, which hides slopes; 0.1 is a "
      "step of 2.5% of the distance",
      GST_STYLIZE_DOUBLE, FIELD (strength.depth_threshold), 0, 4, 0.1 },
  { "depth-thin", "Thin depth lines",
      "Draw a depth line on the nearer object only", GST_STYLIZE_BOOLEAN,
      FIELD (strength.depth_thin), .default_number = TRUE },
  { "normal-weight", "Normal weight",
      "Multiplies the edges of normals, which show creases (needs gbuffermux)",
      GST_STYLIZE_DOUBLE, FIELD (strength.normal_weight), 0, 16, 1 },
  { "depth-fade", "Depth fade",
      "Exponent with which lines fade towards the far end: higher keeps them "
      "longer (0 = no fading)",
      GST_STYLIZE_DOUBLE, FIELD (strength.depth_fade), 0, 16, 0 },
  { NULL },
};

static void
gst_stylize_lines_class_init (GstStylizeLinesClass *klass)
{
  GST_STYLIZE_TRANSFORM_CLASS (klass)->inherited_properties = properties;
  klass->maps = 1 << GST_STYLIZE_MAP_DEPTH | 1 << GST_STYLIZE_MAP_NORMAL;

  gst_type_mark_as_plugin_api (GST_TYPE_STYLIZE_LINES, 0);
}

static void
gst_stylize_lines_init (GstStylizeLines *self)
{
}
