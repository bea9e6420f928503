/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The input is a Header, then the bytes of a map. A frame must come out of
 * sobeledge whatever the meta claims. */

#include <gst/check/gstharness.h>
#include <gst/video/video.h>
#include <string.h>

#include "fuzz/target.h"

GST_PLUGIN_STATIC_DECLARE (stylize);

#define SIDE 12

typedef struct {
  guint8 flags, format, meta_format, op;
  gint32 width, height, far;
  guint32 meta_width, meta_height, offset;
  gint32 stride;
  guint32 crop_x, crop_y;
} Header;

enum {
  AS_NORMAL = 1 << 0, /* or as the mask, if it is GRAY8 */
  HAS_VIDEO_META = 1 << 1,
  HAS_CROP = 1 << 2,
  IS_INVERSE = 1 << 3,
  IS_INTERLACED = 1 << 4,
  LACKS_CAPS = 1 << 5,
  LACKS_BUFFER = 1 << 6,
  IS_NO_SAMPLE = 1 << 7,
};

static GstVideoFormat
pick_format (guint8 index)
{
  const GstVideoFormat formats[] = { GST_VIDEO_FORMAT_GRAY8,
    GST_VIDEO_FORMAT_GRAY16_LE, GST_VIDEO_FORMAT_GRAY16_BE,
    GST_VIDEO_FORMAT_RGB, GST_VIDEO_FORMAT_xBGR, GST_VIDEO_FORMAT_RGBA,
    GST_VIDEO_FORMAT_I420 };

  return formats[index % G_N_ELEMENTS (formats)];
}

static GstSample *
make_sample (const Header *header, const uint8_t *data, size_t size)
{
  g_autoptr (GstBuffer) buffer = size ? gst_buffer_new_memdup (data, size)
                                      : gst_buffer_new ();
  g_autoptr (GstCaps) caps = gst_caps_new_simple ("video/x-raw", "format",
      G_TYPE_STRING, gst_video_format_to_string (pick_format (header->format)),
      "width", G_TYPE_INT, header->width, "height", G_TYPE_INT, header->height,
      "interlace-mode", G_TYPE_STRING,
      header->flags & IS_INTERLACED ? "interleaved" : "progressive", NULL);

  if (header->flags & HAS_VIDEO_META)
    gst_buffer_add_video_meta_full (buffer, 0,
        pick_format (header->meta_format), header->meta_width,
        header->meta_height, 1, (gsize[4]){ header->offset },
        (gint[4]){ header->stride });
  if (header->flags & HAS_CROP) {
    GstVideoCropMeta *crop = gst_buffer_add_video_crop_meta (buffer);

    crop->x = header->crop_x;
    crop->y = header->crop_y;
    crop->width = header->width;
    crop->height = header->height;
  }
  return gst_sample_new (header->flags & LACKS_BUFFER ? NULL : buffer,
      header->flags & LACKS_CAPS ? NULL : caps, NULL, NULL);
}

static GstHarness *
start (void)
{
  g_setenv ("GST_REGISTRY_DISABLE", "yes", TRUE);
  g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  gst_init (NULL, NULL);
  GST_PLUGIN_STATIC_REGISTER (stylize);

  GstHarness *harness = gst_harness_new ("sobeledge");

  g_object_set (harness->element, "depth-fade", 2.0, "region", 2, NULL);
  gst_harness_set_src_caps (harness,
      gst_caps_new_simple ("video/x-raw", "format", G_TYPE_STRING, "GRAY8",
          "width", G_TYPE_INT, SIDE, "height", G_TYPE_INT, SIDE, "framerate",
          GST_TYPE_FRACTION, 1, 1, NULL));
  return harness;
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  static GstHarness *harness;
  Header header;

  if (!harness)
    harness = start ();
  if (size < sizeof header)
    return 0;
  memcpy (&header, data, sizeof header);

  GstBuffer *frame = gst_buffer_new_wrapped (
      g_malloc0_n (SIDE, SIDE), (gsize) SIDE * SIDE);
  GstStructure *fields = gst_custom_meta_get_structure (
      gst_buffer_add_custom_meta (frame, "GstStylizeGBufferMeta"));
  g_autoptr (GstSample) sample = make_sample (
      &header, data + sizeof header, size - sizeof header);
  const gchar *name = !(header.flags & AS_NORMAL)             ? "depth"
      : pick_format (header.format) == GST_VIDEO_FORMAT_GRAY8 ? "mask"
                                                              : "normal";

  gst_structure_set (fields, name, GST_TYPE_SAMPLE, sample, "depth-far",
      G_TYPE_INT, header.far, "depth-inverse", G_TYPE_BOOLEAN,
      (header.flags & IS_INVERSE) != 0, NULL);
  if (header.flags & IS_NO_SAMPLE)
    gst_structure_set (fields, name, G_TYPE_INT, header.far, NULL);
  g_object_set (harness->element, "operator", header.op % 6, "radius",
      1 + header.op / 16, NULL);

  g_autoptr (GstBuffer) out = gst_harness_push_and_pull (harness, frame);

  g_assert_nonnull (out);
  return 0;
}
