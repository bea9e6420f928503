/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/tonemap.h"

#include <gst/video/gstvideofilter.h>
#include <math.h>

#include "chain/element.h"

/* In nits, as in ITU-R BT.2408. */
#define REFERENCE_WHITE 203.0
#define PQ_PEAK 10000
#define HLG_PEAK 1000
#define HLG_GAMMA 1.2

/* Light up to this share of reference white stays; the rest is squeezed in. */
#define KNEE 0.75f

#define TABLE_BITS 12
#define TABLE_MAX ((1 << TABLE_BITS) - 1)

G_DECLARE_FINAL_TYPE (ToneMap, tone_map, TOOL, TONE_MAP, GstVideoFilter)

struct _ToneMap {
  GstVideoFilter parent;

  gboolean has_wide_gamut;
  gfloat light[TABLE_MAX + 1]; /* by signal: 1 is the peak */
  gfloat gain[TABLE_MAX + 1]; /* by luminance: makes 1 reference white */
  guint16 srgb[TABLE_MAX + 1]; /* by light */
};

G_DEFINE_TYPE (ToneMap, tone_map, GST_TYPE_VIDEO_FILTER)

static const gfloat bt2020_luminance[3] = { 0.2627f, 0.6780f, 0.0593f };
static const gfloat bt2020_to_bt709[3][3] = { { 1.6605f, -0.5876f, -0.0728f },
  { -0.1246f, 1.1329f, -0.0083f }, { -0.0182f, -0.1006f, 1.1187f } };

static inline gfloat
dot (const gfloat a[3], const gfloat b[3])
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static inline gint
to_index (gfloat share)
{
  return (gint) (CLAMP (share, 0, 1) * TABLE_MAX + 0.5f);
}

static inline void
map_pixel (const ToneMap *self, guint16 rgb[3])
{
  gfloat light[3], mapped[3];

  for (gint c = 0; c < 3; c++)
    light[c] = self->light[rgb[c] >> (16 - TABLE_BITS)];
  for (gint c = 0; c < 3; c++)
    mapped[c] = self->has_wide_gamut ? dot (bt2020_to_bt709[c], light)
                                     : light[c];

  /* One gain for the three, so that a highlight keeps its hue. */
  gfloat gain = self->gain[to_index (dot (bt2020_luminance, light))];
  const gfloat excess = gain * MAX (mapped[0], MAX (mapped[1], mapped[2])) -
      KNEE;

  if (excess > 0)
    gain *= (KNEE + (1 - KNEE) * excess / (excess + 1 - KNEE)) /
        (KNEE + excess);
  for (gint c = 0; c < 3; c++)
    rgb[c] = self->srgb[to_index (gain * mapped[c])];
}

static GstFlowReturn
tone_map_transform_frame_ip (GstVideoFilter *filter, GstVideoFrame *frame)
{
  const ToneMap *self = TOOL_TONE_MAP (filter);

  for (gint y = 0; y < GST_VIDEO_FRAME_HEIGHT (frame); y++) {
    guint16 *argb = G_STRUCT_MEMBER_P (GST_VIDEO_FRAME_PLANE_DATA (frame, 0),
        (gsize) y * GST_VIDEO_FRAME_PLANE_STRIDE (frame, 0));

    for (gint x = 0; x < GST_VIDEO_FRAME_WIDTH (frame); x++)
      map_pixel (self, argb + 4 * x + 1);
  }
  return GST_FLOW_OK;
}

static gboolean
tone_map_set_info (GstVideoFilter *filter, GstCaps *in_caps, GstVideoInfo *in,
    GstCaps *out_caps, GstVideoInfo *out)
{
  ToneMap *self = TOOL_TONE_MAP (filter);
  const GstVideoTransferFunction transfer = in->colorimetry.transfer;

  self->has_wide_gamut = in->colorimetry.primaries !=
      GST_VIDEO_COLOR_PRIMARIES_BT709;
  for (gint i = 0; i <= TABLE_MAX; i++) {
    const gdouble share = (gdouble) i / TABLE_MAX;
    const gdouble peak = transfer == GST_VIDEO_TRANSFER_SMPTE2084
        ? PQ_PEAK
        : HLG_PEAK * pow (MAX (share, 0.5 / TABLE_MAX), HLG_GAMMA - 1);

    self->light[i] = gst_video_transfer_function_decode (transfer, share);
    self->gain[i] = peak / REFERENCE_WHITE;
    self->srgb[i] = lround (G_MAXUINT16 *
        gst_video_transfer_function_encode (GST_VIDEO_TRANSFER_SRGB, share));
  }
  return tone_map_applies (transfer);
}

static GstCaps *
tone_map_transform_caps (GstBaseTransform *trans, GstPadDirection direction,
    GstCaps *caps, GstCaps *filter)
{
  g_autoptr (GstCaps) other = gst_caps_copy (caps);

  for (guint i = 0; i < gst_caps_get_size (other); i++)
    gst_structure_remove_fields (gst_caps_get_structure (other, i),
        "colorimetry", "mastering-display-info", "content-light-level", NULL);
  if (direction == GST_PAD_SINK)
    gst_caps_set_simple (other, "colorimetry", G_TYPE_STRING, "sRGB", NULL);

  return filter
      ? gst_caps_intersect_full (filter, other, GST_CAPS_INTERSECT_FIRST)
      : gst_caps_ref (other);
}

static void
tone_map_class_init (ToneMapClass *klass)
{
  element_class_describe (GST_ELEMENT_CLASS (klass), "Makes sRGB of HDR",
      GST_VIDEO_CAPS_MAKE ("ARGB64"));

  GST_BASE_TRANSFORM_CLASS (klass)->transform_caps = tone_map_transform_caps;
  GST_VIDEO_FILTER_CLASS (klass)->set_info = tone_map_set_info;
  GST_VIDEO_FILTER_CLASS (klass)->transform_frame_ip =
      tone_map_transform_frame_ip;
}

static void
tone_map_init (ToneMap *self)
{
}

void
tone_map_add (Launch *launch, const GstVideoColorimetry *colorimetry)
{
  /* Unless it is told otherwise, videoconvert calls all RGB sRGB. */
  const GstVideoColorimetry rgb = { GST_VIDEO_COLOR_RANGE_0_255,
    GST_VIDEO_COLOR_MATRIX_RGB, colorimetry->transfer, colorimetry->primaries };
  g_autofree gchar *name = gst_video_colorimetry_to_string (&rgb);

  gst_element_register (NULL, "tonemap", GST_RANK_NONE, tone_map_get_type ());
  g_string_append_printf (launch->run,
      " ! video/x-raw,colorimetry=(string)%s ! tonemap ! videoconvert", name);
  launch->caveat = "does not map HDR's tones";
}
