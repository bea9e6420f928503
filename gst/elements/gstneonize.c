/* SPDX-License-Identifier: LGPL-2.1-or-later */

/**
 * SECTION:element-neonize
 * @title: neonize
 *
 * Lights the edges of the video in its own hues, like neon tubes. Follow it
 * with bloom to make them glow.
 *
 * ## Example launch line
 * |[
 * gst-launch-1.0 v4l2src ! neonize look=portrait ! bloom look=neon ! videoconvert ! autovideosink
 * ]|
 */

#include "base/gststylizelines.h"
#include "effects/paint/neonize.h"
#include "elements/gststylizeelements.h"

GST_STYLIZE_DEFINE_ENUM (GstNeonizeColorMode, gst_neonize_color_mode,
    { STYLIZE_COLOR_MODE_HUE, "The pixel's hue, at full saturation and value",
        "hue" },
    { STYLIZE_COLOR_MODE_SOURCE, "The pixel's own colour", "source" });

#define FIELD(name) G_STRUCT_OFFSET (StylizeNeonizeSettings, name)

static const GstStylizeProperty properties[] = {
  { "color-mode", "Color mode", "Where a line's colour comes from",
      GST_STYLIZE_ENUM, FIELD (hue.color_mode),
      .default_number = STYLIZE_COLOR_MODE_HUE,
      .enum_type = gst_neonize_color_mode_get_type },
  { "neutral-color", "Neutral color",
      "Colour of lines on greys, whose hue is only noise, as 0xRRGGBB",
      GST_STYLIZE_COLOR, FIELD (hue.neutral_color),
      .default_number = 0x00e6ff },
  { "neutral-threshold", "Neutral threshold",
      "How colourful a pixel must be for its own hue to replace the neutral "
      "colour",
      GST_STYLIZE_DOUBLE, FIELD (hue.neutral_threshold), 0, 1, 0.08 },
  { "hue-shift", "Hue shift",
      "Turns the hues, in degrees: 120 takes red to green", GST_STYLIZE_DOUBLE,
      FIELD (hue.hue_shift), -360, 360, 0 },
  { "hue-speed", "Hue speed",
      "Turns the hues, in degrees for each second of the stream",
      GST_STYLIZE_DOUBLE, FIELD (hue_speed), -720, 720, 0 },
  { "core", "Core", "Whitens the middle of strong lines, as in a lit tube",
      GST_STYLIZE_DOUBLE, FIELD (core), 0, 1, 0 },
  { NULL },
};

static const GstStylizeLook looks[] = {
  { "classic", "As in games, for clean renders",
      "denoise=0 stability=0 threshold=0 gain=1 neutral-threshold=0 "
      "neutral-color=0xff0000 reference-height=0" },
  { "webcam", "Even tubes with a bright core, for a camera",
      GST_STYLIZE_WEBCAM_LINES "threshold=0.01 gain=1.3 core=0.7" },
  { "portrait", "Bright tubes on contours and thin ones in the face",
      GST_STYLIZE_PORTRAIT_LINES
      "threshold=0.012 gain=0.9 core=1 hue-shift=-60 neutral-threshold=0.3" },
  { NULL },
};

static const GstStylizeDescription description = {
  .long_name = "Neon edges",
  .summary = "Lights the video's edges in its own hues",
  .effect = &stylize_neonize,
  .settings_size = sizeof (StylizeNeonizeSettings),
  .caps = STYLIZE_CAPS (STYLIZE_FORMATS),
  .properties = properties,
  .defaults =
      "denoise=1 stability=0.75 threshold=0.08 gain=2.5 reference-height=540",
  .looks = looks,
};

GST_ELEMENT_REGISTER_DEFINE (neonize, "neonize", GST_RANK_NONE,
    gst_stylize_filter_subclass (
        GST_TYPE_STYLIZE_LINES, "GstNeonize", &description));
