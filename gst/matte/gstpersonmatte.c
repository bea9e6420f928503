/* SPDX-License-Identifier: LGPL-2.1-or-later */

/**
 * SECTION:element-personmatte
 * @title: personmatte
 *
 * Finds the person in each frame, with no green screen. The matte goes on with
 * the frame as its mask, for the `region` of any filter. With
 * `transparent=true` the person is also cut out.
 *
 * ## Example launch line
 * |[
 * gst-launch-1.0 v4l2src ! personmatte ! bloom look=blur region=background ! videoconvert ! autovideosink
 * ]|
 */

#include "matte/gstpersonmatte.h"

#include "base/gststylizeallocator.h"
#include "base/gststylizepreset.h"
#include "base/gststylizetransform.h"
#include "base/gststylizetransparent.h"
#include "effects/person/person.h"
#include "frame/buffer.h"
#include "graph/mask.h"
#include "meta/gststylizegbuffer.h"
#include "network/model.h"

/* A frame that is narrower than this for its height takes the square model. */
#define LEAST_LANDSCAPE 1.2

#define GST_PERSON_MATTE(obj) ((GstPersonMatte *) (obj))

typedef struct {
  GstStylizeTransform parent;

  gchar *model_location; /* under the object lock */

  /* Read at each start. The square one may be NULL. */
  GBytes *model, *square_model;

  /* The streaming thread's, for the current caps. */
  StylizeNetwork *network;
  GstBufferPool *pool; /* of mattes */
  GstCaps *matte_caps;
  GstVideoInfo matte_info;
  StylizeContext context; /* the current frame's, but for its image and error */
} GstPersonMatte;

typedef GstStylizeTransformClass GstPersonMatteClass;

GType gst_person_matte_get_type (void);

#define gst_person_matte_parent_class parent_class
G_DEFINE_TYPE_WITH_CODE (GstPersonMatte, gst_person_matte,
    GST_TYPE_VIDEO_FILTER,
    G_IMPLEMENT_INTERFACE (GST_TYPE_PRESET, gst_stylize_preset_init));
GST_ELEMENT_REGISTER_DEFINE (
    personmatte, "personmatte", GST_RANK_NONE, gst_person_matte_get_type ());

static void
store_model_location (gpointer element, const gchar *text, GError **error)
{
  GstPersonMatte *self = element;

  g_free (self->model_location);
  self->model_location = g_strdup (text);
}

#define FIELD(name) G_STRUCT_OFFSET (StylizePersonSettings, name)

static const GstStylizeProperty properties[] = {
  GST_STYLIZE_TRANSPARENT_PROPERTY (
      "Also make all but the person transparent; needs a format with alpha"),
  { "threshold", "Threshold",
      "How sure the network has to be of a person: higher cuts more away",
      GST_STYLIZE_DOUBLE, FIELD (threshold), 0, 1, 0.5 },
  { "feather", "Feather", "Softness of the edge (0 = a hard cut)",
      GST_STYLIZE_DOUBLE, FIELD (feather), 0, 1, 0.4 },
  { "stability", "Stability",
      "How much the matte is averaged over time where the picture is still; "
      "motion is followed at once",
      GST_STYLIZE_DOUBLE, FIELD (stability), 0, 1, 0.8 },
  { "model-location", "Model location",
      "The model's file, if it is not in a data folder", GST_STYLIZE_STRING,
      G_STRUCT_OFFSET (GstPersonMatte, model_location),
      .flags = GST_STYLIZE_MACHINE | GST_STYLIZE_AT_START,
      .store = store_model_location },
  GST_STYLIZE_THREADS_PROPERTY,
  { NULL },
};

static const GstStylizeDescription description = {
  .long_name = "Person matte",
  .summary = "Finds the person, for a filter's region or for a cut-out",
  .effect = &stylize_person,
  .settings_size = sizeof (StylizePersonSettings),
  .caps = STYLIZE_CAPS (STYLIZE_FORMATS),
  .properties = properties,
};

static gboolean
read_models (GstPersonMatte *self, GError **error)
{
  g_autofree gchar *location = NULL;

  g_clear_pointer (&self->model, g_bytes_unref);
  g_clear_pointer (&self->square_model, g_bytes_unref);
  g_object_get (self, "model-location", &location, NULL);
  if (location && *location)
    return (self->model = stylize_model_read (location, error)) != NULL;

  self->model = stylize_model_find (STYLIZE_MODEL_LANDSCAPE, error);
  if (!self->model)
    return FALSE;

  /* Without it, upright video is stretched to fit the other. */
  self->square_model = stylize_model_find (STYLIZE_MODEL_SQUARE, error);
  if (g_error_matches (
          *error, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_NOT_FOUND))
    g_clear_error (error);
  return !*error;
}

static gboolean
gst_person_matte_start (GstBaseTransform *trans)
{
  g_autoptr (GError) error = NULL;

  if (read_models (GST_PERSON_MATTE (trans), &error))
    return gst_stylize_transform_start (trans);

  gst_stylize_transform_error (GST_STYLIZE_TRANSFORM (trans), error);
  return FALSE;
}

static GBytes *
choose_model (const GstPersonMatte *self)
{
  const GstStylizeTransform *trans = &self->parent;
  const gboolean is_upright = trans->info.width * trans->format.pixel_width <
      LEAST_LANDSCAPE * trans->info.height;

  return is_upright && self->square_model ? self->square_model : self->model;
}

static gboolean
gst_person_matte_is_slow_to_start (GstStylizeTransform *trans)
{
  return TRUE;
}

static gboolean
gst_person_matte_configure (GstStylizeTransform *trans, GError **error)
{
  GstPersonMatte *self = GST_PERSON_MATTE (trans);
  const GstVideoInfo *info = &trans->info;
  const gint level = stylize_person_level (info->width, info->height);

  gst_video_info_set_format (&self->matte_info, GST_VIDEO_FORMAT_GRAY8,
      GST_VIDEO_SUB_SCALE (level, info->width),
      GST_VIDEO_SUB_SCALE (level, info->height));
  self->matte_caps = gst_video_info_to_caps (&self->matte_info);
  self->pool = gst_stylize_allocator_new_pool (&self->matte_info);
  self->network = stylize_network_new (choose_model (self), error);
  return self->network != NULL;
}

static GstBuffer *
find_matte (GstPersonMatte *self, const GstVideoFrame *frame, GError **error)
{
  GstStylizeTransform *trans = &self->parent;
  StylizePersonSettings *settings = trans->frame_settings;
  const GstVideoInfo *info = &self->matte_info;
  g_autoptr (GstBuffer) matte = NULL;
  StylizeImage image;
  GstMapInfo map;

  /* The two fields of an interlaced frame get one matte. */
  stylize_image_init (&image, &trans->format, frame, 0, 1);
  self->context = gst_stylize_transform_begin (
      trans, frame->buffer, &image, error);
  if (gst_buffer_pool_acquire_buffer (self->pool, &matte, NULL) !=
          GST_FLOW_OK ||
      !gst_buffer_map (matte, &map, GST_MAP_WRITE)) {
    g_set_error (error, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_NO_SPACE_LEFT,
        "out of memory for its matte");
    return NULL;
  }

  settings->network = self->network;
  settings->matte = stylize_mask_image (
      map.data, info->stride[0], info->width, info->height);
  stylize_scratch_rewind (self->context.memory);
  stylize_person.prepare (
      trans->views.current->state, settings, &self->context);
  /* `render` can still read it, as the frame will hold this plain memory. */
  gst_buffer_unmap (matte, &map);
  gst_buffer_copy_into (
      matte, frame->buffer, GST_BUFFER_COPY_TIMESTAMPS, 0, -1);
  return stylize_context_check (&self->context) ? g_steal_pointer (&matte)
                                                : NULL;
}

static GstFlowReturn
gst_person_matte_annotate (GstStylizeTransform *trans, GstBuffer **buffer)
{
  GstPersonMatte *self = GST_PERSON_MATTE (trans);
  g_autoptr (GError) error = NULL;
  GstVideoFrame frame;

  if (!gst_stylize_transform_map_input (trans, *buffer, GST_MAP_READ, &frame))
    return GST_BASE_TRANSFORM_FLOW_DROPPED;

  g_autoptr (GstBuffer) matte = find_matte (self, &frame, &error);

  gst_video_frame_unmap (&frame);
  if (!matte)
    return gst_stylize_transform_fail (trans, error);

  g_autoptr (GstSample) sample = gst_sample_new (
      matte, self->matte_caps, NULL, NULL);

  /* At most the buffer's header is copied, never its pixels. */
  *buffer = gst_buffer_make_writable (*buffer);
  gst_stylize_gbuffer_attach (*buffer, GST_STYLIZE_MAP_MASK, sample);
  return GST_FLOW_OK;
}

static gboolean
gst_person_matte_must_write (GstStylizeTransform *trans, GstBuffer *buffer)
{
  /* A filter would ignore the mask of a cropped buffer. */
  return trans->frame_common.transparent ||
      (buffer && gst_stylize_gbuffer_is_cropped (buffer, &trans->info));
}

static void
gst_person_matte_render (GstStylizeTransform *trans,
    const GstVideoFrame *in_frame, const GstVideoFrame *out_frame,
    GError **error)
{
  const gint n_fields = stylize_frame_count_fields (in_frame);
  StylizeContext context = GST_PERSON_MATTE (trans)->context;
  StylizeImage in, out;

  context.image = &in;
  context.error = error;
  for (gint field = 0; field < n_fields; field++) {
    stylize_image_init (&in, &trans->format, in_frame, field, n_fields);
    stylize_image_init (&out, &trans->format, out_frame, field, n_fields);
    stylize_context_render (&context, &out,
        context.transparent ? stylize_person.render : stylize_walk_keep,
        trans->views.current->state);
  }
}

static void
gst_person_matte_clear (GstStylizeTransform *trans)
{
  GstPersonMatte *self = GST_PERSON_MATTE (trans);

  g_clear_pointer (&self->pool, gst_stylize_allocator_free_pool);
  gst_clear_caps (&self->matte_caps);
  g_clear_pointer (&self->network, stylize_network_free);
}

static void
gst_person_matte_finalize (GObject *object)
{
  GstPersonMatte *self = GST_PERSON_MATTE (object);

  g_free (self->model_location);
  g_clear_pointer (&self->model, g_bytes_unref);
  g_clear_pointer (&self->square_model, g_bytes_unref);
  gst_stylize_transform_finalize (object);
}

static void
gst_person_matte_class_init (GstPersonMatteClass *klass)
{
  gst_stylize_transform_class_init (klass);
  gst_stylize_transform_class_describe (klass, &description);
  G_OBJECT_CLASS (klass)->finalize = gst_person_matte_finalize;
  GST_BASE_TRANSFORM_CLASS (klass)->start = gst_person_matte_start;
  klass->is_slow_to_start = gst_person_matte_is_slow_to_start;
  klass->configure = gst_person_matte_configure;
  klass->must_write = gst_person_matte_must_write;
  klass->annotate = gst_person_matte_annotate;
  klass->render = gst_person_matte_render;
  klass->clear = gst_person_matte_clear;
}

static void
gst_person_matte_init (GstPersonMatte *self)
{
}
