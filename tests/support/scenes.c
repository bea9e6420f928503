/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "support/scenes.h"

#include "support/rig.h"

Picture *
scene_photo (const gchar *name, gint width, gint height)
{
  g_autoptr (GstElement) pipeline = parse (
      "filesrc location=\"%s/%s.jpg\" ! jpegdec ! videoconvert ! videoscale "
      "add-borders=false ! "
      "video/x-raw,format=RGB,width=%d,height=%d ! appsink name=sink",
      DATA_DIR, name, width, height);

  gst_element_set_state (pipeline, GST_STATE_PLAYING);

  g_autoptr (GstSample) sample = pull_sample (pipeline);

  gst_element_set_state (pipeline, GST_STATE_NULL);
  return picture_from_sample (sample);
}

void
scene_rectangle (Picture *picture, gint x, gint y, gint width, gint height,
    guint color, gdouble alpha)
{
  for (gint j = MAX (y, 0); j < MIN (y + height, picture->height); j++) {
    for (gint i = MAX (x, 0); i < MIN (x + width, picture->width); i++) {
      color_to_rgb (color, picture_at (picture, i, j));
      picture_at (picture, i, j)[ALPHA] = alpha;
    }
  }
}

Picture *
scene_flat (gint width, gint height, guint color, gdouble alpha)
{
  Picture *picture = picture_new (width, height);

  scene_rectangle (picture, 0, 0, width, height, color, alpha);
  return picture;
}

void
scene_disc (Picture *picture, gdouble x, gdouble y, gdouble radius)
{
  FOR_EACH_PIXEL (picture, i, j)
    picture_at (picture, i, j)[ALPHA] = unit_clamp (
        radius + 0.5 - hypot (i + 0.5 - x, j + 0.5 - y));
}

void
scene_fading_disc (
    Picture *picture, gdouble x, gdouble y, gdouble radius, gdouble length)
{
  scene_disc (picture, x, y, radius);
  FOR_EACH_PIXEL (picture, i, j)
    picture_at (picture, i, j)[ALPHA] *= unit_clamp (i / length);
}

static gdouble
gaussian (GRand *rand)
{
  const gdouble length = sqrt (-2 * log (1 - g_rand_double (rand)));

  return length * cos (2 * G_PI * g_rand_double (rand));
}

Picture *
scene_with_noise (const Picture *picture, gdouble steps, GRand *rand)
{
  Picture *noisy = picture_new_like (picture);

  FOR_EACH_PIXEL (picture, x, y) {
    const gdouble noise = gaussian (rand) * steps / 255;

    for (gint c = 0; c < 4; c++)
      picture_at (noisy, x, y)[c] = picture_at (picture, x, y)[c] +
          (c == ALPHA ? 0 : noise);
  }
  return noisy;
}

Picture *
scene_through_camera (
    const Picture *picture, gdouble light, gdouble steps, GRand *rand)
{
  Picture *seen = picture_new_like (picture);

  FOR_EACH_PIXEL (picture, x, y) {
    const gdouble *pixel = picture_at (picture, x, y);

    for (gint c = 0; c < 3; c++)
      picture_at (seen, x, y)[c] = unit_clamp (
          light * pixel[c] + (steps > 0 ? gaussian (rand) * steps / 255 : 0));
    picture_at (seen, x, y)[ALPHA] = pixel[ALPHA];
  }
  return seen;
}

Picture *
scene_room (gint width, gint height)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", height, height);
  Picture *room = scene_flat (width, height, 0xc0c4b8, 1);

  FOR_EACH_PIXEL (room, x, y) {
    gdouble *pixel = picture_at (room, x, y);

    for (gint c = 0; c < 3; c++)
      pixel[c] = x < height ? picture_at (photo, x, y)[c]
                            : pixel[c] * (1 - 0.3 * y / height);
  }
  return room;
}

typedef struct {
  gdouble distance, normal[3];
  SceneSurface surface;
} Hit;

static gdouble
dot (const gdouble a[3], const gdouble b[3])
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static void
hit_sphere (const gdouble eye[3], const gdouble ray[3], Hit *hit)
{
  const gdouble from[3] = { eye[0] + 1.3, eye[1] - 1, eye[2] - 1 };
  const gdouble a = dot (ray, ray), b = dot (from, ray);
  const gdouble discriminant = b * b - a * (dot (from, from) - 1);

  if (discriminant < 0)
    return;
  hit->distance = (-b - sqrt (discriminant)) / a;
  hit->surface = SCENE_SPHERE;
  for (gint i = 0; i < 3; i++)
    hit->normal[i] = from[i] + hit->distance * ray[i];
}

static void
hit_box (const gdouble eye[3], const gdouble ray[3], Hit *hit)
{
  const gdouble center[3] = { 1, 0.7, -1.4 }, half = 0.7;
  gdouble enter = 0, leave = INFINITY;
  gint face = 0;

  for (gint i = 0; i < 3; i++) {
    const gdouble middle = (center[i] - eye[i]) / ray[i],
                  reach = half / fabs (ray[i]);

    if (middle - reach > enter) {
      enter = middle - reach;
      face = i;
    }
    leave = fmin (leave, middle + reach);
  }
  if (enter < leave && enter < hit->distance) {
    *hit = (Hit){ enter, { 0 },
      face == 1       ? SCENE_BOX_TOP
          : face == 0 ? SCENE_BOX_LEFT
                      : SCENE_BOX_RIGHT };
    hit->normal[face] = ray[face] > 0 ? -1 : 1;
  }
}

Scene *
scene_render (gint width, gint height)
{
  const gdouble eye[3] = { -4, 5.2, -4.4 }, sun[3] = { -0.3, 0.8, -0.52 };
  const gdouble forward[3] = { 0.56, -0.61, 0.56 },
                up[3] = { 0.431, 0.792, 0.431 };
  const gdouble right[3] = { 0.707, 0, -0.707 };
  Scene *scene = g_new (Scene, 1);

  *scene = (Scene){ scene_flat (width, height, 0, 1),
    scene_flat (width, height, 0, 1), picture_new (width, height),
    picture_new (width, height) };

  FOR_EACH_PIXEL (scene->color, x, y) {
    const gdouble u = (x + 0.5 - width / 2.0) / height * 0.66;
    const gdouble v = (height / 2.0 - y - 0.5) / height * 0.66;
    gdouble ray[3], *color = picture_at (scene->color, x, y);

    for (gint i = 0; i < 3; i++)
      ray[i] = forward[i] + u * right[i] + v * up[i];

    Hit hit = { -eye[1] / ray[1], { 0, 1, 0 }, SCENE_FLOOR };

    hit_sphere (eye, ray, &hit);
    hit_box (eye, ray, &hit);

    const gboolean dark = (lround (eye[0] + hit.distance * ray[0]) +
                              lround (eye[2] + hit.distance * ray[2])) %
            2 !=
        0;

    color_to_rgb (hit.surface != SCENE_FLOOR ? 0xe08840
            : dark                           ? 0x506070
                                             : 0xd0d8e0,
        color);
    for (gint i = 0; i < 3; i++) {
      color[i] *= 0.8 + 0.2 * dot (hit.normal, sun);
      picture_at (scene->normals, x, y)[i] = hit.normal[i] * 0.5 + 0.5;
    }
    *picture_at (scene->depth, x, y) = round (hit.distance * 4000);
    *picture_at (scene->surfaces, x, y) = hit.surface;
  }
  return scene;
}

void
scene_free (Scene *scene)
{
  picture_free (scene->color);
  picture_free (scene->normals);
  picture_free (scene->depth);
  picture_free (scene->surfaces);
  g_free (scene);
}

static GstBuffer *
buffer_from_depth (const GstVideoInfo *info, const Picture *depth)
{
  guint8 *data = g_malloc0 (info->size);

  FOR_EACH_PIXEL (depth, x, y) {
    guint8 *sample = data + (gsize) y * info->stride[0] +
        (gsize) x * info->finfo->pixel_stride[0];
    const guint16 raw = (guint16) *picture_at (depth, x, y);

    if (GST_VIDEO_INFO_FORMAT (info) == GST_VIDEO_FORMAT_GRAY8)
      *sample = raw;
    else if (GST_VIDEO_INFO_FORMAT (info) == GST_VIDEO_FORMAT_GRAY16_LE)
      GST_WRITE_UINT16_LE (sample, raw);
    else
      GST_WRITE_UINT16_BE (sample, raw);
  }
  return gst_buffer_new_wrapped (data, info->size);
}

GstSample *
scene_map_sample (const Picture *map, const gchar *format)
{
  const GstVideoInfo info = video_info (format, map->width, map->height);
  g_autoptr (GstCaps) caps = gst_video_info_to_caps (&info);
  g_autoptr (GstBuffer) buffer = GST_VIDEO_INFO_IS_GRAY (&info)
      ? buffer_from_depth (&info, map)
      : buffer_from_picture (&info, map);

  return gst_sample_new (buffer, caps, NULL, NULL);
}

GstStructure *
attach_maps (GstBuffer *buffer, GstSample *depth, GstSample *normals)
{
  GstStructure *fields = gst_custom_meta_get_structure (
      gst_buffer_add_custom_meta (buffer, "GstStylizeGBufferMeta"));

  if (depth)
    gst_structure_set (fields, "depth", GST_TYPE_SAMPLE, depth, NULL);
  if (normals)
    gst_structure_set (fields, "normal", GST_TYPE_SAMPLE, normals, NULL);
  return fields;
}

GstBuffer *
attach_mask (GstBuffer *buffer, GstSample *mask)
{
  GstCustomMeta *meta = gst_buffer_get_custom_meta (
      buffer, "GstStylizeGBufferMeta");

  gst_structure_set (meta ? gst_custom_meta_get_structure (meta)
                          : attach_maps (buffer, NULL, NULL),
      "mask", GST_TYPE_SAMPLE, mask, NULL);
  return buffer;
}

GstSample *
attached_sample (GstBuffer *buffer, const gchar *name)
{
  GstCustomMeta *meta = gst_buffer_get_custom_meta (
      buffer, "GstStylizeGBufferMeta");
  const GValue *value = meta
      ? gst_structure_get_value (gst_custom_meta_get_structure (meta), name)
      : NULL;

  return value ? gst_value_get_sample (value) : NULL;
}

GstBuffer *
attached_map (GstBuffer *buffer, const gchar *name)
{
  GstSample *sample = attached_sample (buffer, name);

  return sample ? gst_sample_get_buffer (sample) : NULL;
}
