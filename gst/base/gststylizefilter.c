/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/gststylizefilter.h"

#include <string.h>

#include "base/gststylizeallocator.h"
#include "base/gststylizepreset.h"
#include "config.h"
#include "frame/buffer.h"
#include "frame/premultiplied.h"

#define gst_stylize_filter_parent_class parent_class
G_DEFINE_ABSTRACT_TYPE_WITH_CODE (GstStylizeFilter, gst_stylize_filter,
    GST_TYPE_VIDEO_FILTER,
    G_IMPLEMENT_INTERFACE (GST_TYPE_PRESET, gst_stylize_preset_init));

static void
free_state (GstStylizeFilter *self)
{
  gst_stylize_views_clear (&self->views);
  g_clear_pointer (&self->workers, stylize_workers_free);
  stylize_scratch_clear (&self->straight);
}

static gboolean
gst_stylize_filter_set_info (GstVideoFilter *filter, GstCaps *in_caps,
    GstVideoInfo *in_info, GstCaps *out_caps, GstVideoInfo *out_info)
{
  GstStylizeFilter *self = GST_STYLIZE_FILTER (filter);

  /* Any reconfiguration comes here, and must not make the picture jump. */
  if (self->views.current && gst_video_info_is_equal (in_info, &self->info))
    return TRUE;

  GST_DEBUG_OBJECT (self,
      "new caps, so all averages start afresh: %" GST_PTR_FORMAT, in_caps);
  free_state (self);
  gst_stylize_views_init (
      &self->views, in_info, self->settings.description->effect->size);
  self->views.element = GST_ELEMENT (self);
  self->workers = stylize_workers_new (GST_ELEMENT (self));
  self->info = *in_info;
  stylize_format_init (&self->format, in_info);
  return TRUE;
}

static gboolean
gst_stylize_filter_start (GstBaseTransform *trans)
{
  GstStylizeFilter *self = GST_STYLIZE_FILTER (trans);

  GST_OBJECT_LOCK (self);
  const gboolean passthrough = self->settings.common.mix == 0 &&
      !self->settings.common.premultiplied;
  GST_OBJECT_UNLOCK (self);

  gst_base_transform_set_passthrough (trans, passthrough);
  self->warned_of_bad_frames = self->upstream_knows_downstream = FALSE;
  return TRUE;
}

static gboolean
gst_stylize_filter_stop (GstBaseTransform *trans)
{
  free_state (GST_STYLIZE_FILTER (trans));
  return TRUE;
}

static gboolean
gst_stylize_filter_sink_event (GstBaseTransform *trans, GstEvent *event)
{
  if (GST_EVENT_TYPE (event) == GST_EVENT_FLUSH_STOP)
    gst_stylize_views_forget (&GST_STYLIZE_FILTER (trans)->views, "a flush");
  return GST_BASE_TRANSFORM_CLASS (parent_class)->sink_event (trans, event);
}

static gboolean
gst_stylize_filter_decide_allocation (GstBaseTransform *trans, GstQuery *query)
{
  g_atomic_int_set (&GST_STYLIZE_FILTER (trans)->downstream_reads_meta,
      gst_query_find_allocation_meta (query, GST_VIDEO_META_API_TYPE, NULL));
  gst_stylize_allocator_offer (query);
  return GST_BASE_TRANSFORM_CLASS (parent_class)
      ->decide_allocation (trans, query);
}

static gboolean
gst_stylize_filter_propose_allocation (
    GstBaseTransform *trans, GstQuery *decide_query, GstQuery *query)
{
  GST_STYLIZE_FILTER (trans)->upstream_knows_downstream = decide_query == NULL;
  if (!GST_BASE_TRANSFORM_CLASS (parent_class)
           ->propose_allocation (trans, decide_query, query))
    return FALSE;

  /* In passthrough this is downstream's answer. Its pool stays free for us:
   * shared with upstream, a small one would run dry once `mix` rises. */
  for (guint i = 0;
       !decide_query && i < gst_query_get_n_allocation_pools (query); i++) {
    guint size, least;

    gst_query_parse_nth_allocation_pool (query, i, NULL, &size, &least, NULL);
    gst_query_set_nth_allocation_pool (query, i, NULL, size, least, 0);
  }
  return TRUE;
}

/* Nothing moves, so metas about size and position stay true. Only those that
 * describe the input's memory do not. */
static gboolean
gst_stylize_filter_transform_meta (
    GstBaseTransform *trans, GstBuffer *out, GstMeta *meta, GstBuffer *in)
{
  if (meta->info->api == GST_VIDEO_CROP_META_API_TYPE)
    return !stylize_buffer_get_window (in, &GST_STYLIZE_FILTER (trans)->info);
  return meta->info->api != GST_VIDEO_META_API_TYPE;
}

/* Upstream may use any strides with us, which downstream might not expect. */
static gboolean
downstream_can_read (GstStylizeFilter *self, GstBuffer *buffer)
{
  const GstVideoMeta *meta = gst_buffer_get_video_meta (buffer);

  if (!meta || g_atomic_int_get (&self->downstream_reads_meta))
    return TRUE;
  for (guint i = 0; i < MIN (meta->n_planes, GST_VIDEO_MAX_PLANES); i++) {
    if (meta->stride[i] != self->info.stride[i] ||
        meta->offset[i] != self->info.offset[i])
      return FALSE;
  }
  return TRUE;
}

/* An encoder may hold more frames than upstream has, unless upstream was told.
 * Telling it now is no cure: a running camera cannot add buffers. */
static gboolean
can_pass_on (GstStylizeFilter *self, GstBuffer *buffer)
{
  return self->upstream_knows_downstream ||
      (downstream_can_read (self, buffer) &&
          !stylize_buffer_is_scarce (buffer));
}

static gboolean
straightens (const GstStylizeFilter *self)
{
  return self->frame_common.premultiplied && self->format.has_alpha;
}

static void
gst_stylize_filter_before_transform (GstBaseTransform *trans, GstBuffer *buffer)
{
  GstStylizeFilter *self = GST_STYLIZE_FILTER (trans);
  const gboolean was_passthrough = gst_base_transform_is_passthrough (trans);
  const gboolean was_drawing = self->frame_common.mix > 0;
  const GstClockTime time = trans->segment.format == GST_FORMAT_TIME
      ? gst_segment_to_stream_time (
            &trans->segment, GST_FORMAT_TIME, GST_BUFFER_PTS (buffer))
      : GST_CLOCK_TIME_NONE;

  if (GST_CLOCK_TIME_IS_VALID (time))
    gst_object_sync_values (GST_OBJECT (self), time);

  GST_OBJECT_LOCK (self);
  self->frame_common = self->settings.common;
  memcpy (self->frame_settings, self->settings.effect,
      self->settings.description->settings_size);
  GST_OBJECT_UNLOCK (self);

  const gboolean passthrough = self->frame_common.mix == 0 &&
      !straightens (self) && (was_passthrough || can_pass_on (self, buffer));

  gst_stylize_views_advance (&self->views, buffer, time, trans->segment.rate);
  if (self->frame_common.mix == 0 && was_drawing)
    gst_stylize_views_forget (&self->views, "mix=0");

  /* The base class acts on this before it handles the buffer. */
  if (passthrough != was_passthrough) {
    GST_DEBUG_OBJECT (self, "passthrough goes %s, at mix=%g",
        passthrough ? "on" : "off", self->frame_common.mix);
    gst_base_transform_set_passthrough (trans, passthrough);
    gst_base_transform_reconfigure_src (trans);
  }
}

static GstFlowReturn
gst_stylize_filter_prepare_output_buffer (
    GstBaseTransform *trans, GstBuffer *in, GstBuffer **out)
{
  const GstFlowReturn flow = GST_BASE_TRANSFORM_CLASS (parent_class)
                                 ->prepare_output_buffer (trans, in, out);

  if (flow == GST_FLOW_ERROR)
    GST_ELEMENT_ERROR (trans, RESOURCE, NO_SPACE_LEFT,
        ("Out of memory for an output frame of %" G_GSIZE_FORMAT " bytes",
            GST_STYLIZE_FILTER (trans)->info.size),
        (NULL));
  return flow;
}

static void
keep_band (gpointer state, StylizeGraph *graph)
{
  STYLIZE_FOR_EACH_STRIP (graph)
    stylize_band_keep (graph->band);
}

static gboolean
render_fields (GstStylizeFilter *self, const GstVideoFrame *in_frame,
    const GstVideoFrame *out_frame, GError **error)
{
  const GstStylizeCommonSettings *common = &self->frame_common;
  const StylizeEffect *effect = self->settings.description->effect;
  GstStylizeView *view = self->views.current;
  const gint n_fields = stylize_frame_count_fields (in_frame);
  const gdouble shorter_side = MIN (
      self->info.width * self->format.pixel_width, self->info.height);
  StylizeImage in, out;
  const StylizeContext context = {
    .element = GST_ELEMENT (self),
    .image = &in,
    .n_bands = stylize_workers_resize (self->workers, common->n_threads),
    .number = ++view->number,
    .interval = gst_stylize_views_take_interval (
        &self->views, in_frame->buffer),
    .time = view->stream_time,
    .memory = &view->memory,
    .workers = self->workers,
    .error = error,
  };

  for (gint field = 0; field < n_fields; field++) {
    stylize_image_init (&in, &self->format, in_frame, field, n_fields);
    in.scale = common->reference_height
        ? shorter_side / common->reference_height
        : 1;
    stylize_image_init (&out, &self->format, out_frame, field, n_fields);
    if (straightens (self) &&
        !stylize_image_straighten (&in, &self->straight, self->workers, error))
      return FALSE;

    GST_LOG_OBJECT (self,
        "field %d of %d at %" GST_TIME_FORMAT
        ", on %d threads and at a scale of %g: %s",
        field + 1, n_fields, GST_TIME_ARGS (GST_BUFFER_PTS (in_frame->buffer)),
        context.n_bands, in.scale,
        common->mix > 0 ? "drawing"
            : straightens (self)
            ? "only dividing by alpha"
            : "copying, as its memory cannot be passed on");
    stylize_scratch_rewind (&view->memory);
    if (common->mix > 0)
      effect->prepare (view->state, self->frame_settings, &context);
    if (*error ||
        !stylize_scratch_check (&view->memory, "the effect's state", error) ||
        !stylize_context_render (&context, &out,
            stylize_byte (common->mix * 255),
            common->mix > 0 ? effect->render : keep_band, view->state))
      return FALSE;
  }
  return TRUE;
}

static gboolean
render (GstStylizeFilter *self, const GstVideoFrame *in, GstBuffer *out_buffer,
    GError **error)
{
  const GstStylizeFilterClass *klass = GST_STYLIZE_FILTER_GET_CLASS (self);
  GstVideoFrame out;

  if (!stylize_frame_map (
          &out, &self->info, out_buffer, GST_MAP_WRITE, error)) {
    g_prefix_error (error, "downstream gave a bad buffer: ");
    return FALSE;
  }

  const gboolean draws = self->frame_common.mix > 0;
  gboolean done = !draws || !klass->begin_frame ||
      klass->begin_frame (self, in->buffer, error);

  done = done && render_fields (self, in, &out, error);
  if (draws && klass->end_frame)
    klass->end_frame (self, in->buffer);
  self->views.current->number += !done;
  gst_video_frame_unmap (&out);
  return done;
}

/* GstVideoFilter's own would push an unwritten frame if a map failed. */
static GstFlowReturn
gst_stylize_filter_transform (
    GstBaseTransform *trans, GstBuffer *in_buffer, GstBuffer *out_buffer)
{
  GstStylizeFilter *self = GST_STYLIZE_FILTER (trans);
  g_autoptr (GError) error = NULL;
  GstVideoFrame in;

  if (!self->views.current)
    return GST_FLOW_NOT_NEGOTIATED;

  /* Cameras do deliver the odd short frame: that must not end the stream. */
  if (!stylize_frame_map (&in, &self->info, in_buffer, GST_MAP_READ, &error)) {
    GST_DEBUG_OBJECT (self, "dropping a frame: %s", error->message);
    if (!self->warned_of_bad_frames)
      GST_ELEMENT_WARNING (self, STREAM, FORMAT,
          ("Dropping a frame: %s", error->message), (NULL));
    self->warned_of_bad_frames = TRUE;
    return GST_BASE_TRANSFORM_FLOW_DROPPED;
  }

  self->warned_of_bad_frames = FALSE;

  const gboolean done = render (self, &in, out_buffer, &error);

  gst_video_frame_unmap (&in);
  if (done)
    return GST_FLOW_OK;

  gst_element_message_full (GST_ELEMENT (self), GST_MESSAGE_ERROR,
      error->domain, error->code,
      g_strconcat ("Cannot draw a frame: ", error->message, NULL), NULL,
      __FILE__, GST_FUNCTION, __LINE__);
  return GST_FLOW_ERROR;
}

static void
gst_stylize_filter_constructed (GObject *object)
{
  GstStylizeFilter *self = GST_STYLIZE_FILTER (object);
  const GstStylizeFilterClass *klass = GST_STYLIZE_FILTER_GET_CLASS (self);

  G_OBJECT_CLASS (parent_class)->constructed (object);
  gst_stylize_settings_init (&self->settings, GST_ELEMENT (self),
      klass->description, klass->properties);
  self->frame_settings = g_malloc0 (klass->description->settings_size);
}

static void
gst_stylize_filter_set_property (
    GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  gst_stylize_settings_set (
      &GST_STYLIZE_FILTER (object)->settings, id, value, spec);
}

static void
gst_stylize_filter_get_property (
    GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  gst_stylize_settings_get (&GST_STYLIZE_FILTER (object)->settings, id, value);
}

static void
gst_stylize_filter_finalize (GObject *object)
{
  GstStylizeFilter *self = GST_STYLIZE_FILTER (object);

  gst_stylize_settings_clear (&self->settings);
  g_free (self->frame_settings);
  G_OBJECT_CLASS (parent_class)->finalize (object);
}

static void
gst_stylize_filter_class_init (GstStylizeFilterClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GstBaseTransformClass *trans_class = GST_BASE_TRANSFORM_CLASS (klass);

  object_class->constructed = gst_stylize_filter_constructed;
  object_class->finalize = gst_stylize_filter_finalize;

  trans_class->start = gst_stylize_filter_start;
  trans_class->stop = gst_stylize_filter_stop;
  trans_class->sink_event = gst_stylize_filter_sink_event;
  trans_class->decide_allocation = gst_stylize_filter_decide_allocation;
  trans_class->propose_allocation = gst_stylize_filter_propose_allocation;
  trans_class->transform_meta = gst_stylize_filter_transform_meta;
  trans_class->before_transform = gst_stylize_filter_before_transform;
  trans_class->prepare_output_buffer = gst_stylize_filter_prepare_output_buffer;
  trans_class->transform = gst_stylize_filter_transform;
  trans_class->transform_ip = NULL;
  GST_VIDEO_FILTER_CLASS (klass)->set_info = gst_stylize_filter_set_info;

  gst_type_mark_as_plugin_api (GST_TYPE_STYLIZE_FILTER, 0);
}

static void
gst_stylize_filter_init (GstStylizeFilter *self)
{
}

void
gst_stylize_filter_class_describe (
    GstStylizeFilterClass *klass, const GstStylizeDescription *description)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GstElementClass *element_class = GST_ELEMENT_CLASS (klass);
  g_autoptr (GstCaps) caps = gst_caps_from_string (description->caps);

  gst_element_class_set_static_metadata (element_class, description->long_name,
      "Filter/Effect/Video", description->summary, PACKAGE_AUTHOR);
  GST_MINI_OBJECT_FLAG_SET (caps, GST_MINI_OBJECT_FLAG_MAY_BE_LEAKED);
  gst_element_class_add_pad_template (element_class,
      gst_pad_template_new ("sink", GST_PAD_SINK, GST_PAD_ALWAYS, caps));
  gst_element_class_add_pad_template (element_class,
      gst_pad_template_new ("src", GST_PAD_SRC, GST_PAD_ALWAYS, caps));

  klass->description = description;
  object_class->set_property = gst_stylize_filter_set_property;
  object_class->get_property = gst_stylize_filter_get_property;
  klass->properties = gst_stylize_settings_install (
      object_class, description, klass->inherited_properties);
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
    .class_init = (GClassInitFunc) gst_stylize_filter_class_describe,
    .class_data = description,
    .instance_size = query.instance_size };

  return g_type_register_static (parent, type_name, &info, 0);
}
