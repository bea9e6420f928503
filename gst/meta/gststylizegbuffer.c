/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "meta/gststylizegbuffer.h"

#include <math.h>

#include "frame/buffer.h"

#define BAD_META GST_STREAM_ERROR, GST_STREAM_ERROR_FORMAT
#define MAP_CAPS(formats) GST_STATIC_CAPS (STYLIZE_PICTURE_CAPS (formats))

GstStylizeMapKind gst_stylize_map_kinds[] = {
  [GST_STYLIZE_MAP_DEPTH] = { "depth",
      MAP_CAPS ("GRAY16_LE, GRAY16_BE, GRAY8") },
  [GST_STYLIZE_MAP_NORMAL] = { "normal",
      MAP_CAPS ("RGB, BGR, RGBx, BGRx, xRGB, xBGR, RGBA, BGRA, ARGB, ABGR") },
  [GST_STYLIZE_MAP_MASK] = { "mask", MAP_CAPS ("GRAY8") },
};

static gboolean
keeps_shape (const GstVideoMetaTransform *scale)
{
  const GstVideoInfo *in = scale->in_info, *out = scale->out_info;
  const gdouble in_aspect = (gdouble) in->width * in->par_n / in->height /
      in->par_d;
  const gdouble out_width = in_aspect * out->height * out->par_d / out->par_n;
  const gdouble out_height = out->height * out->width / out_width;

  return fabs (out_width - out->width) < 1 ||
      fabs (out_height - out->height) < 1;
}

/* Encoders copy any meta that converters do, and muxers then keep seconds of
 * them. A raw frame has a video meta, or the size that it had. */
static gboolean
is_raw (GstBuffer *out, GstBuffer *in)
{
  const GstVideoMeta *layout = gst_buffer_get_video_meta (in);
  const gsize size = gst_buffer_get_size (out);
  GstVideoInfo packed;

  return gst_buffer_get_video_meta (out) || size == 0 ||
      size == gst_buffer_get_size (in) ||
      (layout &&
          gst_video_info_set_format (
              &packed, layout->format, layout->width, layout->height) &&
          size == packed.size);
}

/* The maps span the picture whatever its size, so they survive scaling. A new
 * shape may mean borders, and anything else may have moved the picture. */
static gboolean
transform_meta (GstBuffer *out, GstCustomMeta *meta, GstBuffer *in, GQuark type,
    gpointer data, gpointer user_data)
{
  const gboolean aligned = GST_META_TRANSFORM_IS_COPY (type)
      ? !((GstMetaTransformCopy *) data)->region && is_raw (out, in)
      : GST_VIDEO_META_TRANSFORM_IS_SCALE (type) && keeps_shape (data);

  if (!aligned)
    return FALSE;

  const GstStructure *fields = gst_custom_meta_get_structure (meta);
  GstStructure *copy = gst_custom_meta_get_structure (
      gst_buffer_add_custom_meta (out, GST_STYLIZE_GBUFFER_META));

  for (gint i = 0; i < gst_structure_n_fields (fields); i++) {
    const gchar *name = gst_structure_nth_field_name (fields, i);

    gst_structure_set_value (
        copy, name, gst_structure_get_value (fields, name));
  }
  return TRUE;
}

void
gst_stylize_gbuffer_register (void)
{
  static const gchar *tags[] = { GST_META_TAG_VIDEO_STR,
    GST_META_TAG_VIDEO_SIZE_STR, GST_META_TAG_VIDEO_ORIENTATION_STR, NULL };

  if (!gst_meta_get_info (GST_STYLIZE_GBUFFER_META))
    gst_meta_register_custom (
        GST_STYLIZE_GBUFFER_META, tags, transform_meta, NULL, NULL);
}

GstStructure *
gst_stylize_gbuffer_attach (
    GstBuffer *buffer, GstStylizeMap map, GstSample *sample)
{
  GstCustomMeta *meta = gst_buffer_get_custom_meta (
      buffer, GST_STYLIZE_GBUFFER_META);
  GstStructure *fields = gst_custom_meta_get_structure (meta
          ? meta
          : gst_buffer_add_custom_meta (buffer, GST_STYLIZE_GBUFFER_META));

  gst_structure_set (
      fields, gst_stylize_map_kinds[map].name, GST_TYPE_SAMPLE, sample, NULL);
  return fields;
}

void
gst_stylize_gbuffer_remove (GstBuffer *buffer)
{
  GstCustomMeta *meta = gst_buffer_get_custom_meta (
      buffer, GST_STYLIZE_GBUFFER_META);

  if (meta)
    gst_buffer_remove_meta (buffer, &meta->meta);
}

/* Without padding. NULL if the buffer is bad, or there is no memory. */
static GstBuffer *
copy_picture (GstBuffer *buffer, const GstCaps *caps)
{
  GstVideoFrame from, to;
  GstVideoInfo info;

  if (!gst_video_info_from_caps (&info, caps) ||
      !stylize_frame_map (&from, &info, buffer, GST_MAP_READ, NULL))
    return NULL;

  gpointer pixels = g_try_malloc (info.size);
  GstBuffer *copy = pixels ? gst_buffer_new_wrapped (pixels, info.size) : NULL;

  if (copy && stylize_frame_map (&to, &info, copy, GST_MAP_WRITE, NULL)) {
    gst_video_frame_copy (&to, &from);
    gst_video_frame_unmap (&to);
    gst_buffer_copy_into (copy, buffer, GST_BUFFER_COPY_TIMESTAMPS, 0, -1);
  }
  gst_video_frame_unmap (&from);
  return copy;
}

void
gst_stylize_gbuffer_detach (GstSample **sample)
{
  if (!*sample)
    return;

  g_autoptr (GstSample) original = *sample;
  GstCaps *caps = gst_sample_get_caps (original);
  g_autoptr (GstBuffer) copy = copy_picture (
      gst_sample_get_buffer (original), caps);

  /* A bad one stays, for the filter to say what is wrong with it. */
  *sample = copy ? gst_sample_new (copy, caps, NULL, NULL)
                 : g_steal_pointer (&original);
}

static gboolean
map_sample (GstVideoFrame *frame, const GValue *value, GstStaticCaps *allowed,
    GError **error)
{
  GstSample *sample = GST_VALUE_HOLDS_SAMPLE (value)
      ? gst_value_get_sample (value)
      : NULL;
  g_autoptr (GstCaps) allowed_caps = gst_static_caps_get (allowed);
  GstVideoInfo info;

  if (!sample || !gst_sample_get_buffer (sample) ||
      !gst_sample_get_caps (sample)) {
    g_set_error (
        error, BAD_META, "it is not a GstSample with a buffer and caps");
    return FALSE;
  }

  const GstCaps *caps = gst_sample_get_caps (sample);

  if (!gst_caps_is_fixed (caps) || !gst_caps_is_subset (caps, allowed_caps) ||
      !gst_video_info_from_caps (&info, caps)) {
    g_set_error (error, BAD_META, "its caps are not fixed and within %s",
        allowed->string);
    return FALSE;
  }
  if (stylize_frame_map (
          frame, &info, gst_sample_get_buffer (sample), GST_MAP_READ, error))
    return TRUE;

  frame->buffer = NULL;
  return FALSE;
}

static gboolean
describe_depth (StylizeDepthMap *depth, const GstVideoFrame *frame,
    const GstStructure *fields, GError **error)
{
  gboolean inverse = FALSE;
  guint far = 0;
  gint signed_far;

  /* Bindings tend to store a plain number as a gint. */
  if (gst_structure_get_int (fields, "depth-far", &signed_far) &&
      signed_far >= 0) {
    far = signed_far;
  } else if (gst_structure_has_field (fields, "depth-far") &&
      !gst_structure_get_uint (fields, "depth-far", &far)) {
    g_set_error (error, BAD_META, "depth-far is not an unsigned integer");
    return FALSE;
  }
  if (gst_structure_has_field (fields, "depth-inverse") &&
      !gst_structure_get_boolean (fields, "depth-inverse", &inverse)) {
    g_set_error (error, BAD_META, "depth-inverse is not a boolean");
    return FALSE;
  }

  *depth = (StylizeDepthMap){
    .data = GST_VIDEO_FRAME_PLANE_DATA (frame, 0),
    .stride = GST_VIDEO_FRAME_PLANE_STRIDE (frame, 0),
    .width = GST_VIDEO_FRAME_WIDTH (frame),
    .height = GST_VIDEO_FRAME_HEIGHT (frame),
    .format = GST_VIDEO_FRAME_FORMAT (frame),
    .inverse = inverse,
    .far = far,
  };
  return TRUE;
}

static gboolean
map_field (GstStylizeGBuffer *self, GstStylizeMap map,
    const GstStructure *fields, GError **error)
{
  GstStylizeMapKind *kind = &gst_stylize_map_kinds[map];
  const GValue *sample = gst_structure_get_value (fields, kind->name);
  GstVideoFrame *frame = &self->frames[map];

  if (!sample)
    return TRUE;
  if (!map_sample (frame, sample, &kind->caps, error)) {
    g_prefix_error (error, "%s: ", kind->name);
    return FALSE;
  }
  if (map == GST_STYLIZE_MAP_DEPTH)
    return describe_depth (&self->maps.depth, frame, fields, error);

  stylize_format_init (&self->formats[map], &frame->info);
  stylize_image_init (
      map == GST_STYLIZE_MAP_MASK ? &self->maps.mask : &self->maps.normals,
      &self->formats[map], frame, 0, 1);
  return TRUE;
}

/* Those outside the picture stay, as empty boxes: a detector is at work. */
static void
read_boxes (StylizeMaps *maps, GstBuffer *buffer, const GstVideoInfo *info)
{
  const GType api = GST_VIDEO_REGION_OF_INTEREST_META_API_TYPE;
  const GstVideoCropMeta *window = stylize_buffer_get_window (buffer, info);
  gpointer state = NULL;
  GstMeta *meta;

  maps->boxes = g_new (StylizeBox, gst_buffer_get_n_meta (buffer, api));
  while ((meta = gst_buffer_iterate_meta_filtered (buffer, &state, api))) {
    const GstVideoRegionOfInterestMeta *roi = (gpointer) meta;
    /* Detectors store a box that begins outside as a negative number. */
    const gint64 x = (gint64) (gint) roi->x - (window ? window->x : 0);
    const gint64 y = (gint64) (gint) roi->y - (window ? window->y : 0);

    maps->boxes[maps->n_boxes++] = (StylizeBox){
      .left = (gint) CLAMP (x, 0, info->width),
      .right = (gint) CLAMP (x + roi->w, 0, info->width),
      .top = (gint) CLAMP (y, 0, info->height),
      .bottom = (gint) CLAMP (y + roi->h, 0, info->height),
    };
  }
}

gboolean
gst_stylize_gbuffer_is_cropped (GstBuffer *buffer, const GstVideoInfo *info)
{
  const GstVideoMeta *whole = gst_buffer_get_video_meta (buffer);

  return gst_buffer_get_video_crop_meta (buffer) && whole &&
      (whole->width > (guint) info->width ||
          whole->height > (guint) info->height);
}

gboolean
gst_stylize_gbuffer_map (GstStylizeGBuffer *self, GstBuffer *buffer,
    const GstVideoInfo *info, guint wanted, GError **error)
{
  GstCustomMeta *meta = gst_stylize_gbuffer_is_cropped (buffer, info)
      ? NULL
      : gst_buffer_get_custom_meta (buffer, GST_STYLIZE_GBUFFER_META);
  gboolean is_good = TRUE;

  for (GstStylizeMap map = 0; meta && map < GST_STYLIZE_N_MAPS; map++) {
    if (wanted & 1 << map)
      is_good &= map_field (self, map, gst_custom_meta_get_structure (meta),
          is_good ? error : NULL);
  }
  if (wanted & 1 << GST_STYLIZE_MAP_MASK && !self->maps.mask.format)
    read_boxes (&self->maps, buffer, info);
  return is_good;
}

void
gst_stylize_gbuffer_unmap (GstStylizeGBuffer *self)
{
  for (GstStylizeMap map = 0; map < GST_STYLIZE_N_MAPS; map++) {
    if (self->frames[map].buffer)
      gst_video_frame_unmap (&self->frames[map]);
    self->frames[map].buffer = NULL;
  }
  g_free (self->maps.boxes);
  self->maps = (StylizeMaps){ 0 };
}
