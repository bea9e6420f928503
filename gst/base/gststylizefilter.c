/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/gststylizefilter.h"

#include "base/gststylizepreset.h"
#include "frame/buffer.h"
#include "frame/premultiplied.h"

#define gst_stylize_filter_parent_class parent_class
G_DEFINE_ABSTRACT_TYPE_WITH_CODE (GstStylizeFilter, gst_stylize_filter,
    GST_TYPE_VIDEO_FILTER,
    G_IMPLEMENT_INTERFACE (GST_TYPE_PRESET, gst_stylize_preset_init));

GST_STYLIZE_DEFINE_ENUM (GstStylizeRegion, gst_stylize_region,
    { STYLIZE_REGION_FRAME, "The whole frame", "frame" },
    { STYLIZE_REGION_SUBJECT,
        "The frame's mask, or else its regions of interest", "subject" },
    { STYLIZE_REGION_BACKGROUND, "All but the subject", "background" });

#define FIELD(name) G_STRUCT_OFFSET (GstStylizeCommonSettings, name)
#define KEPT_BY_LOOKS (GST_STYLIZE_COMMON | GST_STYLIZE_OUTSIDE_LOOKS)

static const GstStylizeProperty properties[] = {
  GST_STYLIZE_MIX_PROPERTY,
  { "region", "Region",
      "Where the effect shows; elsewhere the video passes untouched (needs "
      "personmatte, gbuffermux or a detector)",
      GST_STYLIZE_ENUM, FIELD (region.kind), .flags = KEPT_BY_LOOKS,
      .enum_type = gst_stylize_region_get_type },
  { "region-feather", "Region feather",
      "Pixels over which the region's edge fades, on each side of it",
      GST_STYLIZE_DOUBLE, FIELD (region.feather), 0, 128, 0, KEPT_BY_LOOKS },
  { "reference-height", "Reference height",
      "Sizes are meant for a frame whose shorter side has this many pixels, "
      "and scale with the real one (0 = plain pixels)",
      GST_STYLIZE_UINT, FIELD (reference_height), 0, STYLIZE_MAX_SIZE, 0,
      GST_STYLIZE_COMMON },
  { "premultiplied", "Premultiplied",
      "The input's colours are premultiplied by alpha, as Cairo's and "
      "browsers' are. The output is straight, at any mix",
      GST_STYLIZE_BOOLEAN, FIELD (premultiplied), .flags = KEPT_BY_LOOKS },
  GST_STYLIZE_THREADS_PROPERTY,
  { NULL },
};

/* What each band of a picture does. */
typedef struct {
  StylizeRegion region;
  const StylizeEffect *effect;
  gpointer state;
} Pass;

static void
draw_band (gpointer data, StylizeGraph *graph)
{
  const Pass *pass = data;

  stylize_region_apply (&pass->region, graph);
  pass->effect->render (pass->state, graph);
}

static gboolean
straightens (const GstStylizeTransform *self)
{
  return self->frame_common.premultiplied && self->format.has_alpha;
}

static gboolean
gst_stylize_filter_must_write (GstStylizeTransform *trans, GstBuffer *buffer)
{
  GstStylizeFilter *self = GST_STYLIZE_FILTER (trans);
  const gboolean draws = trans->frame_common.mix > 0;

  if (buffer && self->was_drawing && !draws)
    gst_stylize_views_forget (&trans->views, "mix=0");
  self->was_drawing = draws;
  return draws ||
      (buffer ? straightens (trans) : trans->frame_common.premultiplied);
}

static void
render_fields (GstStylizeFilter *self, const GstVideoFrame *in_frame,
    const GstVideoFrame *out_frame, GError **error)
{
  GstStylizeTransform *trans = GST_STYLIZE_TRANSFORM (self);
  const GstStylizeCommonSettings *common = &trans->frame_common;
  const gint n_fields = stylize_frame_count_fields (in_frame);
  const gdouble shorter_side = MIN (
      trans->info.width * trans->format.pixel_width, trans->info.height);
  Pass pass = { .effect = trans->settings.description->effect,
    .state = trans->views.current->state };
  StylizeImage in, out;
  StylizeContext context = gst_stylize_transform_begin (
      trans, in_frame->buffer, &in, error);

  context.maps = &self->gbuffer.maps;

  for (gint field = 0; field < n_fields; field++) {
    stylize_image_init (&in, &trans->format, in_frame, field, n_fields);
    in.scale = common->reference_height
        ? shorter_side / common->reference_height
        : 1;
    stylize_image_init (&out, &trans->format, out_frame, field, n_fields);
    if (straightens (trans) &&
        !stylize_image_straighten (&in, &self->straight, trans->workers, error))
      return;

    GST_LOG_OBJECT (self,
        "field %d of %d at %" GST_TIME_FORMAT
        ", on %d threads and at a scale of %g: %s",
        field + 1, n_fields, GST_TIME_ARGS (GST_BUFFER_PTS (in_frame->buffer)),
        context.n_bands, in.scale,
        common->mix > 0 ? "drawing"
            : straightens (trans)
            ? "only dividing by alpha"
            : "copying, as its memory cannot be passed on");

    stylize_scratch_rewind (context.memory);
    if (common->mix > 0) {
      stylize_region_prepare (
          &pass.region, &common->region, common->mix, &context);
      pass.effect->prepare (pass.state, trans->frame_settings, &context);
    }
    if (!stylize_context_render (&context, &out,
            common->mix > 0 ? draw_band : stylize_walk_keep, &pass))
      return;
  }
}

static void
read_maps (GstStylizeFilter *self, GstBuffer *buffer)
{
  const GstStylizeTransform *trans = GST_STYLIZE_TRANSFORM (self);
  const StylizeMaps *maps = &self->gbuffer.maps;
  const gboolean has_region = trans->frame_common.region.kind !=
      STYLIZE_REGION_FRAME;
  g_autoptr (GError) error = NULL;

  if (!gst_stylize_gbuffer_map (&self->gbuffer, buffer, &trans->info,
          GST_STYLIZE_FILTER_GET_CLASS (self)->maps |
              has_region << GST_STYLIZE_MAP_MASK,
          &error) &&
      !self->warned_of_meta)
    GST_ELEMENT_WARNING (self, STREAM, FORMAT,
        ("Ignoring a map in the " GST_STYLIZE_GBUFFER_META ": %s",
            error->message),
        (NULL));
  self->warned_of_meta = error != NULL;

  if (!has_region || maps->mask.format || maps->n_boxes > 0)
    gst_stylize_wait_restart (&self->subject);
  else if (gst_stylize_wait_runs_out (&self->subject, buffer))
    GST_ELEMENT_WARNING (self, STREAM, FORMAT,
        ("No frame has had a mask or a region of interest for a second, so "
         "the region takes all of it as background. Put personmatte or a "
         "detector before %s, and flip or crop before that.",
            GST_OBJECT_NAME (self)),
        (NULL));
}

static void
gst_stylize_filter_render (GstStylizeTransform *trans, const GstVideoFrame *in,
    const GstVideoFrame *out, GError **error)
{
  GstStylizeFilter *self = GST_STYLIZE_FILTER (trans);
  const GstStylizeFilterClass *klass = GST_STYLIZE_FILTER_GET_CLASS (self);

  /* The output has no crop meta, so the next filter could not tell that the
   * maps do not fit. */
  if (gst_stylize_gbuffer_is_cropped (in->buffer, &trans->info))
    gst_stylize_gbuffer_remove (out->buffer);

  if (trans->frame_common.mix == 0) {
    render_fields (self, in, out, error);
    return;
  }
  if (klass->begin_frame && !klass->begin_frame (trans, error))
    return;

  read_maps (self, in->buffer);
  render_fields (self, in, out, error);
  gst_stylize_gbuffer_unmap (&self->gbuffer);
  if (klass->end_frame)
    klass->end_frame (trans, in->buffer);
}

static gboolean
gst_stylize_filter_start (GstBaseTransform *trans)
{
  GST_STYLIZE_FILTER (trans)->subject = (GstStylizeWait){ 0 };
  return gst_stylize_transform_start (trans);
}

static void
gst_stylize_filter_clear (GstStylizeTransform *trans)
{
  stylize_scratch_clear (&GST_STYLIZE_FILTER (trans)->straight);
}

static void
gst_stylize_filter_class_init (GstStylizeFilterClass *klass)
{
  GstStylizeTransformClass *trans_class = GST_STYLIZE_TRANSFORM_CLASS (klass);

  gst_stylize_transform_class_init (trans_class);
  GST_BASE_TRANSFORM_CLASS (klass)->start = gst_stylize_filter_start;
  trans_class->common_properties = properties;
  trans_class->must_write = gst_stylize_filter_must_write;
  trans_class->render = gst_stylize_filter_render;
  trans_class->clear = gst_stylize_filter_clear;

  gst_type_mark_as_plugin_api (GST_TYPE_STYLIZE_FILTER, 0);
}

static void
gst_stylize_filter_init (GstStylizeFilter *self)
{
}

GType
gst_stylize_filter_subclass (GType parent, const gchar *type_name,
    const GstStylizeDescription *description)
{
  GTypeQuery query;

  /* An application may register a static plugin more than once. */
  if (g_type_from_name (type_name))
    return g_type_from_name (type_name);

  g_type_query (parent, &query);

  const GTypeInfo info = { .class_size = query.class_size,
    .class_init = (GClassInitFunc) gst_stylize_transform_class_describe,
    .class_data = description,
    .instance_size = query.instance_size };

  return g_type_register_static (parent, type_name, &info, 0);
}
