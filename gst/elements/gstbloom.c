/* SPDX-License-Identifier: LGPL-2.1-or-later */

/**
 * SECTION:element-bloom
 * @title: bloom
 *
 * Makes bright areas glow. With `look=blur` it is a Gaussian blur whose cost
 * does not grow with its width.
 *
 * ## Example launch line
 * |[
 * gst-launch-1.0 v4l2src ! bloom threshold=0.5 sigma=20 ! videoconvert ! autovideosink
 * ]|
 */

#include "base/gststylizefilter.h"
#include "effects/bloom/bloom.h"
#include "elements/gststylizeelements.h"

GST_STYLIZE_DEFINE_ENUM (GstBloomKey, gst_bloom_key,
    { STYLIZE_KEY_VALUE, "The largest of R, G and B, so pure blue glows too",
        "value" },
    { STYLIZE_KEY_LUMA, "Brightness as the eye sees it", "luma" },
    { STYLIZE_KEY_SATURATION, "Saturation, so vivid colours glow",
        "saturation" });

GST_STYLIZE_DEFINE_ENUM (GstBloomBlend, gst_bloom_blend,
    { STYLIZE_BLEND_SCREEN, "Brightens without burning out", "screen" },
    { STYLIZE_BLEND_ADD, "Adds, and clips at white", "add" },
    { STYLIZE_BLEND_REPLACE, "Shows the glow alone", "replace" },
    { STYLIZE_BLEND_BLUR, "Shows the glow alone, and blurs alpha with it",
        "blur" });

#define FIELD(name) G_STRUCT_OFFSET (StylizeBloomSettings, name)

static const GstStylizeProperty properties[] = {
  { "threshold", "Threshold",
      "Level at which pixels begin to glow, from black (0) to white (1)",
      GST_STYLIZE_DOUBLE, FIELD (light.threshold), 0, 1, 0.7 },
  { "knee", "Knee",
      "Range of levels above the threshold over which the glow comes in (0 = a "
      "hard cut)",
      GST_STYLIZE_DOUBLE, FIELD (light.knee), 0, 1, 0.3 },
  { "auto-exposure", "Auto exposure",
      "Count threshold and knee from the picture's own white, so that lights "
      "glow in a dim room and a white wall does not",
      GST_STYLIZE_BOOLEAN, FIELD (auto_exposure) },
  { "key", "Key", "What is compared with the threshold", GST_STYLIZE_ENUM,
      FIELD (light.key), .default_number = STYLIZE_KEY_VALUE,
      .enum_type = gst_bloom_key_get_type },
  { "sigma", "Sigma",
      "Width of the glow: the Gaussian's standard deviation, in pixels",
      GST_STYLIZE_DOUBLE, FIELD (blur.sigma), 0, 256, 10 },
  { "levels", "Levels",
      "Gaussians to average, each twice as wide as the last: a tight core with "
      "a wide halo",
      GST_STYLIZE_UINT, FIELD (blur.n_gaussians), 1, STYLIZE_MAX_GAUSSIANS, 1 },
  { "kernel-size", "Kernel size",
      "Cuts the glow off at half this many pixels either side, at some cost in "
      "speed (0 = no cut)",
      GST_STYLIZE_UINT, FIELD (blur.kernel_size), 0, 255, 0 },
  { "intensity", "Intensity", "Multiplies the brightness of the glow",
      GST_STYLIZE_DOUBLE, FIELD (intensity), 0, 16, 1.5 },
  { "tint", "Tint", "Colour that multiplies the glow, as 0xRRGGBB",
      GST_STYLIZE_COLOR, FIELD (tint), .default_number = 0xffffff },
  { "blend", "Blend", "How the glow is laid on the video", GST_STYLIZE_ENUM,
      FIELD (blend), .default_number = STYLIZE_BLEND_SCREEN,
      .enum_type = gst_bloom_blend_get_type },
  { NULL },
};

static const GstStylizeLook looks[] = {
  { "classic", "As in games, for clean renders",
      "threshold=0.5 knee=0 sigma=5 kernel-size=21 intensity=1 blend=add" },
  { "neon", "A halo for thin lines",
      "threshold=0.2 sigma=3 levels=3 intensity=2 reference-height=540" },
  { "blur", "A plain Gaussian blur",
      "threshold=0 knee=0 intensity=1 blend=blur" },
  { "webcam", "Lamps, screens and highlights glow, for a camera",
      "auto-exposure=true key=luma threshold=0.87 knee=0.1 sigma=6 levels=3 "
      "intensity=2 reference-height=540" },
  { NULL },
};

static const GstStylizeDescription description = {
  .long_name = "Bloom",
  .summary = "Makes bright areas glow, or blurs the video",
  .effect = &stylize_bloom,
  .settings_size = sizeof (StylizeBloomSettings),
  .caps = STYLIZE_CAPS (STYLIZE_FORMATS),
  .properties = properties,
  .looks = looks,
};

GST_ELEMENT_REGISTER_DEFINE (bloom, "bloom", GST_RANK_NONE,
    gst_stylize_filter_subclass (
        GST_TYPE_STYLIZE_FILTER, "GstBloom", &description));
