/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "benchmarks/clip.h"

#include "support/rig.h"
#include "support/scenes.h"

/* The photograph's own size. */
#define PHOTO_SIDE 512
#define WALL 0xc0c4b8
/* Standard deviations in each of R, G and B, in 8-bit steps. */
#define SENSOR_NOISE 2
#define WORST_NOISE 100

static gint
mirror (gint x)
{
  x %= 2 * PHOTO_SIDE;
  return MIN (x, 2 * PHOTO_SIDE - 1 - x);
}

/* Nearly Gaussian: the sum of four bytes, whose deviation is 147.8. */
static gdouble
noise (GRand *rand)
{
  const guint32 bits = g_rand_int (rand);

  return ((bits & 255) + (bits >> 8 & 255) + (bits >> 16 & 255) + (bits >> 24) -
             510.0) /
      147.8;
}

/* x counts from the middle, and both are in heights of the frame. */
static gdouble
key (ClipKind kind, gdouble x, gdouble y, gint height, GRand *rand)
{
  const gdouble depth = height *
      fmax (0.2 - hypot (x, y - 0.35), 0.55 - hypot (x, y - 1.08));

  if (kind == CLIP_CLEAN_KEY)
    return unit_clamp (depth);
  if (g_rand_double (rand) < 0.001)
    return depth < 0;
  return 254 / 255.0 * erfc (-depth / (4 * G_SQRT2)) / 2;
}

static void
draw (GstVideoFrame *rgba, ClipKind kind, const Picture *photo, gint pan,
    GRand *rand)
{
  const gint width = rgba->info.width, height = rgba->info.height;
  const gdouble steps = kind == CLIP_WORST ? WORST_NOISE : SENSOR_NOISE;
  guint8 *out = rgba->data[0];
  gdouble wall[3];

  color_to_rgb (WALL, wall);
  for (gint y = 0; y < height; y++) {
    const gdouble down = (gdouble) y / height;

    for (gint x = 0; x < width; x++, out += 4) {
      const gint column = x + pan - (width - height) / 2;
      const gdouble *pixel = kind == CLIP_PORTRAIT
          ? picture_at (photo, column, y)
          : picture_at (photo, mirror (x + pan), mirror (y));
      const gboolean is_wall = kind == CLIP_PORTRAIT
          ? column < 0 || column >= height
          : 3 * x >= 2 * width;
      const gdouble alpha = kind < CLIP_CLEAN_KEY
          ? 1
          : key (kind, (x - width / 2.0) / height, down, height, rand);

      for (gint c = 0; c < 3; c++) {
        const gdouble clean = is_wall ? wall[c] * (1 - 0.3 * down) : pixel[c];
        const gdouble code = 255 * clean + steps * noise (rand) + 0.5;

        out[c] = (guint8) CLAMP (code, 0, 255);
      }
      out[ALPHA] = (guint8) (255 * alpha + 0.5);
    }
  }
}

static GstVideoFrame
map_new_frame (const GstVideoInfo *info)
{
  g_autoptr (GstBuffer) buffer = gst_buffer_new_and_alloc (info->size);
  GstVideoFrame frame;

  g_assert_true (gst_video_frame_map (&frame, info, buffer, GST_MAP_READWRITE));
  return frame;
}

Clip *
clip_new (ClipKind kind, const gchar *format, gint height)
{
  const GstVideoInfo rgba_info = video_info ("RGBA", height * 16 / 9, height);
  const gint side = kind == CLIP_PORTRAIT ? height : PHOTO_SIDE;
  g_autoptr (Picture) photo = scene_photo ("astronaut", side, side);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  GstVideoFrame rgba = map_new_frame (&rgba_info);
  Clip *clip = g_new0 (Clip, 1);

  clip->kind = kind;
  clip->info = video_info (format, rgba_info.width, height);

  GstVideoConverter *converter = gst_video_converter_new (
      &rgba_info, &clip->info, NULL);

  for (gint i = 0; i < CLIP_FRAMES; i++) {
    GstVideoFrame frame = map_new_frame (&clip->info);

    draw (&rgba, kind, photo, i, rand);
    gst_video_converter_frame (converter, &rgba, &frame);
    clip->frames[i] = gst_buffer_ref (frame.buffer);
    gst_video_frame_unmap (&frame);
  }
  gst_video_converter_free (converter);
  gst_video_frame_unmap (&rgba);
  return clip;
}

void
clip_free (Clip *clip)
{
  for (gint i = 0; i < CLIP_FRAMES; i++)
    gst_buffer_unref (clip->frames[i]);
  g_free (clip);
}

GstSample *
clip_mask (const GstVideoInfo *info)
{
  const gint width = info->width / 2, height = info->height / 2;
  g_autoptr (Picture) mask = picture_new (width, height);

  FOR_EACH_PIXEL (mask, x, y)
    *picture_at (mask, x, y) = round (255 *
        key (CLIP_CLEAN_KEY, (x - width / 2.0) / height, (gdouble) y / height,
            height, NULL));
  return scene_map_sample (mask, "GRAY8");
}
